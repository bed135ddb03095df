using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>The figures that a run is judged by, from the end of its burn-in (equations 5.16 to 5.18).</summary>
internal sealed class StabilityLoss
{
    private readonly RunningStatistics inflation = new();
    private readonly RunningStatistics outputGap = new();

    public double FiscalCost { get; set; }

    public int Bailouts { get; set; }

    /// <summary>Of banks and firms.</summary>
    public int Failures { get; set; }

    public double InflationVariance => inflation.Count > 1 ? inflation.Variance : 0;

    public double OutputGapVariance => outputGap.Count > 1 ? outputGap.Variance : 0;

    /// <summary>
    /// The form that gives table 5.7. The printed one adds 0.1 of the policy rate's variance and takes the cost of a
    /// single bailout, and does not.
    /// </summary>
    public static double Of(
        double inflationVariance,
        double outputGapVariance,
        double costInMillions,
        double bailouts,
        double failures,
        double macroWeight
    ) =>
        Portable.Lerp(
            0.01 * (costInMillions + bailouts + failures),
            inflationVariance + (0.5 * outputGapVariance),
            macroWeight
        );

    public double Value(double macroWeight) =>
        Of(InflationVariance, OutputGapVariance, FiscalCost / 1e6, Bailouts, Failures, macroWeight);

    public void AddYear(Indicators year)
    {
        inflation.Push(year.Inflation);
        outputGap.Push(year.OutputGap);
    }
}
