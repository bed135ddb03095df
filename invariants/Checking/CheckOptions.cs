namespace Crisis.Sfc.Invariants;

/// <summary>How to check a file.</summary>
public record CheckOptions
{
    /// <summary>
    /// The largest gap that passes, in the file's own units: zero or more, or the check throws
    /// <see cref="InputException"/>. By default only floating-point noise passes: 1e-8 of the sum of an identity's
    /// absolute terms, or 2.4e-7 for float32 columns.
    /// </summary>
    public decimal? Tolerance { get; init; }

    /// <summary>Settles what the file leaves ambiguous.</summary>
    public TableOptions Table { get; init; } = new();
}

/// <summary>How to check series.</summary>
public sealed record SeriesCheckOptions : CheckOptions
{
    /// <summary>
    /// The headings of the columns that tell runs or agents apart, so that no lag reaches from one into another. Empty
    /// for one unbroken series; by default they are found from the table.
    /// </summary>
    public IReadOnlyList<string>? By { get; init; }
}

/// <summary>How to check a journal.</summary>
public sealed record JournalCheckOptions : CheckOptions
{
    /// <summary>The path of a file of opening balances; without one they are zero.</summary>
    public string? Opening { get; init; }

    /// <summary>The path of a file of closing balances to compare with the replay.</summary>
    public string? Closing { get; init; }

    /// <summary>
    /// The path of a file with the columns <c>tick,agent,amount</c>: closing balances of any number of ticks, each
    /// compared with the replay. Without <see cref="Opening"/>, a tick before the journal's first is the opening.
    /// </summary>
    public string? Balances { get; init; }

    /// <summary>
    /// Whether the closing balances list only some agents, on purpose. By default an agent that has money and is
    /// missing is a finding.
    /// </summary>
    public bool PartialClosing { get; init; }

    /// <summary>Whether all the journal's legs are one entry, so that a sum of zero makes it consistent.</summary>
    public bool OneEntry { get; init; }

    /// <summary>Whether to stop at the first tick that fails, without waiting for the rest of a stream.</summary>
    public bool Stop { get; init; }

    /// <summary>Whether a balance below zero at the end of a tick is a finding.</summary>
    public bool NoOverdrafts { get; init; }

    /// <summary>
    /// The agents that may still go below zero under <see cref="NoOverdrafts"/>, such as those that issue money.
    /// </summary>
    public IReadOnlyList<string> MayOverdraw { get; init; } = [];

    /// <summary>
    /// Headings by role, where the usual names are not used; an empty heading says that no column has the role. A role
    /// with the prefix <c>opening.</c>, <c>closing.</c> or <c>balances.</c> is for that file. The roles are tick,
    /// entry, flow, agent, sector, account, counterparty, amount, quantity, payer, payee, debit, credit, side, currency
    /// and run; for any other the check throws <see cref="InputException"/>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();
}
