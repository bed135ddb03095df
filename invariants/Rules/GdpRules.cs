namespace Crisis.Sfc.Invariants;

/// <summary>GDP as the national accounts define it: at market prices, with product taxes in and holding gains out.</summary>
internal static class GdpRules
{
    public static IEnumerable<Rule> All =>
    [
        Rule.Define("R20", "published GDP equals final expenditure", "D, J", tick =>
        {
            DeclaredFigures.Tally published = tick.Books.Figures[Figure.Gdp];
            if (published.IsInUse)
            {
                tick.Equal(Place.Economy, "published GDP", published.Total, "final expenditure", tick.Books.Agents.Total(new Product(tick.Journal).Expenditure));
            }
        }, Roles.Producer),
        Rule.Define("R41", "GDP by production, expenditure and income agree", "D, J", ThreeMeasuresAgree, Roles.Producer),
    ];

    private static void ThreeMeasuresAgree(Inspection tick)
    {
        var product = new Product(tick.Journal);
        Declared.Match(tick, Figure.ValueAdded, "value added declared", "value added in the entries", product.ValueAdded);
        Int128 expenditure = tick.Books.Agents.Total(product.Expenditure);
        Int128 production = tick.Books.Agents.Total(agent => product.ValueAdded(agent) + product.BuyersTax(agent));
        Int128 income = tick.Books.Agents.Total(product.Income);

        // All three come from the entries, so their agreement alone leaves the rule idle.
        if (production != expenditure)
        {
            tick.Fail(Place.Economy, "GDP by production", production, "GDP by expenditure", expenditure);
        }

        if (income != expenditure)
        {
            tick.Fail(Place.Economy, "GDP by income", income, "GDP by expenditure", expenditure);
        }
    }

    /// <summary>Each agent's term in the three measures.</summary>
    private sealed class Product(JournalSums journal)
    {
        private readonly FlowSums consumption = journal.Of(Flow.Consumption);
        private readonly FlowSums publicPurchases = journal.Of(Flow.PublicPurchases);
        private readonly FlowSums investment = journal.Of(Flow.Investment);
        private readonly FlowSums inputs = journal.Of(Flow.Inputs);
        private readonly FlowSums wages = journal.Of(Flow.Wages);
        private readonly FlowSums productTax = journal.Of(Flow.ProductTax);
        private readonly FlowSums[] stockChanges = [.. new[] { Flow.Output, Flow.StockBought, Flow.CostOfSales, Flow.StockUsed, Flow.Spoilage }.Select(journal.Of)];

        public Int128 Expenditure(Agent agent) =>
            consumption.Paid(agent) + publicPurchases.Paid(agent) + investment.Paid(agent) + InventoryChange(agent) + PublicWages(agent) + BuyersTax(agent);

        public Int128 ValueAdded(Agent agent) => agent.Is(Roles.Producer)
            ? consumption.Received(agent) + publicPurchases.Received(agent) + investment.Received(agent) + inputs.Net(agent) + InventoryChange(agent)
            : PublicWages(agent);

        /// <summary>Wages, taxes on products and gross operating surplus.</summary>
        public Int128 Income(Agent agent) =>
            wages.Received(agent) + productTax.Received(agent) + ValueAdded(agent) - wages.Paid(agent) - (productTax.Paid(agent) - BuyersTax(agent));

        /// <summary>Tax on products that a final buyer pays on top of the price, rather than the seller out of it.</summary>
        public Int128 BuyersTax(Agent agent) => agent.Is(Roles.Producer) ? 0 : productTax.Paid(agent);

        private Int128 PublicWages(Agent agent) => agent.Is(Roles.Government) ? wages.Paid(agent) : 0;

        // A household's durables counted as consumption when it bought them.
        private Int128 InventoryChange(Agent agent) => agent.Is(Roles.Producer) ? Net(stockChanges, agent) : 0;

        private static Int128 Net(FlowSums[] flows, Agent agent) => flows.Total(sums => sums.Net(agent));
    }
}
