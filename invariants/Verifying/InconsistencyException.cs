namespace Crisis.Sfc.Invariants;

/// <summary>
/// Thrown by <see cref="Ledger.CloseTick"/> when the tick breaks a rule, and by <see cref="Verifier.CheckSeries"/>.
/// </summary>
public sealed class InconsistencyException : Exception
{
    internal InconsistencyException(IReadOnlyList<Violation> violations)
        : base(string.Join("\n", violations)) => Violations = violations;

    /// <summary>What the tick broke, in rule order: at least one violation, and at most ten for each rule.</summary>
    public IReadOnlyList<Violation> Violations { get; }
}
