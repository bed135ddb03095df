using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// What investors expect of an instrument: the median of its last returns. The original program forecasts shares in
/// this way, and we do so for debts too.
/// </summary>
/// <param name="memory">How many returns count.</param>
/// <param name="opening">What is expected at first. It counts as the oldest return.</param>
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
