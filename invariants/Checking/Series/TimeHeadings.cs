namespace Crisis.Sfc.Invariants;

/// <summary>Headings that say a column gives the period.</summary>
internal static class TimeHeadings
{
    private static readonly string[] Counters =
    [
        "TICK",
        "TICKS",
        "PERIOD",
        "TIME",
        "T",
        "DATE",
        "ITERATION",
        "TIMESTEP",
        "STEP",
        "ROUND",
        "YEAR",
        "TIMESTAMP",
        "DATETIME",
    ];
    private static readonly string[] Cycles = ["QUARTER", "QTR", "MONTH", "WEEK", "DAY", "HOUR"];

    public static bool Is(string heading) => NeverCycles(heading) || Cycles.Contains(Headings.Plain(heading));

    /// <summary>Whether the period only ever grows within a run, as a quarter or a month does not.</summary>
    public static bool NeverCycles(string heading) => Counters.Contains(Headings.Plain(heading));
}
