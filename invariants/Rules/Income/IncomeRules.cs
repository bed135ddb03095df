namespace Crisis.Sfc.Invariants;

/// <summary>
/// Each kind of income: paid equals received equals declared. Income is booked when it is earned, so a payable,
/// arrears or money in transit is a claim with entries of its own, and not a term in these identities.
/// </summary>
internal static class IncomeRules
{
    private const string Records = "J, T, D";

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
    ) => Rule.Define(id, title, Records, check, needs, Declared.Advice(figure));

    private static Rule OfCapital(string id, string title, Figure figure, Action<Inspection> check) =>
        new(id, title, check)
        {
            Compares = Records,
            AppliesTo = HasCapital,
            Declare = Declared.Advice(figure),
        };

    private static void Dividends(Inspection tick)
    {
        SparseSums byTerms = RateRules.PayoutsDue(tick, Flow.Dividends);
        Declared.Match(
            tick,
            Figure.Dividends,
            "dividends declared",
            "dividends booked",
            Balanced(tick, Flow.Dividends).Paid,
            byTerms
        );
    }

    private static void CapitalGoodsSales(Inspection tick) =>
        Declared.Match(
            tick,
            Figure.CapitalGoodsSales,
            "sales declared",
            "revenue booked",
            Balanced(tick, Flow.Investment).Received
        );

    private static void Wages(Inspection tick) =>
        Declared.Match(tick, Figure.Payroll, "payroll", "wage costs booked", Balanced(tick, Flow.Wages).Paid);

    private static void Consumption(Inspection tick) =>
        Declared.Match(
            tick,
            Figure.ConsumptionTurnover,
            "market turnover",
            "revenue booked, before tax",
            Balanced(tick, Flow.Consumption).Received
        );

    private static void Investment(Inspection tick) =>
        Declared.Match(
            tick,
            Figure.Investment,
            "published investment",
            "spending on capital goods",
            Balanced(tick, Flow.Investment).Paid
        );

    private static void Remittances(Inspection tick)
    {
        SparseSums byTerms = RateRules.PayoutsDue(tick, Flow.CentralBankProfit);
        Declared.Match(
            tick,
            Figure.CentralBankProfit,
            "profit declared",
            "profit remitted",
            Balanced(tick, Flow.CentralBankProfit).Paid,
            byTerms
        );
    }

    private static bool HasCapital(Ledger books) =>
        books.Goods.All.Any(good => good.Instrument.Kind == InstrumentKind.Capital)
        || books.Agents.Any(agent => agent.Is(Roles.CapitalGoodsProducer));

    private static FlowSums Balanced(Inspection tick, Flow flow)
    {
        FlowSums sums = tick.Journal.Of(flow);
        Declared.PaidIsReceived(tick, sums);
        return sums;
    }

    private static void Taxes(Inspection tick)
    {
        FlowSums onProducts = Balanced(tick, Flow.ProductTax);
        FlowSums onIncome = Balanced(tick, Flow.IncomeTax);
        SparseSums booked = tick.NewSums().Add(onProducts.Paid).Add(onIncome.Paid);
        foreach (int payer in tick.Records.Taxes.Unknown)
        {
            booked.Add(
                payer,
                tick.Books.Figures[Figure.Taxes] is { ForEveryone: null } declared && declared[payer] == 0
                    ? -onIncome.Paid[payer]
                    : 0
            );
        }

        Declared.Match(tick, Figure.Taxes, "taxes assessed", "taxes booked", booked, RateRules.IncomeTaxDue(tick));
    }

    private static void Benefits(Inspection tick)
    {
        FlowSums benefits = Balanced(tick, Flow.Benefits);
        FlowSums restitution = Balanced(tick, Flow.Restitution);
        Declared.Match(
            tick,
            Figure.Benefits,
            "benefits awarded",
            "benefits received less restitution",
            tick.NewSums().Add(benefits.Received).Subtract(restitution.Paid)
        );
    }
}
