namespace Crisis.Sfc.Invariants;

/// <summary>What a check of a social accounting matrix found.</summary>
public sealed record SamResult : CheckResult
{
    private readonly Sam sam;

    internal SamResult(CheckResult result, Sam sam)
        : base(result) => this.sam = sam;

    /// <summary>The accounts, in the order of the columns.</summary>
    public IReadOnlyList<string> Accounts => sam.Accounts;

    /// <summary>The sum of all cells, without any totals that the file states, in the file's own units.</summary>
    /// <exception cref="OverflowException">It is beyond 7.9e28.</exception>
    public decimal Total => sam.Cells.Cast<decimal>().Sum();

    /// <summary>
    /// The nearest matrix whose rows equal its columns exactly, with no cell changing sign or being filled.
    /// </summary>
    /// <exception cref="InputException">
    /// No such matrix exists, or the scaling that finds it does not converge.
    /// </exception>
    public BalancedSam Balance() => SamBalancer.Balance(sam);
}

/// <summary>A balanced social accounting matrix.</summary>
/// <param name="Cells">By row and column, in the order of <see cref="SamResult.Accounts"/>.</param>
/// <param name="Moves">The cells that changed, the largest change first.</param>
public sealed record BalancedSam(
    decimal[,] Cells,
    IReadOnlyList<(string Row, string Column, decimal From, decimal To)> Moves
);
