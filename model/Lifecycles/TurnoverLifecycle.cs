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
/// Failure, exit and re-entry for one kind of company, after Krug (2017, section 5.3.7). Its successor takes the same
/// place in the books, so they do not grow.
/// </summary>
/// <remarks>
/// To close a company, call <see cref="Fail"/>, turn its assets into money, call <c>FileClaims</c>, and give the record
/// to <see cref="Close"/>.
/// </remarks>
public sealed class TurnoverLifecycle : Lifecycle<TurnoverState, TurnoverTrigger>
{
    /// <summary>Below every rank that a debt may be given.</summary>
    private const int OwnersRank = 9;

    private readonly Func<Agent, Amount> equity;
    private readonly Random random;

    /// <summary>Configures the machine.</summary>
    /// <param name="books">The ledger, which keeps each company's state.</param>
    /// <param name="kind">
    /// The kind of company, such as <c>dealer</c>. The names of its procedures start with it.
    /// </param>
    /// <param name="random">Rounds the splits, and orders the queues.</param>
    /// <param name="failures">How it can fail. The machine has only the steps that these need.</param>
    /// <param name="equity">The measure of solvency; own funds by default. Asking must change nothing.</param>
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
            .PermitIf(TurnoverTrigger.Reenter, TurnoverState.Operating, HasCapital, "new capital");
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
                .PermitIf(TurnoverTrigger.Fail, TurnoverState.Insolvent, IsInsolvent, "negative equity");
            Machine
                .Configure(TurnoverState.Insolvent)
                .PermitIf(TurnoverTrigger.WindUp, TurnoverState.Dormant, IsEmpty, "nothing left");
        }

        if (failures.HasFlag(Failures.RescuableInsolvency))
        {
            Machine
                .Configure(TurnoverState.Insolvent)
                .PermitIf(TurnoverTrigger.Bailout, TurnoverState.Operating, () => !IsInsolvent(), "solvent again");
        }
    }

    /// <inheritdoc/>
    public override string Kind { get; }

    /// <summary>Notes that an operating company has failed.</summary>
    /// <param name="company">The company.</param>
    /// <param name="isIlliquid">True if it lacks money, and false if its equity is negative.</param>
    /// <exception cref="InvalidOperationException">
    /// It is not operating, its kind cannot fail in that way, or it is said to be insolvent and is not.
    /// </exception>
    public void Fail(Agent company, bool isIlliquid) =>
        Fire(company, isIlliquid ? TurnoverTrigger.MissPayment : TurnoverTrigger.Fail);

    /// <summary>
    /// Fills the hole in an insolvent company's equity with public money, as one transaction. Every claim stands.
    /// </summary>
    /// <param name="company">
    /// One in the state <see cref="TurnoverState.Insolvent"/>, whose equity is not above zero.
    /// </param>
    /// <param name="government">Who pays.</param>
    /// <returns>The cost, which brings its equity to zero.</returns>
    /// <exception cref="InvalidOperationException">
    /// It has not failed as insolvent, its kind cannot be rescued, or the government cannot pay.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">Its equity is above zero.</exception>
    public Amount BailOut(Agent company, Agent government)
    {
        using Transaction rescue = Books.Begin();
        Amount hole = -equity(company);

        // Where equity has items that are off the books, own funds end at their opposite. Equity is asked again, so
        // that the target does not follow from the hole.
        Amount offBooks = equity(company) - company.OwnFunds;
        var terms = ResolutionTerms.Rescue(Waterfall.AllProtected, government, target: -offBooks);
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
    /// <param name="rank">The rank of each debt, from 0 for the most senior to 8.</param>
    /// <param name="sharing">How one rank shares a shortfall. A queue is in random order.</param>
    /// <returns>The record to give to <see cref="Close"/> in this tick.</returns>
    /// <exception cref="ArgumentException">The company is not in this ledger.</exception>
    public Resolution FileClaims(Agent company, Func<Claim, int> rank, Sharing sharing = Sharing.ProRata)
    {
        Books.CallOverdrafts(company);
        return Books.Resolutions.Open(company, $"{Kind}-wind-up", OwnersLast(rank), sharing);
    }

    /// <summary>
    /// Files the claims on a failed company whose assets have been turned into money, with terms for the verifier to
    /// hold the outcome to (R53 to R55). An overdraft is one of the claims, and owners rank last.
    /// </summary>
    /// <param name="company">The company.</param>
    /// <param name="terms">
    /// From <see cref="ResolutionTerms.WindUp"/>. Their hierarchy must order the debts as the ranks do.
    /// </param>
    /// <param name="rank">The rank of each debt, from 0 for the most senior to 8.</param>
    /// <param name="sharing">How one rank shares a shortfall. A queue is in random order.</param>
    /// <returns>The record to give to <see cref="Close"/> in this tick.</returns>
    /// <exception cref="ArgumentException">The company or the guarantor is not in this ledger.</exception>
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
    /// <exception cref="InvalidOperationException">
    /// The company has not failed, something other than money is left on its books, or a payment cannot be settled.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// It has a customer and no new bank is given, or the record has claims and is of an earlier tick.
    /// </exception>
    public void Close(Resolution record, Agent heirOfLastResort, Func<Agent, Agent>? newBank = null)
    {
        using Transaction closing = Books.Begin();
        newBank ??= customer => throw new ArgumentException($"{customer} needs a new bank.", nameof(newBank));
        WindUp.Distribute(Books, record, newBank, heirOfLastResort, random);
        Fire(record.Debtor, TurnoverTrigger.WindUp);
        closing.Commit();
    }

    /// <summary>Puts a dormant company back in business, once its new owners have paid in.</summary>
    /// <exception cref="InvalidOperationException">It is not dormant, or its own funds are not above zero.</exception>
    public void Reenter(Agent company) => Fire(company, TurnoverTrigger.Reenter);

    /// <inheritdoc/>
    protected override AgentStatus StatusIn(TurnoverState state) =>
        state == TurnoverState.Dormant ? AgentStatus.Closed : AgentStatus.Active;

    /// <inheritdoc/>
    protected override bool IsFailure(TurnoverState state) =>
        state is TurnoverState.Illiquid or TurnoverState.Insolvent;

    private static Func<Claim, int> OwnersLast(Func<Claim, int> rank) =>
        claim => claim.IsShare ? OwnersRank : rank(claim);

    private bool IsInsolvent() => equity(Subject) < Amount.Zero;

    private bool HasCapital() => Subject.OwnFunds.IsPositive;

    private bool IsEmpty() =>
        Subject.Assets.Concat(Subject.Liabilities).All(account => account.Balance.IsZero && account.Quantity.IsZero);
}
