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

/// <summary>
/// A bank's failure, and its resolution by the first procedure in a chain that can do it (CRISIS manual, 4.3.1).
/// </summary>
public sealed class BankLifecycle : Lifecycle<BankState, BankTrigger>
{
    private Func<Agent, IEnumerable<IBankProcedure>>? policy;

    /// <summary>Configures the machine.</summary>
    /// <param name="books">The ledger, which keeps each bank's state.</param>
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
    /// Takes note of how a payment ended. If an operating bank was too short to settle it, that bank becomes
    /// <see cref="BankState.Illiquid"/>.
    /// </summary>
    /// <param name="settlement">The result of any posting.</param>
    /// <returns>Whether the payment settled.</returns>
    public bool Observe(Settlement settlement)
    {
        Agent? bank = settlement.Status == SettlementStatus.BankShort ? settlement.ShortAgent : null;
        if (bank is not null && StateOf(bank) == BankState.Operating)
        {
            Fire(bank, BankTrigger.MissPayment);
        }

        return settlement.Succeeded;
    }

    /// <summary>Whether a bank that is still open has missed a payment or has negative own funds.</summary>
    /// <exception cref="KeyNotFoundException">The agent is open, and in a state of another lifecycle.</exception>
    public bool IsFailing(Agent bank) =>
        bank.Status != AgentStatus.Closed && (StateOf(bank) == BankState.Illiquid || bank.OwnFunds < Amount.Zero);

    /// <summary>
    /// Binds every later resolution to a policy: the first of its procedures that is able must run (R70).
    /// </summary>
    /// <param name="chainOf">
    /// A bank's procedures, in order. Each must state its terms, and asking for them must change nothing.
    /// </param>
    public void DeclareProcedures(Func<Agent, IEnumerable<IBankProcedure>> chainOf) => policy = chainOf;

    /// <summary>Resolves a failing bank, as one transaction: if it throws, the books are unchanged.</summary>
    /// <param name="bank">One for which <see cref="IsFailing"/> holds.</param>
    /// <param name="chain">
    /// The procedures to try, in order. End it with <see cref="Liquidation"/>, which never declines.
    /// </param>
    /// <exception cref="InvalidOperationException">
    /// The bank is not failing; every procedure declined; one claimed success but left the bank insolvent, or closed it
    /// with customers; or a declared procedure states no terms.
    /// </exception>
    public void Resolve(Agent bank, IEnumerable<IBankProcedure> chain)
    {
        using Transaction resolution = Books.Begin();
        Fire(bank, BankTrigger.Fail);
        if (policy is not null)
        {
            ResolutionTerms[] inOrder = [.. policy(bank).Select(next => StatedTerms(next, bank))];
            Books.Terms.DeclareProcedures(bank, inOrder);
        }

        IBankProcedure procedure = ApplyFirstAble(bank, chain);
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

    private IBankProcedure ApplyFirstAble(Agent bank, IEnumerable<IBankProcedure> chain)
    {
        foreach (IBankProcedure procedure in chain)
        {
            using Transaction attempt = Books.Begin();
            if (procedure.TryResolve(bank))
            {
                attempt.Commit();
                return procedure;
            }
        }

        throw new InvalidOperationException($"No procedure in the chain could resolve {bank}.");
    }

    private bool IsSolvent() => Subject.OwnFunds >= Amount.Zero;

    private bool HasNoCustomers() => !WindUp.Customers(Subject).Any();
}
