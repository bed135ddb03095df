using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>The figures that a run is judged by, from the end of its burn-in (equations 5.16 to 5.18).</summary>
internal sealed class StabilityLoss
{
    // α_x in equation 5.16, and α^FS in equation 5.17.
    private const double OutputGapWeight = 0.5;
    private const double FinancialScale = 0.01;

    private const double Million = 1e6;

    private readonly RunningStatistics inflation = new();
    private readonly RunningStatistics outputGap = new();

    /// <summary>What bailouts and deposit insurance have cost, in units of the currency.</summary>
    public double FiscalCost { get; set; }

    public int Bailouts { get; set; }

    /// <summary>How many banks and firms have closed. Shadow banks do not count.</summary>
    public int Failures { get; set; }

    public double InflationVariance => inflation.Count > 1 ? inflation.Variance : 0;

    public double OutputGapVariance => outputGap.Count > 1 ? outputGap.Variance : 0;

    /// <summary>
    /// The loss, in the form that reproduces table 5.7. The printed equations do not: they add 0.1 of the policy rate's
    /// variance, and take the cost of a single bailout.
    /// </summary>
    public static double Of(
        double inflationVariance,
        double outputGapVariance,
        double costInMillions,
        double bailouts,
        double failures,
        double macroWeight
    )
    {
        double macroeconomic = inflationVariance + (OutputGapWeight * outputGapVariance);
        double financial = FinancialScale * (costInMillions + bailouts + failures);
        return Portable.Lerp(financial, macroeconomic, macroWeight);
    }

    public double Value(double macroWeight) =>
        Of(InflationVariance, OutputGapVariance, FiscalCost / Million, Bailouts, Failures, macroWeight);

    public void AddYear(Indicators year)
    {
        inflation.Push(year.Inflation);
        outputGap.Push(year.OutputGap);
    }
}
