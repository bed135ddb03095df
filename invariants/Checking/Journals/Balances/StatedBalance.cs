namespace Crisis.Sfc.Invariants;

/// <summary>One balance as a file states it.</summary>
/// <param name="Key">Whose.</param>
/// <param name="Amount">Null if it is listed with no amount.</param>
/// <param name="Location">Where.</param>
internal sealed record StatedBalance(BalanceKey Key, decimal? Amount, Location Location)
{
    public string Run { get; init; } = "";

    /// <summary>In a file of many ticks.</summary>
    public Moment? Tick { get; init; }

    /// <summary>The row, if it has our own accounts.</summary>
    public JournalRow? Own { get; init; }

    /// <summary>Whether its label says that it sums the others.</summary>
    public bool IsCalledTotal =>
        Key.Agent.Equals("system", StringComparison.OrdinalIgnoreCase) || TotalLabels.Is(Key.Agent);
}
