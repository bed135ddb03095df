using MathNet.Numerics;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A least-squares line through evenly spaced values, and the deviation of its residuals.</summary>
internal readonly record struct Trend(double First, double Slope, double Deviation, int Count)
{
    public static Trend Of(IEnumerable<double> series)
    {
        double[] values = [.. series];
        if (values.Length < 3)
        {
            return new Trend(values[^1], 0, 0, values.Length);
        }

        (double first, double slope) = Fit.Line(Generate.LinearRange(0, values.Length - 1), values);
        double squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double residual = values[i] - first - (slope * i);
            squares += residual * residual;
        }

        return new Trend(first, slope, Math.Sqrt(squares / (values.Length - 2)), values.Length);
    }

    public double At(int step) => First + (Slope * step);

    /// <summary>A quantity's forecast, so never negative. Step 0 is the first after the values.</summary>
    public double Ahead(int step) => Math.Max(At(Count + step), 0);
}
