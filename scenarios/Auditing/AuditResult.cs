using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>What an audit of a run folder found.</summary>
public sealed record AuditResult
{
    internal AuditResult() { }

    /// <summary>Whether nothing was found.</summary>
    public bool Consistent => Violations.Count == 0;

    /// <summary>Whether a stored journal was replayed; otherwise the scenario was run again.</summary>
    public bool FromJournal { get; internal init; }

    /// <summary>
    /// Whether the run finished writing its folder. If not, the audit covers the ticks that it stored.
    /// </summary>
    public bool IsComplete { get; internal init; }

    /// <summary>The last tick audited.</summary>
    public int Ticks { get; internal init; }

    /// <summary>The entries replayed.</summary>
    public long Entries { get; internal init; }

    /// <summary>The digest that they give.</summary>
    public string Digest { get; internal init; } = "";

    /// <summary>
    /// Broken rules, and damage to the folder under the names <c>order</c>, <c>sha256</c>, <c>digest</c>, <c>row</c>
    /// and <c>closing-balance</c>; earliest first.
    /// </summary>
    public IReadOnlyList<Finding> Violations { get; internal init; } = [];

    /// <summary>How each rule fared, null if it could not be checked, and what of it a journal leaves out.</summary>
    public IReadOnlyList<(string Id, RuleStatus? Status, string? Limit)> Rules { get; internal init; } = [];
}
