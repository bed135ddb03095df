using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// How banks and funds weigh what they can hold (CRISIS manual, 4.5.4 and 5.6). To add a rule, pass a decision's
/// <see cref="Decision{TView, TResult}.With"/> to <see cref="CrisisModel.With"/>.
/// </summary>
/// <remarks>
/// A rule gives a finite weight for each of <see cref="PortfolioView.Weights"/>, in that order, or the run stops with
/// an <see cref="InvalidOperationException"/>. A negative weight, or one for an instrument that is not on offer, counts
/// as 0, and the rest are scaled to sum to one.
/// </remarks>
public static class PortfolioRules
{
    /// <summary>
    /// A bank's weights: a finite number for each bank's shares, each firm's shares, and last loans to firms. They are
    /// scaled to sum to one.
    /// </summary>
    public static readonly Decision<PortfolioView, IEnumerable<double>> Banks = Declare(
        "banks.portfolio_rule",
        "How a bank divides its portfolio among shares and loans.",
        P.Banks.Adaptation
    );

    /// <summary>
    /// A fund's weights: a finite number for each bank's shares, each firm's shares, gilts, and last bank bonds. They
    /// are scaled to sum to one.
    /// </summary>
    public static readonly Decision<PortfolioView, IEnumerable<double>> Funds = Declare(
        "funds.portfolio_rule",
        "How a fund divides its portfolio among shares, gilts and bank bonds.",
        P.Funds.Adaptation
    );

    // The most that the exponential rule moves a weight in a tick, as a share of itself (4.5.4.4).
    private const double LargestGrowth = 0.99;

    // Keeps an instrument whose return has never moved from taking all of a mean-variance portfolio.
    private const double LeastVariance = 1e-6;

    /// <summary>Exponential adaptive (4.5.4.4): w·(1 + ε·(r − r̄)), kept between ξ and 1 − ξ.</summary>
    internal static IEnumerable<double> Exponential(PortfolioView view, double adaptation, double minWeight)
    {
        double Adapted(double weight, double lead)
        {
            double growth = Math.Clamp(adaptation * lead, -LargestGrowth, LargestGrowth);
            return Math.Clamp(weight * (1 + growth), minWeight, 1 - minWeight);
        }

        return view.Weights.Zip(Leads(view.Returns), Adapted);
    }

    /// <summary>
    /// Logit (equation 2.3): exp(β·r), taken from the best so that it cannot overflow. A null counts as the best.
    /// </summary>
    internal static IEnumerable<double> Logit(IReadOnlyList<double?> returns, double intensity)
    {
        double best = returns.Max() ?? 0;
        return returns.Select(expected => Math.Exp(intensity * ((expected ?? best) - best)));
    }

    private static Decision<PortfolioView, IEnumerable<double>> Declare(
        string key,
        string meaning,
        RealParameter adaptation
    ) =>
        new(
            key,
            meaning,
            ("exponential", () => (me, view) => Exponential(view, me[adaptation], me[P.Portfolios.MinWeight])),
            ("equal", () => Equal),
            ("fixed-loans", () => FixedLoans),
            ("linear", () => Linear),
            ("logit", () => (me, view) => Logit(view.Returns, me[P.Portfolios.Intensity])),
            ("noise", () => Noise),
            ("mean-variance", () => MeanVariance),
            ("risk-averse", () => RiskAverse)
        )
        {
            IsPerAgent = true,
        };

    /// <summary>The fixed distribution (4.5.4.1).</summary>
    private static IEnumerable<double> Equal(AgentContext me, PortfolioView view) => view.Weights.Select(_ => 1.0);

    /// <summary>
    /// The fixed loan weight (4.5.4.2), spread equally over the debts on offer, and the rest over shares.
    /// </summary>
    private static IEnumerable<double> FixedLoans(AgentContext me, PortfolioView view)
    {
        int sharesOnOffer = view.Returns.Take(view.Shares).Count(expected => expected is not null);
        int debtsOnOffer = view.Returns.Skip(view.Shares).Count(expected => expected is not null);
        double loanWeight = me[P.Portfolios.LoanWeight];
        double eachShare = (1 - loanWeight) / Math.Max(sharesOnOffer, 1);
        double eachDebt = loanWeight / Math.Max(debtsOnOffer, 1);
        return view.Weights.Select((_, place) => place < view.Shares ? eachShare : eachDebt);
    }

    /// <summary>Linear adaptive (4.5.4.3, and equation 2.4): w + ε·(r − r̄), and at least ξ.</summary>
    private static IEnumerable<double> Linear(AgentContext me, PortfolioView view)
    {
        double adaptation = me[P.Portfolios.LinearAdaptation];
        double minWeight = me[P.Portfolios.MinWeight];
        double Adapted(double weight, double lead) => Math.Max(weight + (adaptation * lead), minWeight);

        return view.Weights.Zip(Leads(view.Returns), Adapted);
    }

    /// <summary>The noise trader (4.5.4.6): exp(ρ·ln w + N(0, σ²)).</summary>
    private static double[] Noise(AgentContext me, PortfolioView view)
    {
        double[] weights = new double[view.Weights.Count];
        for (int i = 0; i < weights.Length; i++)
        {
            double last = Math.Max(view.Weights[i], me[P.Portfolios.MinWeight]);
            double noise = LogNormal.Sample(me.Random, mu: 0, sigma: me[P.Portfolios.Noise]);
            weights[i] = Math.Pow(last, me[P.Portfolios.NoiseMemory]) * noise;
        }

        return weights;
    }

    /// <summary>The mean-variance investor (equation 2.5), which we simplify by leaving out covariances.</summary>
    private static IEnumerable<double> MeanVariance(AgentContext me, PortfolioView view)
    {
        static double Appeal(double? expected, double variance) => (expected ?? 0) / Math.Max(variance, LeastVariance);

        return view.Returns.Zip(view.Variances, Appeal);
    }

    /// <summary>The simple risk-averse investor (equation 2.6): the linear rule, on returns of r·exp(−θ·σ²).</summary>
    private static IEnumerable<double> RiskAverse(AgentContext me, PortfolioView view)
    {
        double aversion = me[P.Portfolios.RiskAversion];
        double? Discounted(double? expected, double variance) => expected * Math.Exp(-aversion * variance);

        double?[] returns = [.. view.Returns.Zip(view.Variances, Discounted)];
        return Linear(me, view with { Returns = returns });
    }

    /// <summary>r − r̄: each return less the mean of those on offer, and 0 for one that is not.</summary>
    private static IEnumerable<double> Leads(IReadOnlyList<double?> returns)
    {
        double? mean = returns.Average();
        return returns.Select(expected => (expected - mean) ?? 0);
    }
}
