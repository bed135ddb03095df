namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The last point of the Hodrick-Prescott trend through all values so far. The filter is the least-squares fit of a
/// trend whose second differences have 1/λ of the cycle's variance, so a Kalman filter gives that point with no history
/// kept (Harvey and Jaeger 1993).
/// </summary>
internal sealed class HodrickPrescott(double smoothing)
{
    private int count;
    private (double Now, double Before) trend;

    // The covariances of those two, in units of the cycle's variance. The first two values are fitted exactly.
    private (double Now, double Cross, double Before) error = (1, 0, 1);

    /// <summary>The latest value less the trend.</summary>
    public double Gap { get; private set; }

    public void Add(double value)
    {
        if (++count <= 2)
        {
            trend = (value, trend.Now);
            return;
        }

        double forecast = (2 * trend.Now) - trend.Before;
        double now = (4 * error.Now) - (4 * error.Cross) + error.Before + (1 / smoothing);
        double cross = (2 * error.Now) - error.Cross;
        Gap = (value - forecast) / (now + 1);
        trend = (forecast + (now * Gap), trend.Now + (cross * Gap));
        error = (now / (now + 1), cross / (now + 1), error.Now - (cross * cross / (now + 1)));
    }
}
