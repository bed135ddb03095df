namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>The states of a firm that survives bankruptcy.</summary>
public enum RestructuringState
{
    /// <summary>In business.</summary>
    Operating,

    /// <summary>It can meet its obligations, but not its whole plan.</summary>
    Underfunded,

    /// <summary>It cannot meet its obligations.</summary>
    Illiquid,

    /// <summary>Its debts exceed its assets.</summary>
    Insolvent,

    /// <summary>Its debts have been cut, and it waits to restart.</summary>
    Idle,
}

/// <summary>What moves such a firm between states.</summary>
public enum RestructuringTrigger
{
    /// <summary>Less credit than it asked for.</summary>
    Ration,

    /// <summary>All the money that it needs.</summary>
    Fund,

    /// <summary>A tax, instalment or interest that it cannot pay.</summary>
    MissPayment,

    /// <summary>A balance sheet with negative own funds.</summary>
    Fail,

    /// <summary>The cut in its loans.</summary>
    Restructure,

    /// <summary>The end of its idle time.</summary>
    Restart,
}

/// <summary>
/// The bankruptcy of Eurace@Unibi (Dawid and others 2016, section 3.3). Every loan is cut in the same proportion, other
/// debts stand, and after some idle time the firm goes on with the same capital and owners.
/// </summary>
public sealed class RestructuringLifecycle : Lifecycle<RestructuringState, RestructuringTrigger>
{
    private static readonly Hierarchy OnlyLoansAreCut = new(debt => debt.Loan is null) { ProtectedRanks = 1 };

    private readonly Random random;

    /// <summary>Configures the machine.</summary>
    /// <param name="books">The ledger, which keeps each firm's state.</param>
    /// <param name="random">Rounds the splits.</param>
    public RestructuringLifecycle(Ledger books, Random random)
        : base(books)
    {
        this.random = random;
        Machine
            .Configure(RestructuringState.Operating)
            .Permit(RestructuringTrigger.Ration, RestructuringState.Underfunded)
            .Ignore(RestructuringTrigger.Fund);
        Machine
            .Configure(RestructuringState.Underfunded)
            .Permit(RestructuringTrigger.Fund, RestructuringState.Operating)
            .Ignore(RestructuringTrigger.Ration);
        foreach (RestructuringState trading in new[] { RestructuringState.Operating, RestructuringState.Underfunded })
        {
            Machine
                .Configure(trading)
                .Permit(RestructuringTrigger.MissPayment, RestructuringState.Illiquid)
                .PermitIf(RestructuringTrigger.Fail, RestructuringState.Insolvent, IsInsolvent, "negative own funds");
        }

        Machine
            .Configure(RestructuringState.Illiquid)
            .Permit(RestructuringTrigger.Restructure, RestructuringState.Idle);
        Machine
            .Configure(RestructuringState.Insolvent)
            .Permit(RestructuringTrigger.Restructure, RestructuringState.Idle);
        Machine
            .Configure(RestructuringState.Idle)
            .PermitIf(RestructuringTrigger.Restart, RestructuringState.Operating, HasOwnFunds, "positive own funds");
    }

    /// <inheritdoc/>
    public override string Kind => "firm";

    /// <summary>Notes whether a firm got all the money that its plan needs.</summary>
    /// <param name="firm">A trading firm: operating or underfunded.</param>
    /// <param name="isShort">True makes it underfunded, and false makes it operating.</param>
    /// <exception cref="InvalidOperationException">The firm has already failed, or is idle.</exception>
    public void SetFunding(Agent firm, bool isShort) =>
        Fire(firm, isShort ? RestructuringTrigger.Ration : RestructuringTrigger.Fund);

    /// <summary>Notes that a trading firm cannot meet its obligations, which makes it illiquid.</summary>
    /// <exception cref="InvalidOperationException">The firm has already failed, or is idle.</exception>
    public void MissPayment(Agent firm) => Fire(firm, RestructuringTrigger.MissPayment);

