using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A household's decisions (manual, 4.6.2).</summary>
public static class HouseholdRules
{
    /// <summary>What it means to spend on goods. It never spends more than its deposits.</summary>
    public static readonly Decision<HouseholdView, double> Budget = new(
        "households.budget_rule",
        "It spends a share of its deposits; a fixed sum; that sum with noise; or an exponential mean of the first.",
        ("propensity", () => Propensity),
        ("fixed", () => (me, _) => me[P.Households.Budget]),
        ("noisy", () => (me, _) => me[P.Households.Budget] * Normal.Sample(me.Random, 1, me[P.Households.BudgetNoise])),
        ("smoothed", SmoothedBudget)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>What it pays into its fund, or if negative asks back.</summary>
    public static readonly Decision<HouseholdView, double> Saving = new(
        "households.saving_rule",
        "It moves its fund holding towards a target, or leaves it alone.",
        ("threshold", () => Threshold),
        ("none", () => (_, _) => 0)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>The wage that it asks.</summary>
    public static readonly Decision<HouseholdView, double> Wage = new(
        "households.wage_rule",
        "It asks households.wage; or more while fully employed and otherwise less.",
        ("fixed", () => (me, _) => me[P.Households.Wage]),
        ("confidence", Confidence)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>The CES basket: each good's share of spending is proportional to p^(−ρ/(1−ρ)).</summary>
    internal static double[] SpendingShares(IReadOnlyList<double> prices, double substitution)
    {
        // Relative to the cheapest, so that a high power cannot turn every term to zero.
        double cheapest = prices.Min();
        double[] appeal = [.. prices.Select(price => Math.Pow(cheapest / price, substitution / (1 - substitution)))];
        double total = appeal.Sum();
        return Array.ConvertAll(appeal, share => share / total);
    }

    /// <summary>min(C·D^α, D).</summary>
    private static double Propensity(AgentContext me, HouseholdView household) =>
        Math.Min(
            me[P.Households.Propensity] * Math.Pow(household.Deposits, me[P.Households.WealthExponent]),
            household.Deposits
        );

    private static DecisionRule<HouseholdView, double> SmoothedBudget()
    {
        double? budget = null;
        return (me, household) =>
            (
                budget = Portable.Lerp(
                    budget ?? Propensity(me, household),
                    Propensity(me, household),
                    me[P.Households.BudgetWeight]
                )
            ).Value;
    }

    private static double Threshold(AgentContext me, HouseholdView household)
    {
        double gap = me[P.Households.FundTarget] - household.Savings;
        return gap < 0
            ? gap * me[P.Households.Withdrawal]
            : Math.Min(household.Deposits * me[P.Households.Contribution], gap);
    }

    /// <summary>
    /// Steps of +ε(1/e − 1)U or −εU times the base wage, which balance when a share e of households is fully employed.
    /// </summary>
    private static DecisionRule<HouseholdView, double> Confidence()
    {
        Queue<double> steps = [];
        double multiple = 1;
        return (me, household) =>
        {
            steps.Remember(
                me[P.Households.Confidence]
                    * me.Random.NextDouble()
                    * (household.IsFullyEmployed ? (1 / Math.Max(household.EmploymentRate, 0.01)) - 1 : -1),
                me[P.Households.ConfidenceMemory]
            );
            multiple = Math.Max(multiple + steps.Average(), 0);
            return multiple * me[P.Households.Wage];
        };
    }
}
