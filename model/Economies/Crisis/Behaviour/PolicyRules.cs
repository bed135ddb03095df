using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The government's and the central bank's decisions (CRISIS manual, 4.7 and 4.13). To add a rule to one, pass its
/// <see cref="Decision{TView, TResult}.With"/> to <see cref="CrisisModel.With"/>.
/// </summary>
public static class PolicyRules
{
    /// <summary>
    /// The government's budget for wages, goods and welfare in this tick, in whole units of the currency (4.7.2.7). A
    /// rule's answer is kept between 0 and what the government has in its account.
    /// </summary>
    public static readonly Decision<BudgetView, double> Budget = new(
        "government.budget_rule",
        "How the government sets its budget: what it has above its target, or failing that most of last tick's taxes "
            + "less a slice of recent rescues (balanced); or a given sum (remote).",
        ("balanced", () => BudgetFromRevenue),
        ("remote", () => RemoteBudget)
    );

    /// <summary>
    /// The policy rate until the next tick's decision, per tick, with 0.01 for 1% (4.13.2.1). A rule's answer is kept
    /// between 0 and 10.
    /// </summary>
    public static readonly Decision<PolicyView, double> Rate = new(
        "central_bank.rate_rule",
        "How the central bank sets the policy rate: it follows output (output); stays at the base rate (fixed); "
            + "or follows the textbook Taylor rule (taylor).",
        ("output", () => RateFollowingOutput),
        ("fixed", () => BaseRate),
        ("taylor", () => TaylorRate)
    );

    /// <summary>
    /// Whether the central bank lends for a tick to a bank that cannot settle and can get no repo (4.13.2.2). If it
    /// does not, the payment fails.
    /// </summary>
    public static readonly Decision<LoanRequest, bool> UnsecuredLending = new(
        "central_bank.unsecured_loans",
        "When the central bank lends to a bank that has run out of collateral: never; "
            + "if the bank's risk is low and it has no such loan (low-risk); or always.",
        ("never", () => (_, _) => false),
        ("low-risk", () => IsLowRisk),
        ("always", () => (_, _) => true)
    );

    // ε of 4.13.2.1.1, which keeps the logarithm finite when output stops.
    private const double LeastOutput = 1e-10;

    // The classical Taylor rule's r* and π*, in percent a year, and its θ for both gaps (4.13.2.1).
    private const double NeutralRealRate = 2;
    private const double InflationTarget = 2;
    private const double GapResponse = 0.5;

    private const double Percent = 100;
    private const double TicksPerYear = 4;

    /// <summary>Any surplus, or else a share of the taxes less an even slice of the rescues (4.7.2.7).</summary>
    internal static double BalancedBudget(BudgetView view, double taxSpent, int horizon) =>
        view.Surplus > 0 ? view.Surplus : (view.Taxes * taxSpent) - (view.Rescues / horizon);

    /// <summary>The classical Taylor rule (4.13.2.1), all in percent, with rates for a year.</summary>
    internal static double Taylor(double inflation, double gap) =>
        inflation + NeutralRealRate + (GapResponse * (inflation - InflationTarget)) + (GapResponse * gap);

    /// <summary>An exponential mean of output, oldest first, with weight 2/(β + 1) (4.13.2.1.1).</summary>
    internal static double RecentOutput(IReadOnlyCollection<double> outputs, double smoothing)
    {
        double weight = 2 / (smoothing + 1);
        return outputs.Aggregate((mean, output) => mean + (weight * (output - mean)));
    }

    private static double BudgetFromRevenue(AgentContext me, BudgetView view) =>
        BalancedBudget(view, me[P.Government.TaxSpent], me[P.Government.RescueHorizon]);

    private static double RemoteBudget(AgentContext me, BudgetView view) => me[P.Government.RemoteBudget];

    private static double BaseRate(AgentContext me, PolicyView view) => me[P.CentralBank.Rate];

    /// <summary>
    /// Δr = η·ln(recent output / mean output), of 4.13.2.1.1. As in the original program it is added to the base rate,
    /// since added to last tick's rate it would drift.
    /// </summary>
    private static double RateFollowingOutput(AgentContext me, PolicyView view)
    {
        double recentOutput = RecentOutput(view.Outputs, me[P.CentralBank.Smoothing]);
        double change = me[P.CentralBank.OutputResponse] * OutputGap(recentOutput, view.Outputs);
        return RateInForce(me, me[P.CentralBank.Rate] + change);
    }

    /// <summary>Measuring the output gap from the window's mean is our choice.</summary>
    private static double TaylorRate(AgentContext me, PolicyView view)
    {
        double gap = OutputGap(view.Outputs.Last(), view.Outputs);
        double percentAYear = Taylor(Percent * view.Inflation, Percent * gap);
        return RateInForce(me, percentAYear / (Percent * TicksPerYear));
    }

    /// <summary>The logarithm of an output over the window's mean.</summary>
    private static double OutputGap(double output, IReadOnlyCollection<double> window) =>
        Math.Log(Math.Max(output, LeastOutput) / Math.Max(window.Average(), LeastOutput));

    /// <summary>The base rate until the rule starts, and then the rule's rate, kept above the floor.</summary>
    private static double RateInForce(AgentContext me, double ruleRate)
    {
        if (me.Tick < me[P.CentralBank.RuleFrom])
        {
            return me[P.CentralBank.Rate];
        }

        double lowest = me[P.CentralBank.Floor] + me[P.CentralBank.Spread];
        return Math.Max(ruleRate, lowest);
    }

    /// <summary>Risk assessment (4.13.2.2.3).</summary>
    private static bool IsLowRisk(AgentContext me, LoanRequest request) =>
        request.Risk < me[P.CentralBank.RiskLimit] && !request.HasOne;
}
