namespace Crisis.Sfc.Invariants;

/// <summary>
/// Each kind of income: paid equals received equals declared. Income is booked when it is earned, so a payable,
/// arrears or money in transit is a claim with entries of its own, and not a term in these identities.
/// </summary>
internal static class IncomeRules
{
    public static IEnumerable<Rule> All =>
    [
        Rule.Define("R16", "dividends paid equal dividends received and declared", "J, D", tick =>
            Declared.Match(tick, Figure.Dividends, "dividends declared", "dividends booked", Balanced(tick, Flow.Dividends).Paid)),
        new Rule("R17", "purchases of capital goods equal their producers' revenue", tick =>
            Declared.Match(tick, Figure.CapitalGoodsSales, "sales declared", "revenue booked", Balanced(tick, Flow.Investment).Received))
        { Compares = "J, D", AppliesTo = HasCapital },
        Rule.Define("R18", "wage costs equal gross wages and the payroll", "J, D", tick =>
            Declared.Match(tick, Figure.Payroll, "payroll", "wage costs booked", Balanced(tick, Flow.Wages).Paid), Roles.Household),
        Rule.Define("R19", "consumption equals sellers' revenue and market turnover", "J, D", tick =>
            Declared.Match(tick, Figure.ConsumptionTurnover, "market turnover", "revenue booked, before tax", Balanced(tick, Flow.Consumption).Received), Roles.Household),
        new Rule("R23", "published investment equals spending on capital goods", tick =>
            Declared.Match(tick, Figure.Investment, "published investment", "spending on capital goods", Balanced(tick, Flow.Investment).Paid))
        { Compares = "D, J", AppliesTo = HasCapital },
        Rule.Define("R24", "taxes paid equal tax revenue and taxes assessed", "J, D", Taxes, Roles.Government),
        Rule.Define("R25", "benefits paid equal benefits received and awarded", "J, D", Benefits, Roles.Government),
        Rule.Define("R31", "central-bank profit remitted equals that received and declared", "J, D", tick =>
            Declared.Match(tick, Figure.CentralBankProfit, "profit declared", "profit remitted", Balanced(tick, Flow.CentralBankProfit).Paid), Roles.CentralBank),
    ];

    private static bool HasCapital(Ledger books) =>
        books.Goods.All.Any(good => good.Instrument.Kind == InstrumentKind.Capital) || books.Agents.Any(agent => agent.Is(Roles.CapitalGoodsProducer));

    private static FlowSums Balanced(Inspection tick, Flow flow)
    {
        FlowSums sums = tick.Journal.Of(flow);
        Declared.PaidIsReceived(tick, sums);
        return sums;
    }

    private static void Taxes(Inspection tick)
    {
        (FlowSums onProducts, FlowSums onIncome) = (Balanced(tick, Flow.ProductTax), Balanced(tick, Flow.IncomeTax));
        Declared.Match(tick, Figure.Taxes, "taxes assessed", "taxes booked", tick.NewSums().Add(onProducts.Paid).Add(onIncome.Paid));
    }

    private static void Benefits(Inspection tick)
    {
        (FlowSums benefits, FlowSums restitution) = (Balanced(tick, Flow.Benefits), Balanced(tick, Flow.Restitution));
        Declared.Match(tick, Figure.Benefits, "benefits awarded", "benefits received less restitution", tick.NewSums().Add(benefits.Received).Subtract(restitution.Paid));
    }
}
