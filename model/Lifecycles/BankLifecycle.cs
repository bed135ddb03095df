namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>The states of a bank.</summary>
public enum BankState
{
    /// <summary>In business.</summary>
    Operating,

    /// <summary>It has failed to settle a payment, and trades on until it is resolved.</summary>
    Illiquid,

    /// <summary>In resolution.</summary>
    Failed,

    /// <summary>Closed, its business taken over by its peers.</summary>
    Absorbed,

    /// <summary>Closed, its assets sold to the bad bank.</summary>
    Liquidated,
}

/// <summary>What moves a bank between states.</summary>
public enum BankTrigger
{
    /// <summary>A payment that it could not settle, even with the central bank's credit.</summary>
    MissPayment,

    /// <summary>The start of resolution.</summary>
    Fail,

    /// <summary>See <see cref="Lifecycles.BailIn"/>.</summary>
    BailIn,

    /// <summary>See <see cref="Lifecycles.Bailout"/>.</summary>
    Bailout,

    /// <summary>See <see cref="Lifecycles.PurchaseAndAssumption"/>.</summary>
    PurchaseAndAssumption,

    /// <summary>See <see cref="Lifecycles.Liquidation"/>.</summary>
    Liquidation,
}

/// <summary>One way to resolve a failed bank.</summary>
public interface IBankProcedure
{
    /// <summary>The step in the bank's lifecycle that it ends with.</summary>
    BankTrigger Trigger { get; }

    /// <summary>Resolves the bank, or returns false, in which case whatever it posted is undone.</summary>
    bool TryResolve(Agent bank);

    /// <summary>The terms on which it would resolve the bank now; null if it states none.</summary>
    ResolutionTerms? TermsFor(Agent bank) => null;
}

/// <summary>A bank's failure and its resolution by the first procedure in a chain that can do it.</summary>
public sealed class BankLifecycle : Lifecycle<BankState, BankTrigger>
{
    private Func<Agent, IEnumerable<IBankProcedure>>? policy;

    /// <summary>Configures the machine.</summary>
    public BankLifecycle(Ledger books)
        : base(books)
    {
        Machine
            .Configure(BankState.Operating)
            .Permit(BankTrigger.MissPayment, BankState.Illiquid)
            .PermitIf(BankTrigger.Fail, BankState.Failed, () => !IsSolvent(), "negative own funds");
        Machine.Configure(BankState.Illiquid).Permit(BankTrigger.Fail, BankState.Failed);
        Machine
            .Configure(BankState.Failed)
            .PermitIf(BankTrigger.BailIn, BankState.Operating, IsSolvent, "solvent again")
            .PermitIf(BankTrigger.Bailout, BankState.Operating, IsSolvent, "solvent again")
            .PermitIf(BankTrigger.PurchaseAndAssumption, BankState.Absorbed, HasNoCustomers, "no customer left")
            .PermitIf(BankTrigger.Liquidation, BankState.Liquidated, HasNoCustomers, "no customer left");
    }

    /// <inheritdoc/>
    public override string Kind => "bank";

    /// <summary>
    /// Returns whether a payment settled. If a bank was too short to settle it, that bank has missed a payment.
    /// </summary>
    public bool Observe(Settlement settlement)
    {
        if (
            settlement is { Status: SettlementStatus.BankShort, ShortAgent: { } bank }
            && StateOf(bank) == BankState.Operating
        )
        {
            Fire(bank, BankTrigger.MissPayment);
        }

        return settlement.Succeeded;
    }

    /// <summary>Whether a bank has missed a payment or has negative own funds.</summary>
    public bool IsFailing(Agent bank) =>
        bank.Status != AgentStatus.Closed && (StateOf(bank) == BankState.Illiquid || bank.OwnFunds < Amount.Zero);

    /// <summary>
    /// Binds every later resolution to a policy: the first of its procedures that is able must run (R70).
    /// </summary>
    /// <param name="chainOf">
    /// A bank's procedures, in order. Each must state its terms, and asking for them must change nothing.
    /// </param>
    public void DeclareProcedures(Func<Agent, IEnumerable<IBankProcedure>> chainOf) => policy = chainOf;

    /// <summary>
    /// Resolves a failing bank, as one transaction. End the chain with <see cref="Liquidation"/>, which never declines.
    /// </summary>
    /// <exception cref="InvalidOperationException">Every procedure declined; the books are unchanged.</exception>
    public void Resolve(Agent bank, IEnumerable<IBankProcedure> chain)
    {
        using Transaction resolution = Books.Begin();
        Fire(bank, BankTrigger.Fail);
        if (policy is not null)
        {
            Books.Terms.DeclareProcedures(bank, [.. policy(bank).Select(next => StatedTerms(next, bank))]);
        }

        IBankProcedure procedure = chain.FirstOrDefault(next => Attempt(bank, next))
            ?? throw new InvalidOperationException($"No procedure in the chain could resolve {bank}.");
        Fire(bank, procedure.Trigger);
        resolution.Commit();
    }

    /// <inheritdoc/>
    protected override AgentStatus StatusIn(BankState state) =>
        state is BankState.Absorbed or BankState.Liquidated ? AgentStatus.Closed : AgentStatus.Active;

    /// <inheritdoc/>
    protected override bool IsFailure(BankState state) => state is BankState.Illiquid or BankState.Failed;

    private static ResolutionTerms StatedTerms(IBankProcedure procedure, Agent bank) =>
        procedure.TermsFor(bank)
        ?? throw new InvalidOperationException(
            $"{procedure.GetType().Name} is a declared procedure, and so must implement TermsFor."
        );

    private bool Attempt(Agent bank, IBankProcedure procedure)
    {
        using Transaction attempt = Books.Begin();
        bool resolved = procedure.TryResolve(bank);
        if (resolved)
        {
            attempt.Commit();
        }

        return resolved;
    }

    private bool IsSolvent() => Subject.OwnFunds >= Amount.Zero;

    private bool HasNoCustomers() => !WindUp.Customers(Subject).Any();
}
