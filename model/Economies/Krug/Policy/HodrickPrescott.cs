namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The last point of the Hodrick-Prescott trend through all values so far. The filter is the least-squares fit of a
/// trend whose second differences have 1/λ of the cycle's variance, so a Kalman filter gives that point with no history
/// kept (Harvey and Jaeger 1993).
/// </summary>
/// <param name="smoothing">The penalty λ on changes in the trend's slope.</param>
internal sealed class HodrickPrescott(double smoothing)
{
    // A straight line passes through this many values, so they are fitted exactly.
    private const int ExactFits = 2;

    private int count;
    private double trend;
    private double previousTrend;

    // Of the errors in those two estimates, in units of the cycle's variance.
    private double variance = 1;
    private double previousVariance = 1;
    private double covariance;

    /// <summary>The latest value less the trend.</summary>
    public double Gap { get; private set; }

    public void Add(double value)
    {
        count++;
        if (count <= ExactFits)
        {
            previousTrend = trend;
            trend = value;
            return;
        }

        // Predict: the trend goes on in a straight line.
        double forecast = (2 * trend) - previousTrend;
        double forecastVariance = (4 * variance) - (4 * covariance) + previousVariance + (1 / smoothing);
        double forecastCovariance = (2 * variance) - covariance;

        // Correct: the surprise is shared between the trend and the cycle, in proportion to their variances.
        double surpriseVariance = forecastVariance + 1;
        Gap = (value - forecast) / surpriseVariance;
        previousTrend = trend + (forecastCovariance * Gap);
        trend = forecast + (forecastVariance * Gap);
        previousVariance = variance - (forecastCovariance * forecastCovariance / surpriseVariance);
        variance = forecastVariance / surpriseVariance;
        covariance = forecastCovariance / surpriseVariance;
    }
}
