using MathNet.Numerics;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A least-squares line through evenly spaced values.</summary>
/// <param name="First">The line's height at the first value, which is step 0.</param>
/// <param name="Slope">Its rise in a step.</param>
/// <param name="Deviation">The standard deviation of the residuals.</param>
/// <param name="Count">How many values it was fitted to.</param>
internal readonly record struct Trend(double First, double Slope, double Deviation, int Count)
{
    // The intercept and the slope, each of which uses up a degree of freedom.
    private const int Coefficients = 2;

    /// <summary>With too few values to leave a residual, the line is flat at the latest.</summary>
    public static Trend Of(IEnumerable<double> series)
    {
        double[] values = [.. series];
        if (values.Length <= Coefficients)
        {
            return new Trend(values[^1], Slope: 0, Deviation: 0, values.Length);
        }

        double[] steps = Generate.LinearRange(0, values.Length - 1);
        (double first, double slope) = Fit.Line(steps, values);
        double squares = 0;
        for (int step = 0; step < values.Length; step++)
        {
            double residual = values[step] - first - (slope * step);
            squares += residual * residual;
        }

        double deviation = Math.Sqrt(squares / (values.Length - Coefficients));
        return new Trend(first, slope, deviation, values.Length);
    }

    public double At(int step) => First + (Slope * step);

    /// <summary>A quantity's forecast, so never negative. Step 0 is the first after the values.</summary>
    public double Ahead(int step) => Math.Max(At(Count + step), 0);
}
