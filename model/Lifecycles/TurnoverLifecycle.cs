namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>The states of a company that closes when it fails, and is later founded again.</summary>
public enum TurnoverState
{
    /// <summary>In business.</summary>
    Operating,

    /// <summary>It has missed a payment.</summary>
    Illiquid,

    /// <summary>Its equity is negative.</summary>
    Insolvent,

    /// <summary>Closed, holding and owing nothing.</summary>
    Dormant,
}

/// <summary>What moves such a company between states.</summary>
public enum TurnoverTrigger
{
    /// <summary>A payment that it cannot make.</summary>
    MissPayment,

    /// <summary>A balance sheet with negative equity.</summary>
    Fail,

    /// <summary>Public money that fills the hole.</summary>
    Bailout,

    /// <summary>Its money going to its creditors.</summary>
    WindUp,

    /// <summary>New owners' capital.</summary>
    Reenter,
}

/// <summary>The ways in which a kind of company can fail.</summary>
[Flags]
public enum Failures
{
    /// <summary>By missing a payment.</summary>
    Illiquidity = 1,

    /// <summary>By negative equity.</summary>
    Insolvency = 2,

    /// <summary>By negative equity, from which it may be bailed out.</summary>
    RescuableInsolvency = Insolvency | 4,

    /// <summary>Either way, with no rescue.</summary>
    Both = Illiquidity | Insolvency,
}

/// <summary>
/// Failure, exit and re-entry for one kind of company. Its successor takes the same place in the books, so they do not
/// grow.
/// </summary>
public sealed class TurnoverLifecycle : Lifecycle<TurnoverState, TurnoverTrigger>
{
    private const int OwnersRank = 9;

    private readonly Func<Agent, Amount> equity;
    private readonly Random random;

    /// <summary>Configures the machine.</summary>
    /// <param name="books">The ledger.</param>
    /// <param name="kind">The kind of company.</param>
    /// <param name="random">Rounds the splits.</param>
    /// <param name="failures">How it can fail.</param>
    /// <param name="equity">The measure of solvency; own funds by default.</param>
    public TurnoverLifecycle(
        Ledger books,
        string kind,
        Random random,
        Failures failures,
        Func<Agent, Amount>? equity = null
    )
        : base(books)
    {
        Kind = kind;
        this.random = random;
        this.equity = equity ?? (agent => agent.OwnFunds);
        Machine
            .Configure(TurnoverState.Dormant)
            .PermitIf(
                TurnoverTrigger.Reenter,
                TurnoverState.Operating,
                () => Subject.OwnFunds.IsPositive,
                "new capital"
            );
        if (failures.HasFlag(Failures.Illiquidity))
        {
            Machine.Configure(TurnoverState.Operating).Permit(TurnoverTrigger.MissPayment, TurnoverState.Illiquid);
            Machine
                .Configure(TurnoverState.Illiquid)
                .PermitIf(TurnoverTrigger.WindUp, TurnoverState.Dormant, IsEmpty, "nothing left");
        }

        if (failures.HasFlag(Failures.Insolvency))
        {
            Machine
                .Configure(TurnoverState.Operating)
                .PermitIf(TurnoverTrigger.Fail, TurnoverState.Insolvent, () => IsInsolvent(Subject), "negative equity");
            Machine
                .Configure(TurnoverState.Insolvent)
                .PermitIf(TurnoverTrigger.WindUp, TurnoverState.Dormant, IsEmpty, "nothing left");
        }

        if (failures.HasFlag(Failures.RescuableInsolvency))
        {
            Machine
                .Configure(TurnoverState.Insolvent)
                .PermitIf(
                    TurnoverTrigger.Bailout,
                    TurnoverState.Operating,
                    () => !IsInsolvent(Subject),
                    "solvent again"
                );
        }
    }

    /// <inheritdoc/>
    public override string Kind { get; }

