namespace Crisis.Sfc.Invariants;

/// <summary>
/// A rule, as far as a journal can show it: some groups of legs that must sum to zero, apart for each place.
/// </summary>
/// <param name="Rule">Its id.</param>
/// <param name="IsStock">Whether the sum runs from the opening, rather than over one tick.</param>
/// <param name="Place">Where a group counts, and whose books that is; null if it does not.</param>
internal sealed record JournalIdentity(string Rule, bool IsStock, Func<LegGroup, (string Where, string? Agent)?> Place)
{
    public Func<LegGroup, bool> IsNegated { get; init; } = _ => false;

    public bool IsInUnits { get; init; }
}

internal sealed class IdentitySum(JournalIdentity identity, string where, string? agent)
{
    internal Terms Terms;

    public JournalIdentity Identity => identity;

    public string Where => where;

    public string? Agent => agent;

    public bool IsTouched { get; set; }

    public long LastLine { get; set; }

    /// <summary>A stock that stays wrong by the same amount is reported once.</summary>
    public decimal ReportedGap { get; set; }
}

/// <summary>The rules that a journal can support. With debits positive, each is a sum that must be zero.</summary>
internal static class JournalIdentities
{
    public const string Registers = "the contract registers are not in a journal";

    private const string Declared = "figures that the economy declares are not in a journal";
    private const Roles BankingSystem = Roles.Bank | Roles.CentralBank;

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
            "R16"
            or "R17"
            or "R18"
            or "R19"
            or "R20"
            or "R21"
            or "R22"
            or "R23"
            or "R24"
            or "R25"
            or "R31"
            or "R41"
            or "R42" => Declared,
            "R12" or "R14" or "R15" or "R26" or "R29" or "R30" or "R43" or "R45" or "R46" or "R49" or "R50" or "R51" =>
                Registers,
            "R40" => "the ledger's own matrix cells are not in a journal",
            "R44" or "R47" => "credit limits and reservations are not in a journal",
            "R48" => "the entry at which an agent closed is not stored",
            "R70" or "R71" => "reservations, and the states of banks within a tick, are not stored",
            _ => null,
        };

    /// <summary><paramref name="roleOf"/> gives an agent's role by its name.</summary>
    public static JournalIdentity[] All(Func<string?, Roles> roleOf, bool hasChart)
    {
        bool IssuedBy(LegGroup legs, Roles issuers) =>
            legs is { Kind: InstrumentKind.Money, Counterparty: not null } && (roleOf(legs.Issuer) & issuers) != 0;
        (string, string?)? ByIssuer(LegGroup legs, Roles issuers) => IssuedBy(legs, issuers) ? Of(legs.Issuer) : null;
        (string, string?)? ByPair(LegGroup legs, bool applies) =>
            applies && legs is { IsFinancial: true, Counterparty: not null }
                ? ($"{legs.Instrument} of {legs.Holder} with {legs.Issuer}", legs.Holder)
                : null;

        // The system's other accounts, against the money that outsiders say they hold with it.
        JournalIdentity Backing(string rule, bool isStock, Roles system, string where) =>
            new(rule, isStock, legs =>
                (
                    (legs.Role & system) != 0
                        ? legs.Kind != InstrumentKind.Money || (legs.Side == Side.Asset && !IssuedBy(legs, system))
                        : legs.Side == Side.Asset && IssuedBy(legs, system)
                )
                    ? (where, null)
                    : null
            )
            {
                IsNegated = legs => (legs.Role & system) == 0,
            };

        JournalIdentity[] needingRoles =
        [
            Backing("R28", true, Roles.CentralBank, "base money"),
            Backing("R32", true, BankingSystem, "money outside the banking system"),
            Backing("R33", false, Roles.CentralBank, "the change in base money"),
            new("R37", false, legs =>
                legs is { Side: Side.NetWorth, Flow.IsPayable: true }
                && (legs.Role & (legs.IsExpense ? legs.Flow.Payers : legs.Flow.Payees)) == 0
                    ? ($"{legs.Account}, which {legs.Sector} may not have", legs.Agent.Text)
                    : null
            ),
        ];
        return
        [
            new("R01", true, legs => legs.Role == Roles.Firm ? Of(legs.Agent.Text) : null),
            new("R02", true, legs => legs.Role == Roles.CapitalGoodsProducer ? Of(legs.Agent.Text) : null),
            new("R03", true, legs => legs.Role == Roles.Bank ? Of(legs.Agent.Text) : null),
            new("R04", true, legs => legs.Role == Roles.Government ? Of(legs.Agent.Text) : null),
            new("R05", true, legs => legs.Role == Roles.CentralBank ? Of(legs.Agent.Text) : null),
            new("R52", true, legs =>
                (legs.Role & (Roles.Producer | BankingSystem | Roles.Government)) == 0 ? Of(legs.Agent.Text) : null
            ),
            new("R11", true, legs => ByIssuer(legs, Roles.Bank)),
            new("R12", true, legs =>
                ByPair(legs, legs.Kind == InstrumentKind.Loan && roleOf(legs.Holder) != Roles.CentralBank)
            ),
            new("R13", false, legs => ByIssuer(legs, Roles.Bank)),
            new("R14", false, legs =>
                ByPair(legs, legs.Kind == InstrumentKind.Loan && legs.Flow?.CountsAs.Name == Flow.Repayment.Name)
            ),
            PaidIsReceived("R15", Flow.LoanInterest),
            PaidIsReceived("R16", Flow.Dividends),
            PaidIsReceived("R17", Flow.Investment),
            PaidIsReceived("R18", Flow.Wages),
            PaidIsReceived("R19", Flow.Consumption),
            PaidIsReceived("R24", Flow.ProductTax, Flow.IncomeTax),
            PaidIsReceived("R25", Flow.Benefits, Flow.Restitution),
            new("R26", true, legs =>
                legs
                    is {
                        Kind: InstrumentKind.Share or InstrumentKind.Bond or InstrumentKind.FundUnit,
                        Counterparty: not null
                    }
                    ? ($"{legs.Instrument} of {legs.Issuer}", legs.Issuer)
                    : null
            )
            {
                IsInUnits = true,
            },
            new("R27", true, legs => ByIssuer(legs, Roles.CentralBank)),
            new("R29", true, legs =>
                ByPair(legs, legs.Kind == InstrumentKind.Loan && roleOf(legs.Holder) == Roles.CentralBank)
            ),
            PaidIsReceived("R30", Flow.CentralBankInterest, Flow.ReserveInterest),
            PaidIsReceived("R31", Flow.CentralBankProfit),
            new("R35", true, legs => ByPair(legs, true)),
            new("R37", false, legs => legs switch
                {
                    { Side: Side.NetWorth, Counterparty: not null, Flow: null or { IsPayable: true } } => (
                        legs.FlowName.Text,
                        null
                    ),
                    { IsFinancial: true, Flow: null or { IsTransaction: true } } => (
                        $"change in {legs.Instrument}",
                        null
                    ),
                    _ => null,
                }),
            new("R38", false, legs =>
                legs is { Flow: null or { IsTransaction: true }, Sector.IsBlank: false }
                    ? (legs.Sector.Text, null)
                    : null
            ),
            new("R39", true, legs => legs.IsFinancial ? null : ("net worth against real assets", null)),
            // The measures of GDP differ by just what is paid and not received under these flows.
            new("R41", false, legs =>
                IsIncome(
                    legs,
                    [Flow.Consumption, Flow.PublicPurchases, Flow.Investment, Flow.Inputs, Flow.Wages, Flow.ProductTax]
                )
                    ? ("GDP by expenditure against income", null)
                    : null
            ),
            new("R47", true, legs =>
                legs is { Role: Roles.ClearingPool, Side: not Side.NetWorth }
                    ? ($"{legs.Agent} {legs.Account} {legs.Counterparty}", legs.Agent.Text)
                    : null
            ),
            PaidIsReceived("R49", Flow.ResolutionLoss),
            .. hasChart ? needingRoles : [],
        ];
    }

    private static (string, string?)? Of(string? agent) => (agent!, agent);

    private static bool IsIncome(LegGroup legs, Flow[] flows) =>
        legs is { Side: Side.NetWorth, Counterparty: not null }
        && flows.Any(flow => flow.Name == legs.Flow?.CountsAs.Name);

    private static JournalIdentity PaidIsReceived(string rule, params Flow[] flows) =>
        new(rule, false, legs => IsIncome(legs, flows) ? (legs.Flow!.CountsAs.Name, null) : null);
}
