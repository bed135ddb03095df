using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The government's and the central bank's decisions (manual, 4.7 and 4.13).</summary>
public static class PolicyRules
{
    /// <summary>The government's budget. It never spends more than it has.</summary>
    public static readonly Decision<BudgetView, double> Budget = new(
        "government.budget_rule",
        "It spends what it has above its target, or else most of last tick's taxes less a slice of recent rescues; or a given sum.",
        ("balanced", () =>
            (me, view) => BalancedBudget(view, me[P.Government.TaxSpent], me[P.Government.RescueHorizon])
        ),
        ("remote", () => (me, _) => me[P.Government.RemoteBudget])
    );

    /// <summary>The policy rate for a tick.</summary>
    public static readonly Decision<PolicyView, double> Rate = new(
        "central_bank.rate_rule",
        "The rate follows output; stays at the base rate; or follows the textbook Taylor rule.",
        ("output", () =>
            (me, view) =>
                FromRuleOn(
                    me,
                    me[P.CentralBank.Rate]
                        + RateChange(view.Outputs, me[P.CentralBank.Smoothing], me[P.CentralBank.OutputResponse])
                )
        ),
        ("fixed", () => (me, _) => me[P.CentralBank.Rate]),
        ("taylor", () =>
            (me, view) =>
                FromRuleOn(
                    me,
                    Taylor(
                        100 * view.Inflation,
                        100
                            * Math.Log(
                                Math.Max(view.Outputs.Last(), LeastOutput)
                                    / Math.Max(view.Outputs.Average(), LeastOutput)
                            )
                    ) / 400
                )
        )
    );

    /// <summary>Whether the central bank lends to a bank that has run out of collateral.</summary>
    public static readonly Decision<LoanRequest, bool> UnsecuredLending = new(
        "central_bank.unsecured_loans",
        "Whether it lends to a bank that has run out of collateral: never; if its risk is low and it has no such loan; or always.",
        ("never", () => (_, _) => false),
        ("low-risk", () => (me, request) => request.Risk < me[P.CentralBank.RiskLimit] && !request.HasOne),
        ("always", () => (_, _) => true)
    );

    // ε of 4.13.2.1.1, which keeps the logarithm finite when output stops.
    private const double LeastOutput = 1e-10;

    /// <summary>4.7.2.7.</summary>
    internal static double BalancedBudget(BudgetView view, double taxSpent, int horizon) =>
        view.Surplus > 0 ? view.Surplus : (view.Taxes * taxSpent) - (view.Rescues / horizon);

    /// <summary>Taylor (1993), in percent a year: π + 2 + ½(π − 2) + ½·gap.</summary>
    internal static double Taylor(double inflation, double gap) =>
        inflation + 2 + (0.5 * (inflation - 2)) + (0.5 * gap);

    /// <summary>4.13.2.1.1: an exponential mean of output, oldest first, with weight 2/(β+1).</summary>
    internal static double RecentOutput(IReadOnlyCollection<double> outputs, double smoothing) =>
        outputs.Aggregate((mean, output) => mean + (2 / (smoothing + 1) * (output - mean)));

    /// <summary>4.13.2.1.1: η·ln(recent output / mean output).</summary>
    internal static double RateChange(IReadOnlyCollection<double> outputs, double smoothing, double response) =>
        response
        * Math.Log(Math.Max(RecentOutput(outputs, smoothing), LeastOutput) / Math.Max(outputs.Average(), LeastOutput));

    private static double FromRuleOn(AgentContext me, double rate) =>
        me.Tick >= me[P.CentralBank.RuleFrom]
            ? Math.Max(rate, me[P.CentralBank.Floor] + me[P.CentralBank.Spread])
            : me[P.CentralBank.Rate];
}