    /// <summary>Notes that a company has failed: for want of money, or else of equity.</summary>
    public void Fail(Agent company, bool isIlliquid) =>
        Fire(company, isIlliquid ? TurnoverTrigger.MissPayment : TurnoverTrigger.Fail);

    /// <summary>
    /// Fills the hole in an insolvent company's equity with public money, and returns the cost. Every claim stands.
    /// </summary>
    public Amount BailOut(Agent company, Agent government)
    {
        using Transaction rescue = Books.Begin();
        Amount hole = -equity(company);

        // Where equity has items that are off the books, own funds end at their opposite.
        Amount offBooks = equity(company) - company.OwnFunds;
        var terms = ResolutionTerms.Rescue(Waterfall.AllProtected, government, -offBooks);
        Resolution record = Books.Resolutions.Open(company, $"{Kind}-bailout", terms, Waterfall.StandardRank);
        record.RetainTheRest();
        record.GiveSupport(government, hole).OrThrow();
        record.Conclude();
        Fire(company, TurnoverTrigger.Bailout);
        rescue.Commit();
        return hole;
    }

    /// <summary>
    /// Files the claims on a failed company whose assets have been turned into money. An overdraft is one, and owners
    /// rank last.
    /// </summary>
    /// <param name="company">The company.</param>
    /// <param name="rank">Of each debt, from 0 for the most senior to 8.</param>
    /// <param name="sharing">How one rank shares a shortfall. A queue is in random order.</param>
    public Resolution FileClaims(Agent company, Func<Claim, int> rank, Sharing sharing = Sharing.ProRata)
    {
        Books.CallOverdrafts(company);
        return Books.Resolutions.Open(company, $"{Kind}-wind-up", OwnersLast(rank), sharing);
    }

    /// <summary>
    /// The same, with terms from <see cref="ResolutionTerms.WindUp"/> for the verifier to hold the outcome to (R53 to
    /// R55).
    /// </summary>
    public Resolution FileClaims(
        Agent company,
        ResolutionTerms terms,
        Func<Claim, int> rank,
        Sharing sharing = Sharing.ProRata
    )
    {
        Books.CallOverdrafts(company);
        return Books.Resolutions.Open(company, $"{Kind}-wind-up", terms, OwnersLast(rank), sharing);
    }

    /// <summary>
    /// Shares out its money by rank, cancels what that leaves unpaid, and closes it, as one transaction.
    /// </summary>
    /// <param name="record">From either <c>FileClaims</c>.</param>
    /// <param name="heirOfLastResort">Who gets a surplus if it has no owners.</param>
    /// <param name="newBank">For a bank, where each customer goes.</param>
    public void Close(Resolution record, Agent heirOfLastResort, Func<Agent, Agent>? newBank = null)
    {
        using Transaction closing = Books.Begin();
        WindUp.Distribute(
            Books,
            record,
            newBank ?? (customer => throw new ArgumentException($"{customer} needs a new bank.", nameof(newBank))),
            heirOfLastResort,
            random
        );
        Fire(record.Debtor, TurnoverTrigger.WindUp);
        closing.Commit();
    }

    /// <summary>Puts a dormant company back in business, once its new owners have paid in.</summary>
    public void Reenter(Agent company) => Fire(company, TurnoverTrigger.Reenter);

    /// <inheritdoc/>
    protected override AgentStatus StatusIn(TurnoverState state) =>
        state == TurnoverState.Dormant ? AgentStatus.Closed : AgentStatus.Active;

    /// <inheritdoc/>
    protected override bool IsFailure(TurnoverState state) =>
        state is TurnoverState.Illiquid or TurnoverState.Insolvent;

    private static Func<Claim, int> OwnersLast(Func<Claim, int> rank) =>
        claim => claim.IsShare ? OwnersRank : rank(claim);

    private bool IsInsolvent(Agent company) => equity(company) < Amount.Zero;

    private bool IsEmpty() =>
        Subject.Assets.Concat(Subject.Liabilities).All(account => account.Balance.IsZero && account.Quantity.IsZero);
}
