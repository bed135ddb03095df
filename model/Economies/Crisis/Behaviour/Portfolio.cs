using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>An investor's weights under the exponential adaptive rule (manual, 4.5.4.4).</summary>
internal sealed class Portfolio(int instruments)
{
    private readonly double[] weights = [.. Enumerable.Repeat(1.0 / instruments, instruments)];

    public double this[int instrument] => weights[instrument];

    /// <summary>Moves weight to what returns more than the mean. An instrument with no return is not on offer, and gets none.</summary>
    public void Adapt(ReadOnlySpan<double?> returns, double adaptation, double minWeight)
    {
        (double sum, int count) = (0, 0);
        foreach (double? expected in returns)
        {
            (sum, count) = expected is { } known ? (sum + known, count + 1) : (sum, count);
        }

        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = returns[i] is { } expected
                ? Math.Clamp(weights[i] * (1 + Math.Clamp(adaptation * (expected - (sum / count)), -0.99, 0.99)), minWeight, 1 - minWeight)
                : 0;
        }

        double total = weights.Sum();
        for (int i = 0; i < weights.Length && total > 0; i++)
        {
            weights[i] /= total;
        }
    }
}

/// <summary>The median of the last few returns.</summary>
internal sealed class ExpectedReturn(int memory, double opening)
{
    private readonly Queue<double> recent = new([opening]);

    public double Value { get; private set; } = opening;

    public void Observe(double latest)
    {
        recent.Enqueue(latest);
        if (recent.Count > memory)
        {
            recent.Dequeue();
        }

        Value = ArrayStatistics.MedianInplace(recent.ToArray());
    }
}
