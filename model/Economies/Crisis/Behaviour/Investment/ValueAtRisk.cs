using MathNet.Numerics.Statistics;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// One bank's Basel II leverage (5.9): λ = z/σ (equation 2.19), with σ² = wᵀΣw·(1 + w_L²) over an exponentially
/// weighted covariance Σ of share returns. The bounds on λ, and its gradual start, follow the original program.
/// </summary>
internal sealed class ValueAtRisk
{
    // Leverage times σ in each tick before VaR starts: the z that each would imply.
    private readonly List<double> warmUpLimits = [];
    private double[]? means;
    private double[,]? covariance;
    private double? learnedLimit;

    public double Decide(AgentContext me, BankView bank)
    {
        double deviation = Observe(bank, me[P.Banks.VarWeight]);
        double constantLeverage = me[P.Banks.Leverage];
        int ticksInForce = me.Tick - me[P.Banks.VarFrom];
        if (ticksInForce <= 0)
        {
            warmUpLimits.Add(constantLeverage * deviation);
            return constantLeverage;
        }

        double limit = Limit(me);
        double allowed = deviation > 0 ? limit / deviation : double.PositiveInfinity;

        // Not a clamp: the most overrides the least if they cross.
        double bounded = Math.Min(Math.Max(allowed, me[P.Banks.MinLeverage]), me[P.Banks.MaxLeverage]);
        double shareInForce = Math.Min((double)ticksInForce / me[P.Banks.VarBlend], 1);
        return Portable.Lerp(constantLeverage, bounded, shareInForce);
    }

    /// <summary>Takes in the latest returns with the weight m, and gives σ.</summary>
    public double Observe(BankView bank, double weight)
    {
        double[] surprises = UpdateMeans(bank.ShareReturns, weight);
        double[] portfolio = [.. bank.Weights];
        int shares = surprises.Length;
        covariance ??= new double[shares, shares];

        double shareVariance = 0;
        for (int i = 0; i < shares; i++)
        {
            for (int j = 0; j < shares; j++)
            {
                covariance[i, j] = Portable.Lerp(covariance[i, j], surprises[i] * surprises[j], weight);
                shareVariance += portfolio[i] * covariance[i, j] * portfolio[j];
            }
        }

        double loanWeight = portfolio[^1];
        return Math.Sqrt(Math.Max(shareVariance, 0) * (1 + (loanWeight * loanWeight)));
    }

    /// <summary>Returns how far each return lies above its new mean.</summary>
    private double[] UpdateMeans(IReadOnlyList<double> returns, double weight)
    {
        means ??= new double[returns.Count];
        double[] surprises = new double[returns.Count];
        for (int i = 0; i < surprises.Length; i++)
        {
            double latest = returns[i];
            means[i] = Portable.Lerp(means[i], latest, weight);
            surprises[i] = latest - means[i];
        }

        return surprises;
    }

    /// <summary>z, which the manual learns from the warm-up and the original program fixes.</summary>
    private double Limit(AgentContext me)
    {
        if (!me[P.Banks.LearnVarLimit] || warmUpLimits.Count == 0)
        {
            return me[P.Banks.VarLimit];
        }

        learnedLimit ??= warmUpLimits.Median();
        return learnedLimit.Value;
    }
}
