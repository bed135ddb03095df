namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The government's and the central bank's decisions.</summary>
internal static class PolicyRules
{
    // ε of 4.13.2.1.1, which keeps the logarithm finite when output stops.
    private const double LeastOutput = 1e-10;

    /// <summary>4.7.2.7: spend what is above the target, or else most of last tick's taxes less a slice of recent rescues.</summary>
    public static Amount Budget(Amount cash, Amount target, Amount lastTaxes, double taxSpent, Amount recentRescues, int horizon) =>
        cash > target ? cash - target : Amount.Min(Amount.Max(lastTaxes.Times(taxSpent) - recentRescues.Times(1.0 / horizon), Amount.Zero), cash);

    /// <summary>4.13.2.1.1: an exponential mean of output, oldest first, with weight 2/(β+1).</summary>
    public static double RecentOutput(IReadOnlyCollection<double> outputs, double smoothing) =>
        outputs.Aggregate((mean, output) => mean + (2 / (smoothing + 1) * (output - mean)));

    /// <summary>4.13.2.1.1: η·ln(recent output / mean output).</summary>
    public static double RateChange(IReadOnlyCollection<double> outputs, double smoothing, double response) =>
        response * Math.Log(Math.Max(RecentOutput(outputs, smoothing), LeastOutput) / Math.Max(outputs.Average(), LeastOutput));
}
