namespace Crisis.Sfc.Invariants;

/// <summary>
/// GDP as the national accounts define it: at market prices, with product taxes in and holding gains out.
/// </summary>
internal static class GdpRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R20",
                "published GDP equals final expenditure",
                "D, J",
                tick =>
                {
                    DeclaredFigures.Tally published = tick.Books.Figures[Figure.Gdp];
                    if (published.IsInUse)
                    {
                        tick.Equal(
                            Place.Economy,
                            "published GDP",
                            published.Total,
                            "final expenditure",
                            new Product(tick).Expenditure
                        );
                    }
                    else
                    {
                        tick.LacksDeclaration = tick.Journal.Of(Flow.Consumption).TotalPaid != 0;
                    }
                },
                Roles.Producer,
                Declared.Advice(Figure.Gdp)
            ),
            Rule.Define(
                "R41",
                "GDP by production, expenditure and income agree",
                "D, J",
                ThreeMeasuresAgree,
                Roles.Producer,
                Declared.Advice(Figure.ValueAdded)
            ),
        ];

    private static void ThreeMeasuresAgree(Inspection tick)
    {
        var product = new Product(tick);
        SparseSums valueAdded = product.ValueAdded();
        Declared.Match(tick, Figure.ValueAdded, "value added declared", "value added in the entries", valueAdded);
        Int128 expenditure = product.Expenditure;
        Int128 production = valueAdded.Total + product.BuyersTax;
        Int128 income = product.Income(valueAdded.Total);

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

    /// <summary>The terms of the three measures.</summary>
    private readonly struct Product(Inspection tick)
    {
        private static readonly Flow[] FinalSales = [Flow.Consumption, Flow.PublicPurchases, Flow.Investment];
        private static readonly Flow[] StockChanges =
        [
            Flow.Output,
            Flow.StockBought,
            Flow.CostOfSales,
            Flow.StockUsed,
            Flow.Spoilage,
        ];

        public Int128 Expenditure
        {
            get
            {
                Int128 total = Total(Of(Flow.Wages).PaidBySector, Roles.Government) + BuyersTax;
                foreach (Flow sale in FinalSales)
                {
                    total += Of(sale).TotalPaid;
                }

                // Of producers only: a household's durables counted as consumption when it bought them.
                foreach (Flow change in StockChanges)
                {
                    total +=
                        Total(Of(change).ReceivedBySector, Roles.Producer)
                        - Total(Of(change).PaidBySector, Roles.Producer);
                }

                return total;
            }
        }

        /// <summary>
        /// Tax on products that final buyers pay on top of the price, rather than the seller out of it.
        /// </summary>
        public Int128 BuyersTax => Total(Of(Flow.ProductTax).PaidBySector, Roles.Any & ~Roles.Producer);

        /// <summary>By agent. A government's is its wage bill.</summary>
        public SparseSums ValueAdded()
        {
            SparseSums sums = tick.NewSums();
            Add(sums, Of(Flow.Wages).Paid, Roles.Government, 1);
            foreach (Flow sale in FinalSales)
            {
                Add(sums, Of(sale).Received, Roles.Producer, 1);
            }

            foreach (Flow change in (ReadOnlySpan<Flow>)[Flow.Inputs, .. StockChanges])
            {
                Add(sums, Of(change).Received, Roles.Producer, 1);
                Add(sums, Of(change).Paid, Roles.Producer, -1);
            }

            return sums;
        }

        /// <summary>Wages, taxes on products and gross operating surplus.</summary>
        public Int128 Income(Int128 valueAdded) =>
            Of(Flow.Wages).TotalReceived
            + Of(Flow.ProductTax).TotalReceived
            + valueAdded
            - Of(Flow.Wages).TotalPaid
            - Total(Of(Flow.ProductTax).PaidBySector, Roles.Producer);

        private FlowSums Of(Flow flow) => tick.Journal.Of(flow);

        private Int128 Total(SparseSums bySector, Roles roles)
        {
            Int128 total = 0;
            foreach (int sector in bySector.Keys)
            {
                total += (tick.Books.Chart.Sectors[sector].Role & roles) != 0 ? bySector[sector] : 0;
            }

            return total;
        }

        private void Add(SparseSums sums, SparseSums byAgent, Roles roles, int sign)
        {
            foreach (int agent in byAgent.Keys)
            {
                if (tick.Agents[agent].Is(roles))
                {
                    sums.Add(agent, sign < 0 ? -byAgent[agent] : byAgent[agent]);
                }
            }
        }
    }
}
