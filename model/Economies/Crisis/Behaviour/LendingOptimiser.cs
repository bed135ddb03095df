using MathNet.Numerics.RootFinding;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The manual's portfolio problem (5.5): maximise Σ(r_k − s·I_k)·I_k − (r_b + s·B)·B, where assets I are capped and
/// must be paid for with cash or bonds B. Amounts are shares of the loan target.
/// </summary>
internal static class LendingOptimiser
{
    /// <summary>Each asset's amount, and last the bonds'.</summary>
    public static double[] Solve(double[] returns, double bondRate, double slope, double cap, double cash)
    {
        // At the optimum each asset is bought until its marginal return falls to a hurdle, which is zero unless funds
        // or the cap bind.
        double Bought(double rate, double hurdle) => Math.Max(rate - hurdle, 0) / (2 * slope);
        double Lent(double hurdle) => returns.Sum(rate => Bought(rate, hurdle));
        double Unfunded(double hurdle) => Lent(hurdle) - Math.Min(cap, cash + Bought(hurdle, bondRate));

        double hurdle = 0;
        if (Unfunded(0) > 0)
        {
            _ = Brent.TryFindRoot(Unfunded, 0, returns.Max(), 1e-12, 100, out hurdle);
        }

        return [.. returns.Select(rate => Bought(rate, hurdle)), Math.Max(Lent(hurdle) - cash, 0)];
    }
}
