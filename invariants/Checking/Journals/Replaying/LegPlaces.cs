namespace Crisis.Sfc.Invariants;

/// <summary>Says where a group of legs counts in each kind of identity. Null means that it does not count.</summary>
/// <param name="roleOf">Gives an agent's role by its name.</param>
internal sealed class LegPlaces(Func<string?, Roles> roleOf)
{
    public static LegPlace? InOwnBooks(LegGroup legs, bool counts) => counts ? BooksOf(legs.Agent.Text) : null;

    /// <summary>A financial claim, with the holder's side and the issuer's together.</summary>
    public static LegPlace? ByPair(LegGroup legs) =>
        legs is { IsFinancial: true, Counterparty: not null }
            ? new LegPlace($"{legs.Instrument} of {legs.Holder} with {legs.Issuer}", legs.Holder)
            : null;

    public static LegPlace? Repayment(LegGroup legs) =>
        legs.Kind == InstrumentKind.Loan && legs.Flow?.CountsAs.Name == Flow.Repayment.Name ? ByPair(legs) : null;

    public static LegPlace? Security(LegGroup legs)
    {
        bool isSecurity = legs.Kind is InstrumentKind.Share or InstrumentKind.Bond or InstrumentKind.FundUnit;
        return isSecurity && legs.Counterparty is not null
            ? new LegPlace($"{legs.Instrument} of {legs.Issuer}", legs.Issuer)
            : null;
    }

    /// <summary>A row of the transactions-flow matrix.</summary>
    public static LegPlace? MatrixRow(LegGroup legs)
    {
        if (legs is { Side: Side.NetWorth, Counterparty: not null, Flow: null or { IsPayable: true } })
        {
            return new LegPlace(legs.FlowName.Text);
        }

        return legs is { IsFinancial: true, Flow: null or { IsTransaction: true } }
            ? new LegPlace($"change in {legs.Instrument}")
            : null;
    }

    /// <summary>A column of the transactions-flow matrix.</summary>
    public static LegPlace? MatrixColumn(LegGroup legs) =>
        legs is { Flow: null or { IsTransaction: true }, Sector.IsBlank: false }
            ? new LegPlace(legs.Sector.Text)
            : null;

    /// <summary>Income or an expense under a flow that the agent's sector may not receive or pay.</summary>
    public static LegPlace? ForbiddenCell(LegGroup legs)
    {
        if (legs is not { Side: Side.NetWorth, Flow.IsPayable: true })
        {
            return null;
        }

        Roles allowed = legs.IsExpense ? legs.Flow.Payers : legs.Flow.Payees;
        return (legs.Role & allowed) == 0
            ? new LegPlace($"{legs.Account}, which {legs.Sector} may not have", legs.Agent.Text)
            : null;
    }

    public static LegPlace? PoolAccount(LegGroup legs) =>
        legs is { Role: Roles.ClearingPool, Side: not Side.NetWorth }
            ? new LegPlace($"{legs.Agent} {legs.Account} {legs.Counterparty}", legs.Agent.Text)
            : null;

    /// <summary>
    /// Whether the legs are income from another agent, or an expense to one, under one of some flows.
    /// </summary>
    public static bool IsIncome(LegGroup legs, Flow[] flows) =>
        legs is { Side: Side.NetWorth, Counterparty: not null }
        && flows.Any(flow => flow.Name == legs.Flow?.CountsAs.Name);

    public LegPlace? MoneyOf(LegGroup legs, Roles issuers) => IsMoneyOf(legs, issuers) ? BooksOf(legs.Issuer!) : null;

    public LegPlace? LoanOfCentralBank(LegGroup legs) =>
        legs.Kind == InstrumentKind.Loan && roleOf(legs.Holder) == Roles.CentralBank ? ByPair(legs) : null;

    public LegPlace? OtherLoan(LegGroup legs) =>
        legs.Kind == InstrumentKind.Loan && roleOf(legs.Holder) != Roles.CentralBank ? ByPair(legs) : null;

    /// <summary>
    /// Whether the legs are money that outsiders hold with a system of banks, or one of the system's other accounts.
    /// </summary>
    public bool IsInBacking(LegGroup legs, Roles system)
    {
        bool isOutsider = (legs.Role & system) == 0;
        if (isOutsider)
        {
            return legs.Side == Side.Asset && IsMoneyOf(legs, system);
        }

        return legs.Kind != InstrumentKind.Money || (legs.Side == Side.Asset && !IsMoneyOf(legs, system));
    }

    private static LegPlace BooksOf(string agent) => new(Where: agent, agent);

    private bool IsMoneyOf(LegGroup legs, Roles issuers) =>
        legs is { Kind: InstrumentKind.Money, Counterparty: not null } && (roleOf(legs.Issuer) & issuers) != 0;
}
