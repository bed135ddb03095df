using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The median of the last few returns.</summary>
internal sealed class ExpectedReturn(int memory, double opening)
{
    private readonly Queue<double> recent = new([opening]);

    public double Value { get; private set; } = opening;

    public void Observe(double latest)
    {
        recent.Remember(latest, memory);
        Value = ArrayStatistics.MedianInplace(recent.ToArray());
    }
}

/// <summary>An exponentially weighted variance (manual, equations 2.7 and 2.8).</summary>
internal sealed class RecentVariance
{
    private double? mean;

    public double Value { get; private set; }

    public void Observe(double latest, double weight)
    {
        mean = Portable.Lerp(mean ?? latest, latest, weight);
        Value = Portable.Lerp(Value, (latest - mean.Value) * (latest - mean.Value), weight);
    }
}
