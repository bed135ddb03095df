using MathNet.Numerics.RootFinding;

namespace Crisis.Sfc.Model.Markets;

/// <summary>Finds the interest rate at which a falling excess demand for loans is gone.</summary>
internal static class RateSearch
{
    /// <summary>How near the rate found is to the root, as a rate per tick.</summary>
    private const double Accuracy = 1e-9;

    /// <summary>The width of the first bracket, as a rate per tick.</summary>
    private const double FirstStep = 0.01;

    private const double StepGrowth = 4;
    private const int MaxIterations = 60;

    /// <summary>
    /// The root from 0 to <paramref name="maxRate"/>, or the bound beyond which it lies. The bracket moves out from a
    /// guess, as most rates barely change.
    /// </summary>
    public static double Root(Func<double, double> excessDemand, double guess, double maxRate)
    {
        bool mustRise = excessDemand(guess) > 0;
        double near = guess;
        for (double step = mustRise ? FirstStep : -FirstStep; ; step *= StepGrowth)
        {
            double far = Math.Clamp(near + step, 0, maxRate);
            if (far == near)
            {
                return far;
            }

            bool isShortOfCredit = excessDemand(far) > 0;
            if (isShortOfCredit != mustRise)
            {
                return RootBetween(excessDemand, near, far);
            }

            near = far;
        }
    }

    private static double RootBetween(Func<double, double> excessDemand, double near, double far)
    {
        double low = Math.Min(near, far);
        double high = Math.Max(near, far);
        double size = Math.Max(Math.Abs(excessDemand(near)), 1);

        // Brent's method also asks for a small residual, which a sum of money or a step in demand never gives; its last
        // estimate is still the root.
        _ = Brent.TryFindRoot(rate => excessDemand(rate) / size, low, high, Accuracy, MaxIterations, out double root);
        return Math.Clamp(root, low, high);
    }
}
