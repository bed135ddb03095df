namespace Crisis.Sfc.Invariants;

/// <summary>
/// Each kind of income: paid equals received equals declared. Income is booked when it is earned, so a payable,
/// arrears or money in transit is a claim with entries of its own, and not a term in these identities.
/// </summary>
internal static class IncomeRules
{
    private const string Compares = "J, T, D";

    public static IEnumerable<Rule> All =>
        [
            Define("R16", "dividends paid equal dividends received and declared", Figure.Dividends, Dividends),
            OfCapital(
                "R17",
                "purchases of capital goods equal their producers' revenue",
                Figure.CapitalGoodsSales,
                CapitalGoodsSales
            ),
            Define("R18", "wage costs equal gross wages and the payroll", Figure.Payroll, Wages, Roles.Household),
            Define(
                "R19",
                "consumption equals sellers' revenue and market turnover",
                Figure.ConsumptionTurnover,
                Consumption,
                Roles.Household
            ),
            OfCapital("R23", "published investment equals spending on capital goods", Figure.Investment, Investment),
            Define("R24", "taxes paid equal tax revenue and taxes assessed", Figure.Taxes, Taxes, Roles.Government),
            Define(
                "R25",
                "benefits paid equal benefits received and awarded",
                Figure.Benefits,
                Benefits,
                Roles.Government
            ),
            Define(
                "R31",
                "central-bank profit remitted equals that received and declared",
                Figure.CentralBankProfit,
                Remittances,
                Roles.CentralBank
            ),
        ];

    private static Rule Define(
        string id,
        string title,
        Figure figure,
        Action<Inspection> check,
        Roles needs = Roles.Any
    ) => Rule.Define(id, title, Compares, check, needs, Declared.Advice(figure));

    private static Rule OfCapital(string id, string title, Figure figure, Action<Inspection> check) =>
        Rule.Define(id, title, Compares, check, HasCapital, Declared.Advice(figure));

    private static bool HasCapital(Ledger books) =>
        books.Goods.All.Any(good => good.Instrument.Kind == InstrumentKind.Capital)
        || books.Agents.Any(agent => agent.Is(Roles.CapitalGoodsProducer));

    /// <summary>Requires that what was paid under a flow was received, and returns the flow's sums.</summary>
    private static FlowSums RequireBalanced(Inspection tick, Flow flow)
    {
        FlowSums sums = tick.Journal.Of(flow);
        Declared.PaidIsReceived(tick, sums);
        return sums;
    }

    private static void Dividends(Inspection tick)
    {
        SparseSums byTerms = AmountsDue.Payouts(tick, Flow.Dividends);
        FlowSums booked = RequireBalanced(tick, Flow.Dividends);
        Declared.Match(tick, Figure.Dividends, "dividends declared", "dividends booked", booked.Paid, byTerms);
    }

    private static void CapitalGoodsSales(Inspection tick)
    {
        FlowSums booked = RequireBalanced(tick, Flow.Investment);
        Declared.Match(tick, Figure.CapitalGoodsSales, "sales declared", "revenue booked", booked.Received);
    }

    private static void Wages(Inspection tick)
    {
        FlowSums booked = RequireBalanced(tick, Flow.Wages);
        Declared.Match(tick, Figure.Payroll, "payroll", "wage costs booked", booked.Paid);
    }

    private static void Consumption(Inspection tick)
    {
        SparseSums revenue = RequireBalanced(tick, Flow.Consumption).Received;
        Declared.Match(tick, Figure.ConsumptionTurnover, "market turnover", "revenue booked, before tax", revenue);
    }

    private static void Investment(Inspection tick)
    {
        FlowSums booked = RequireBalanced(tick, Flow.Investment);
        Declared.Match(tick, Figure.Investment, "published investment", "spending on capital goods", booked.Paid);
    }

    private static void Taxes(Inspection tick)
    {
        FlowSums onProducts = RequireBalanced(tick, Flow.ProductTax);
        FlowSums onIncome = RequireBalanced(tick, Flow.IncomeTax);
        SparseSums booked = tick.NewSums().Add(onProducts.Paid).Add(onIncome.Paid);

        // Tax on income from before the verifier began cannot be worked out. It is left out, unless a figure covers it.
        DeclaredFigures.Tally declared = tick.Books.Figures[Figure.Taxes];
        foreach (int payer in tick.Records.Taxes.Unknown)
        {
            bool isDeclared = declared.ForEveryone is not null || declared[payer] != 0;
            booked.Add(payer, isDeclared ? 0 : -onIncome.Paid[payer]);
        }

        SparseSums byTerms = AmountsDue.IncomeTax(tick);
        Declared.Match(tick, Figure.Taxes, "taxes assessed", "taxes booked", booked, byTerms);
    }

    private static void Benefits(Inspection tick)
    {
        FlowSums benefits = RequireBalanced(tick, Flow.Benefits);
        FlowSums restitution = RequireBalanced(tick, Flow.Restitution);
        SparseSums kept = tick.NewSums().Add(benefits.Received).Subtract(restitution.Paid);
        Declared.Match(tick, Figure.Benefits, "benefits awarded", "benefits received less restitution", kept);
    }

    private static void Remittances(Inspection tick)
    {
        SparseSums byTerms = AmountsDue.Payouts(tick, Flow.CentralBankProfit);
        FlowSums booked = RequireBalanced(tick, Flow.CentralBankProfit);
        Declared.Match(tick, Figure.CentralBankProfit, "profit declared", "profit remitted", booked.Paid, byTerms);
    }
}
