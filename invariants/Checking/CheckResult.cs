namespace Crisis.Sfc.Invariants;

/// <summary>An identity that does not hold.</summary>
/// <param name="Check">Which identity.</param>
/// <param name="Where">The account, row, entry or agent.</param>
/// <param name="Left">One side.</param>
/// <param name="Right">The other.</param>
public sealed record Finding(string Check, string Where, decimal Left, decimal Right)
{
    /// <summary>Left less right.</summary>
    public decimal Gap => Left - Right;

    /// <summary>The tick, in a journal or series that numbers them.</summary>
    public long? Tick { get; internal init; }

    /// <summary>The tick as the file writes it, where that is a date or anything else but a whole number.</summary>
    public string? Time { get; internal init; }

    /// <summary>The agent concerned, in a journal.</summary>
    public string? Agent { get; internal init; }

    /// <summary>The place in the file, where there is one.</summary>
    public Location? Location { get; internal init; }

    /// <summary>A likely cause, where the gaps show one.</summary>
    public string? Hint { get; internal init; }
}

/// <summary>How a check ends.</summary>
public enum CheckVerdict
{
    /// <summary>Nothing fails, but nothing that could have failed was examined.</summary>
    NotChecked,

    /// <summary>At least one identity could have failed, and none does.</summary>
    Consistent,

    /// <summary>There is a finding.</summary>
    Inconsistent,
}

/// <summary>What a check found.</summary>
public record CheckResult
{
    internal CheckResult() { }

    /// <summary>
    /// Whether there is no finding, which is also so if nothing could be checked. <see cref="Verdict"/> tells those
    /// apart.
    /// </summary>
    public bool Consistent => Findings.Count == 0;

    /// <summary>
    /// Whether the file is consistent, inconsistent or not checked. See <see cref="Unchecked"/> for what a verdict
    /// leaves out.
    /// </summary>
    public CheckVerdict Verdict =>
        !Consistent ? CheckVerdict.Inconsistent
        : Checked > 0 ? CheckVerdict.Consistent
        : CheckVerdict.NotChecked;

    /// <summary>The tolerance given, or by default the largest that any identity was allowed.</summary>
    public decimal Tolerance { get; internal init; }

    /// <summary>How many identities were checked; zero if none of them could have failed.</summary>
    public long Checked { get; internal init; }

    /// <summary>The largest gap, unsigned, whether it passed or not.</summary>
    public decimal LargestGap { get; internal init; }

    /// <summary>
    /// The gaps beyond the tolerance, largest first; with <see cref="JournalCheckOptions.Balances"/>, earliest first.
    /// </summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>The earliest finding: by tick, and then by its place in the file. Null if there is none.</summary>
    public Finding? FirstFailure { get; internal init; }

    /// <summary>What could not be checked, and why.</summary>
    public IReadOnlyList<Omission> Unchecked { get; internal init; } = [];

    /// <summary>How many omissions there were, since <see cref="Unchecked"/> lists at most 100,000.</summary>
    public long UncheckedCount { get; internal init; }

    /// <summary>What looks wrong and is no finding, such as a party that is in no file of balances.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>How the files were read.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Where every gap looks like the file's own rounding, the tolerance that would pass.</summary>
    public decimal? RoundingTolerance { get; internal init; }
}

/// <summary>What a check of a social accounting matrix found.</summary>
public sealed record SamResult : CheckResult
{
    private readonly Sam sam;

    internal SamResult(CheckResult result, Sam sam)
        : base(result) => this.sam = sam;

    /// <summary>The accounts, in the order of the columns.</summary>
    public IReadOnlyList<string> Accounts => sam.Accounts;

    /// <summary>The sum of all cells.</summary>
    public decimal Total => sam.Cells.Cast<decimal>().Sum();

    /// <summary>
    /// The nearest matrix whose rows equal its columns exactly, with no cell changing sign or being filled.
    /// </summary>
    /// <exception cref="InputException">No such matrix exists.</exception>
    public BalancedSam Balance() => SamBalancer.Balance(sam);
}

/// <summary>A balanced social accounting matrix.</summary>
/// <param name="Cells">By row and column, in the order of <see cref="SamResult.Accounts"/>.</param>
/// <param name="Moves">The cells that changed, the largest change first.</param>
public sealed record BalancedSam(
    decimal[,] Cells,
    IReadOnlyList<(string Row, string Column, decimal From, decimal To)> Moves
);
