using MathNet.Numerics.Statistics;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// Basel II leverage (manual, 5.9): λ = z/σ, with σ² = wᵀΣw·(1 + w_L²) over an exponentially weighted covariance Σ of
/// share returns.
/// </summary>
internal sealed class ValueAtRisk
{
    private readonly List<double> warmUp = [];
    private double[]? means;
    private double[,]? covariance;
    private double? learnedLimit;

    public double Decide(AgentContext me, BankView bank)
    {
        double deviation = Observe(bank, me[P.Banks.VarWeight]);
        double constant = me[P.Banks.Leverage];
        if (me.Tick <= me[P.Banks.VarFrom])
        {
            warmUp.Add(constant * deviation);
            return constant;
        }

        double limit =
            me[P.Banks.LearnVarLimit] && warmUp.Count > 0 ? learnedLimit ??= warmUp.Median() : me[P.Banks.VarLimit];
        double leverage = Math.Min(
            Math.Max(deviation > 0 ? limit / deviation : double.PositiveInfinity, me[P.Banks.MinLeverage]),
            me[P.Banks.MaxLeverage]
        );
        return Portable.Lerp(
            constant,
            leverage,
            Math.Min((double)(me.Tick - me[P.Banks.VarFrom]) / me[P.Banks.VarBlend], 1)
        );
    }

    /// <summary>Takes in the latest returns, and gives σ.</summary>
    public double Observe(BankView bank, double weight)
    {
        int count = bank.ShareReturns.Count;
        means = means ?? new double[count];
        covariance = covariance ?? new double[count, count];
        double[] surprises =
        [
            .. bank.ShareReturns.Select((latest, i) => latest - (means[i] = Portable.Lerp(means[i], latest, weight))),
        ];
        double[] weights = [.. bank.Weights];
        double variance = 0;
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
            {
                covariance[i, j] = Portable.Lerp(covariance[i, j], surprises[i] * surprises[j], weight);
                variance += weights[i] * covariance[i, j] * weights[j];
            }
        }

        return Math.Sqrt(Math.Max(variance, 0) * (1 + (weights[^1] * weights[^1])));
    }
}
