using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A household's decisions (CRISIS manual, 4.6.2). Money is in whole units of the currency. To add a rule to one, pass
/// its <see cref="Decision{TView, TResult}.With"/> to <see cref="CrisisModel.With"/>.
/// </summary>
public static class HouseholdRules
{
    /// <summary>
    /// The money that it means to spend on goods in this tick (4.6.2.1). A rule's answer is kept between 0 and
    /// <see cref="HouseholdView.Deposits"/>.
    /// </summary>
    public static readonly Decision<HouseholdView, double> Budget = new(
        "households.budget_rule",
        "How a household sets its budget: a share of its deposits (propensity); a given sum (fixed); "
            + "that sum with noise (noisy); or an exponential mean of the first (smoothed).",
        ("propensity", () => PropensityBudget),
        ("fixed", () => FixedBudget),
        ("noisy", () => NoisyBudget),
        ("smoothed", NewSmoothedBudget)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// The money that it pays into its fund in this tick, or if negative asks back (4.6.2.4). It pays in at most
    /// <see cref="HouseholdView.Deposits"/>, and asks back at most <see cref="HouseholdView.Savings"/>.
    /// </summary>
    public static readonly Decision<HouseholdView, double> Saving = new(
        "households.saving_rule",
        "How a household saves: it moves its fund holding towards a target (threshold), or leaves it alone (none).",
        ("threshold", () => SavingTowardsTarget),
        ("none", () => NoSaving)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>
    /// The wage that it asks in this tick, in money for a unit of labour (4.6.2.5). A rule's answer must fit an
    /// <see cref="Amount"/>, and the household asks at least one minor unit.
    /// </summary>
    public static readonly Decision<HouseholdView, double> Wage = new(
        "households.wage_rule",
        "How a household sets the wage that it asks: it is households.wage (fixed); "
            + "or rises while the household is fully employed, and otherwise falls (confidence).",
        ("fixed", () => FixedWage),
        ("confidence", NewConfidentWage)
    )
    {
        IsPerAgent = true,
    };

    // Our floor on e in the confidence rule, which divides by it.
    private const double LeastEmploymentRate = 0.01;

    /// <summary>
    /// The CES basket (4.6.2.2.6): each good's share of spending is proportional to p^(−ρ/(1 − ρ)). This Dixit-Stiglitz
    /// form is our reading, since the manual's formula would favour dear goods.
    /// </summary>
    internal static double[] SpendingShares(IReadOnlyList<double> prices, double substitution)
    {
        // Relative to the cheapest, so that a high power cannot turn every term to zero.
        double cheapest = prices.Min();
        double exponent = substitution / (1 - substitution);
        double[] appeals = [.. prices.Select(price => Math.Pow(cheapest / price, exponent))];
        double total = appeals.Sum();
        return Array.ConvertAll(appeals, appeal => appeal / total);
    }

    /// <summary>Consumption propensity (4.6.2.1.1): min(C·D^α, D), where we take wealth to be free deposits.</summary>
    private static double PropensityBudget(AgentContext me, HouseholdView household)
    {
        double wanted = me[P.Households.Propensity] * Math.Pow(household.Deposits, me[P.Households.WealthExponent]);
        return Math.Min(wanted, household.Deposits);
    }

    /// <summary>Fixed consumption (4.6.2.1.2).</summary>
    private static double FixedBudget(AgentContext me, HouseholdView household) => me[P.Households.Budget];

    /// <summary>Noisy consumption (4.6.2.1.3).</summary>
    private static double NoisyBudget(AgentContext me, HouseholdView household)
    {
        double noise = Normal.Sample(me.Random, mean: 1, stddev: me[P.Households.BudgetNoise]);
        return me[P.Households.Budget] * noise;
    }

    /// <summary>AR1 consumption (4.6.2.1.4), which we read as an exponential mean of the propensity rule.</summary>
    private static DecisionRule<HouseholdView, double> NewSmoothedBudget()
    {
        double? budget = null;
        return (me, household) =>
        {
            double latest = PropensityBudget(me, household);
            budget = Portable.Lerp(budget ?? latest, latest, me[P.Households.BudgetWeight]);
            return budget.Value;
        };
    }

    /// <summary>The withdrawal threshold (4.6.2.4.8).</summary>
    private static double SavingTowardsTarget(AgentContext me, HouseholdView household)
    {
        double gap = me[P.Households.FundTarget] - household.Savings;
        if (gap < 0)
        {
            return gap * me[P.Households.Withdrawal];
        }

        return Math.Min(household.Deposits * me[P.Households.Contribution], gap);
    }

    /// <summary>Zero investment (4.6.2.4.9).</summary>
    private static double NoSaving(AgentContext me, HouseholdView household) => 0;

    /// <summary>The fixed nominal wage (4.6.2.5.10).</summary>
    private static double FixedWage(AgentContext me, HouseholdView household) => me[P.Households.Wage];

    /// <summary>Wage confidence (4.6.2.5.11): the ask moves by the mean of its last few steps.</summary>
    private static DecisionRule<HouseholdView, double> NewConfidentWage()
    {
        Queue<double> steps = [];
        double multipleOfBaseWage = 1;
        return (me, household) =>
        {
            steps.Remember(DrawConfidenceStep(me, household), me[P.Households.ConfidenceMemory]);
            multipleOfBaseWage = Math.Max(multipleOfBaseWage + steps.Average(), 0);
            return multipleOfBaseWage * me[P.Households.Wage];
        };
    }

    /// <summary>
    /// +ε·(1/e − 1)·U if fully employed, and otherwise −ε·U. The second is our reading: with it, the two balance when a
    /// share e of households is fully employed.
    /// </summary>
    private static double DrawConfidenceStep(AgentContext me, HouseholdView household)
    {
        double size = me[P.Households.Confidence] * me.Random.NextDouble();
        if (!household.IsFullyEmployed)
        {
            return -size;
        }

        double employmentRate = Math.Max(household.EmploymentRate, LeastEmploymentRate);
        return size * ((1 / employmentRate) - 1);
    }
}
