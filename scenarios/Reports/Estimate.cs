using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A mean over seeds with its 95% interval, by Student's t. One seed gives no interval, and the margin is then NaN.
/// </summary>
internal readonly record struct Estimate(double Mean, double Margin, long Count)
{
    public bool ExcludesZero => Math.Abs(Mean) > Margin;

    public static Estimate Of(RunningStatistics sample) =>
        new(
            sample.Mean,
            sample.Count < 2
                ? double.NaN
                : StudentT.InvCDF(0, 1, sample.Count - 1, 0.975) * sample.StandardDeviation / Math.Sqrt(sample.Count),
            sample.Count
        );
}
