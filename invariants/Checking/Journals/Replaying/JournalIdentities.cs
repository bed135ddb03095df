namespace Crisis.Sfc.Invariants;

/// <summary>The rules that a journal can support. With debits positive, each is a sum that must be zero.</summary>
internal static class JournalIdentities
{
    public const string Registers = "the contract registers are not in a journal";

    private const string Declared = "figures that the economy declares are not in a journal";
    private const Roles BankingSystem = Roles.Bank | Roles.CentralBank;

    /// <summary>The sectors whose balance sheets have a rule of their own.</summary>
    private const Roles WithOwnRule = Roles.Producer | BankingSystem | Roles.Government;

    /// <summary>The measures of GDP differ by just what is paid and not received under these flows.</summary>
    private static readonly Flow[] GdpFlows =
    [
        Flow.Consumption,
        Flow.PublicPurchases,
        Flow.Investment,
        Flow.Inputs,
        Flow.Wages,
        Flow.ProductTax,
    ];

    /// <summary>
    /// The rules that compare stored balances with the entries, and so need closing balances, with whose money each is
    /// about.
    /// </summary>
    public static Dictionary<string, Roles?> ByClosingBalances { get; } =
        new()
        {
            ["R06"] = Roles.Firm,
            ["R07"] = Roles.CapitalGoodsProducer,
            ["R08"] = Roles.Household,
            ["R09"] = Roles.Bank,
            ["R10"] = Roles.Government,
            ["R36"] = null,
        };

    /// <summary>What a journal leaves out of each rule that it supports in part or not at all.</summary>
    public static string? LimitOf(string rule) =>
        rule switch
        {
            "R16" or "R17" or "R18" or "R19" or "R20" or "R21" or "R22" or "R23" or "R24" or "R25" => Declared,
            "R31" or "R41" or "R42" => Declared,
            "R12" or "R14" or "R15" or "R26" or "R29" or "R30" => Registers,
            "R43" or "R45" or "R46" or "R49" or "R50" or "R51" => Registers,
            "R40" => "the ledger's own matrix cells are not in a journal",
            "R44" or "R47" => "credit limits and reservations are not in a journal",
            "R48" => "the entry at which an agent closed is not stored",
            "R70" or "R71" => "reservations, and the states of banks within a tick, are not stored",
            _ => null,
        };

    /// <summary><paramref name="roleOf"/> gives an agent's role by its name.</summary>
    public static JournalIdentity[] All(Func<string?, Roles> roleOf, bool hasChart)
    {
        var places = new LegPlaces(roleOf);
        return hasChart ? [.. ByStandardNames(places), .. NeedingRoles(places)] : ByStandardNames(places);
    }

    private static JournalIdentity[] ByStandardNames(LegPlaces places) =>
        [
            BalanceSheet("R01", Roles.Firm),
            BalanceSheet("R02", Roles.CapitalGoodsProducer),
            BalanceSheet("R03", Roles.Bank),
            BalanceSheet("R04", Roles.Government),
            BalanceSheet("R05", Roles.CentralBank),
            Stock("R52", legs => LegPlaces.InOwnBooks(legs, counts: (legs.Role & WithOwnRule) == 0)),
            Stock("R11", legs => places.MoneyOf(legs, Roles.Bank)),
            Stock("R12", places.OtherLoan),
            PerTick("R13", legs => places.MoneyOf(legs, Roles.Bank)),
            PerTick("R14", LegPlaces.Repayment),
            PaidIsReceived("R15", Flow.LoanInterest),
            PaidIsReceived("R16", Flow.Dividends),
            PaidIsReceived("R17", Flow.Investment),
            PaidIsReceived("R18", Flow.Wages),
            PaidIsReceived("R19", Flow.Consumption),
            PaidIsReceived("R24", Flow.ProductTax, Flow.IncomeTax),
            PaidIsReceived("R25", Flow.Benefits, Flow.Restitution),
            new("R26", IsStock: true, LegPlaces.Security) { IsInUnits = true },
            Stock("R27", legs => places.MoneyOf(legs, Roles.CentralBank)),
            Stock("R29", places.LoanOfCentralBank),
            PaidIsReceived("R30", Flow.CentralBankInterest, Flow.ReserveInterest),
            PaidIsReceived("R31", Flow.CentralBankProfit),
            Stock("R35", LegPlaces.ByPair),
            PerTick("R37", LegPlaces.MatrixRow),
            PerTick("R38", LegPlaces.MatrixColumn),
            Stock("R39", legs => legs.IsFinancial ? null : new LegPlace("net worth against real assets")),
            PerTick("R41", legs =>
                LegPlaces.IsIncome(legs, GdpFlows) ? new LegPlace("GDP by expenditure against income") : null
            ),
            Stock("R47", LegPlaces.PoolAccount),
            PaidIsReceived("R49", Flow.ResolutionLoss),
        ];

    private static JournalIdentity[] NeedingRoles(LegPlaces places)
    {
        // The system's other accounts, against the money that outsiders say they hold with it.
        JournalIdentity Backing(string rule, bool isStock, Roles system, string where) =>
            new(rule, isStock, legs => places.IsInBacking(legs, system) ? new LegPlace(where) : null)
            {
                IsNegated = legs => (legs.Role & system) == 0,
            };

        return
        [
            Backing("R28", isStock: true, Roles.CentralBank, "base money"),
            Backing("R32", isStock: true, BankingSystem, "money outside the banking system"),
            Backing("R33", isStock: false, Roles.CentralBank, "the change in base money"),
            PerTick("R37", LegPlaces.ForbiddenCell),
        ];
    }

    private static JournalIdentity Stock(string rule, Func<LegGroup, LegPlace?> place) =>
        new(rule, IsStock: true, place);

    private static JournalIdentity PerTick(string rule, Func<LegGroup, LegPlace?> place) =>
        new(rule, IsStock: false, place);

    private static JournalIdentity BalanceSheet(string rule, Roles role) =>
        Stock(rule, legs => LegPlaces.InOwnBooks(legs, counts: legs.Role == role));

    private static JournalIdentity PaidIsReceived(string rule, params Flow[] flows) =>
        PerTick(rule, legs => LegPlaces.IsIncome(legs, flows) ? new LegPlace(legs.Flow!.CountsAs.Name) : null);
}
