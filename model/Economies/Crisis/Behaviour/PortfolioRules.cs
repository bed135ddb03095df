using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// How banks and funds weigh what they can hold (manual, 4.5.4 and 5.6). A rule's weights are scaled to sum to one.
/// </summary>
public static class PortfolioRules
{
    /// <summary>A bank's weights.</summary>
    public static readonly Decision<PortfolioView, IEnumerable<double>> Banks = Declare(
        "banks.portfolio_rule",
        P.Banks.Adaptation
    );

    /// <summary>A fund's weights.</summary>
    public static readonly Decision<PortfolioView, IEnumerable<double>> Funds = Declare(
        "funds.portfolio_rule",
        P.Funds.Adaptation
    );

    // Keeps an instrument whose return has never moved from taking all of a mean-variance portfolio.
    private const double LeastVariance = 1e-6;

    /// <summary>w·(1 + ε(r − r̄)), kept between ξ and 1 − ξ.</summary>
    internal static IEnumerable<double> Exponential(PortfolioView view, double adaptation, double minWeight) =>
        view.Weights.Zip(Leads(view.Returns), (weight, lead) =>
            Math.Clamp(weight * (1 + Math.Clamp(adaptation * lead, -0.99, 0.99)), minWeight, 1 - minWeight)
        );

    /// <summary>exp(βr), taken from the best so that it cannot overflow.</summary>
    internal static IEnumerable<double> Logit(IReadOnlyList<double?> returns, double intensity)
    {
        double best = returns.Max() ?? 0;
        return returns.Select(expected => Math.Exp(intensity * ((expected ?? best) - best)));
    }

    private static Decision<PortfolioView, IEnumerable<double>> Declare(string key, RealParameter adaptation) =>
        new(
            key,
            "How it weighs what it can hold.",
            ("exponential", () => (me, view) => Exponential(view, me[adaptation], me[P.Portfolios.MinWeight])),
            ("equal", () => (_, view) => view.Weights.Select(_ => 1.0)),
            ("fixed-loans", () => FixedLoans),
            ("linear", () => (me, view) => Linear(me, view.Weights, view.Returns)),
            ("logit", () => (me, view) => Logit(view.Returns, me[P.Portfolios.Intensity])),
            ("noise", () =>
                (me, view) =>
                    view.Weights.Select(weight =>
                        Math.Pow(Math.Max(weight, me[P.Portfolios.MinWeight]), me[P.Portfolios.NoiseMemory])
                        * LogNormal.Sample(me.Random, 0, me[P.Portfolios.Noise])
                    )
            ),
            ("mean-variance", () =>
                (_, view) =>
                    view.Returns.Zip(view.Variances, (expected, variance) =>
                        (expected ?? 0) / Math.Max(variance, LeastVariance)
                    )
            ),
            ("risk-averse", () =>
                (me, view) =>
                    Linear(
                        me,
                        view.Weights,
                        [
                            .. view.Returns.Zip(view.Variances, (expected, variance) =>
                                expected * Math.Exp(-me[P.Portfolios.RiskAversion] * variance)
                            ),
                        ]
                    )
            )
        )
        {
            IsPerAgent = true,
        };

    /// <summary>Each return less the mean.</summary>
    private static IEnumerable<double> Leads(IReadOnlyList<double?> returns)
    {
        double? mean = returns.Average();
        return returns.Select(expected => expected - mean ?? 0);
    }

    private static IEnumerable<double> Linear(
        AgentContext me,
        IReadOnlyList<double> weights,
        IReadOnlyList<double?> returns
    ) =>
        weights.Zip(Leads(returns), (weight, lead) =>
            Math.Max(weight + (me[P.Portfolios.LinearAdaptation] * lead), me[P.Portfolios.MinWeight])
        );

    private static IEnumerable<double> FixedLoans(AgentContext me, PortfolioView view)
    {
        int shares = view.Returns.Take(view.Shares).Count(expected => expected is not null);
        int loans = view.Returns.Skip(view.Shares).Count(expected => expected is not null);
        return view.Weights.Select(
            (_, i) =>
                i < view.Shares
                    ? (1 - me[P.Portfolios.LoanWeight]) / Math.Max(shares, 1)
                    : me[P.Portfolios.LoanWeight] / Math.Max(loans, 1)
        );
    }
}
