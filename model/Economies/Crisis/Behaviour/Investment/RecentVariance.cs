namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>An exponentially weighted variance of an instrument's returns (equations 2.7 and 2.8).</summary>
internal sealed class RecentVariance
{
    private double? mean;

    public double Value { get; private set; }

    public void Observe(double latest, double weight)
    {
        mean = Portable.Lerp(mean ?? latest, latest, weight);
        double surprise = latest - mean.Value;
        Value = Portable.Lerp(Value, surprise * surprise, weight);
    }
}
