namespace Crisis.Sfc.Scenarios;

/// <summary>A series of which a report keeps only every so many ticks.</summary>
internal static class ThinnedSeries
{
    /// <summary>
    /// Adds a value to a thinned series. A count of failures that is not kept goes to the last that was, so that none
    /// is lost.
    /// </summary>
    public static void Add(List<double> series, string name, double value, bool isKept)
    {
        if (isKept)
        {
            series.Add(value);
        }
        else if (IsCount(name))
        {
            series[^1] += value;
        }
    }

    /// <summary>Whether a series counts failures, so that it is summed over ticks and not averaged.</summary>
    public static bool IsCount(string name) => name.EndsWith("_failures", StringComparison.Ordinal);
}
