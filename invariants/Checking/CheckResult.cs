namespace Crisis.Sfc.Invariants;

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

    /// <summary>
    /// The tolerance given, or by default the largest that any identity was allowed, in the file's own units.
    /// </summary>
    public decimal Tolerance { get; internal init; }

    /// <summary>How many identities were checked; zero if none of them could have failed.</summary>
    public long Checked { get; internal init; }

    /// <summary>The largest gap, unsigned and in the file's own units, whether it passed or not.</summary>
    public decimal LargestGap { get; internal init; }

    /// <summary>
    /// The gaps beyond the tolerance, largest first; with <see cref="JournalCheckOptions.Balances"/>, earliest first.
    /// At most the 100,000 largest are listed.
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

    /// <summary>
    /// Where every gap looks like the file's own rounding, the tolerance that would pass; otherwise null.
    /// </summary>
    public decimal? RoundingTolerance { get; internal init; }
}
