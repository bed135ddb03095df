using MathNet.Numerics.RootFinding;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The manual's portfolio problem (5.5): maximise Σ(r_k − s·I_k)·I_k − (r_b + s·B)·B, where assets I are capped and
/// must be paid for with cash or bonds B. Amounts are shares of the loan target.
/// </summary>
internal static class LendingOptimiser
{
    // Of the search for the hurdle, which is a rate per tick.
    private const double Accuracy = 1e-12;
    private const int MaxIterations = 100;

    /// <summary>Each asset's amount, and last the bonds'.</summary>
    /// <param name="returns">r_k, each asset's rate.</param>
    /// <param name="bondRate">r_b.</param>
    /// <param name="slope">s, how far a rate moves against the bank for each unit that it trades.</param>
    /// <param name="cap">The most that it holds of all assets together.</param>
    /// <param name="cash">What it can pay for without bonds.</param>
    public static double[] Solve(double[] returns, double bondRate, double slope, double cap, double cash)
    {
        // At the optimum each asset is bought until its marginal return falls to a hurdle, and bonds are issued until
        // their marginal cost rises to it. The hurdle is zero unless funds or the cap bind.
        double Bought(double rate, double hurdle) => Math.Max(rate - hurdle, 0) / (2 * slope);
        double Issued(double hurdle) => Math.Max(hurdle - bondRate, 0) / (2 * slope);
        double Lent(double hurdle) => returns.Sum(rate => Bought(rate, hurdle));
        double Unfunded(double hurdle) => Lent(hurdle) - Math.Min(cap, cash + Issued(hurdle));

        double hurdle = 0;
        if (Unfunded(0) > 0)
        {
            _ = Brent.TryFindRoot(
                Unfunded,
                lowerBound: 0,
                upperBound: returns.Max(),
                Accuracy,
                MaxIterations,
                out hurdle
            );
        }

        double bonds = Math.Max(Lent(hurdle) - cash, 0);
        return [.. returns.Select(rate => Bought(rate, hurdle)), bonds];
    }
}