    /// <summary>Declares a trading firm insolvent if its own funds are negative.</summary>
    /// <exception cref="InvalidOperationException">
    /// They are negative, and the firm has already failed or is idle.
    /// </exception>
    public void TestSolvency(Agent firm)
    {
        if (firm.OwnFunds < Amount.Zero)
        {
            Fire(firm, RestructuringTrigger.Fail);
        }
    }

    /// <summary>Whether a firm awaits <see cref="Restructure"/>.</summary>
    /// <exception cref="KeyNotFoundException">The agent is in a state of another lifecycle.</exception>
    public bool HasFailed(Agent firm) => StateOf(firm) is RestructuringState.Illiquid or RestructuringState.Insolvent;

    /// <summary>
    /// Declares that a failed firm's loans are cut in this tick, as its kind of failure requires (R70).
    /// </summary>
    /// <param name="firm">One for which <see cref="HasFailed"/> holds.</param>
    /// <param name="share">The share that <see cref="Restructure"/> will be given, from 0 to 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The share is negative or not finite.</exception>
    public void DeclareRestructuring(Agent firm, double share)
    {
        // Worked out apart from Restructure, or R70 would compare a mistake with itself.
        bool hasMissedPayment = StateOf(firm) is RestructuringState.Illiquid;
        Books.Terms.DeclareProcedures(firm, ResolutionTerms.WriteDown(OnlyLoansAreCut, share, hasMissedPayment));
    }

    /// <summary>
    /// Cuts a failed firm's loans and makes it idle, as one transaction. They are cut to a share of its assets if it is
    /// insolvent (equation 61), and to that share of themselves if it is illiquid (equation 62).
    /// </summary>
    /// <remarks>
    /// By our own choice, equation 61 also applies to an illiquid firm that equation 62 would leave insolvent.
    /// </remarks>
    /// <param name="firm">One for which <see cref="HasFailed"/> holds.</param>
    /// <param name="share">The share that is kept, the paper's φ, from 0 to 1.</param>
    /// <exception cref="InvalidOperationException">The firm has not failed.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The share is negative or not finite.</exception>
    public void Restructure(Agent firm, double share)
    {
        using Transaction bankruptcy = Books.Begin();
        bool isIlliquid = StateOf(firm) == RestructuringState.Illiquid;
        var terms = ResolutionTerms.WriteDown(OnlyLoansAreCut, share, isIlliquid);
        string procedure = isIlliquid ? "illiquidity" : "insolvency";
        Resolution record = Books.Resolutions.Open(firm, procedure, terms, LoansLast);
        Claim[] loans = [.. record.Claims.Where(claim => claim.Loan is not null)];
        Amount debt = loans.Total();
        Amount kept = isIlliquid ? debt.Times(share) : debt;
        if (!isIlliquid || firm.OwnFunds + debt - kept < Amount.Zero)
        {
            kept = Amount.Min(kept, firm.TotalAssets.Times(share));
        }

        record.Absorb(debt - kept, loans, random);
        record.RetainTheRest();
        record.Conclude();
        Fire(firm, RestructuringTrigger.Restructure);
        bankruptcy.Commit();
    }

    /// <summary>Puts an idle firm back in business, if its own funds are positive.</summary>
    /// <returns>Whether it is in business afterwards.</returns>
    /// <exception cref="InvalidOperationException">Its own funds are positive, and it is not idle.</exception>
    public bool TryRestart(Agent firm)
    {
        if (firm.OwnFunds.IsPositive)
        {
            Fire(firm, RestructuringTrigger.Restart);
        }

        return firm.Status == AgentStatus.Active;
    }

    /// <inheritdoc/>
    protected override AgentStatus StatusIn(RestructuringState state) =>
        state == RestructuringState.Idle ? AgentStatus.Idle : AgentStatus.Active;

    /// <inheritdoc/>
    protected override bool IsFailure(RestructuringState state) =>
        state is RestructuringState.Illiquid or RestructuringState.Insolvent;

    private static int LoansLast(Claim claim) => claim.Loan is null ? Waterfall.Secured : Waterfall.Unsecured;

    private bool IsInsolvent() => Subject.OwnFunds < Amount.Zero;

    private bool HasOwnFunds() => Subject.OwnFunds.IsPositive;
}
