namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>One way to resolve a failed bank, as a link in the chain of <see cref="BankLifecycle.Resolve"/>.</summary>
public interface IBankProcedure
{
    /// <summary>
    /// The step in the bank's lifecycle that it ends with. After a bail-in or bailout the bank must be solvent, and
    /// after a purchase and assumption or a liquidation it must have no customer.
    /// </summary>
    BankTrigger Trigger { get; }

    /// <summary>
    /// Resolves the bank, or declines. Call it through <see cref="BankLifecycle.Resolve"/>, which undoes whatever a
    /// procedure posted before it declined.
    /// </summary>
    /// <param name="bank">The bank, in the state <see cref="BankState.Failed"/>.</param>
    /// <returns>False if it declines.</returns>
    bool TryResolve(Agent bank);

    /// <summary>The terms on which it would resolve the bank now. Asking must change nothing.</summary>
    /// <returns>
    /// Null if it states none, and so cannot be among those of <see cref="BankLifecycle.DeclareProcedures"/>.
    /// </returns>
    ResolutionTerms? TermsFor(Agent bank) => null;
}
