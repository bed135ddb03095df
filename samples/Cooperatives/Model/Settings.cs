using Crisis.Sfc.Model;

namespace Cooperatives;

/// <summary>
/// The parameters. Validation, <c>show</c>, <c>--vary</c> and the fuzzer all read these declarations.
/// </summary>
internal static class Settings
{
    public static readonly IntegerParameter Households = new(
        "households.count",
        60,
        1,
        100_000,
        "agents",
        "The number of households."
    )
    {
        IsFixed = true,
        IsSize = true,
    };

    public static readonly RealParameter Cash = new(
        "households.cash",
        100,
        0,
        1e9,
        Parameter.Money,
        "Each household's opening cash."
    )
    {
        IsFixed = true,
        IsPerAgent = true,
    };

    public static readonly RealParameter Propensity = new(
        "households.propensity",
        0.3,
        0,
        1,
        "share",
        "The share of its cash that a household spends in a tick."
    )
    {
        IsPerAgent = true,
    };

    public static readonly IntegerParameter Shops = new("shops.count", 10, 1, 10_000, "agents", "The number of shops.")
    {
        IsFixed = true,
        IsSize = true,
    };

    public static readonly RealParameter Wage = new(
        "shops.wage",
        20,
        0,
        1e9,
        Parameter.Money,
        "What a shop pays each member for a tick's work."
    );

    public static readonly RealParameter Reserve = new(
        "shops.reserve",
        2,
        1,
        20,
        "ticks",
        "For how many payrolls a shop wants cash, when it opens and before it pays a dividend."
    );

    /// <summary>A parameter that chooses among rules. A rule only advises, so it cannot unbalance the books.</summary>
    public static readonly Decision<double, double> Payout = new(
        "shops.payout",
        "How much of its spare cash a shop pays out.",
        ("all", () => PayAll),
        ("random", () => PayARandomShare)
    )
    {
        IsPerAgent = true,
    };

    /// <summary>Values that are each in range, and do not go together.</summary>
    public static IEnumerable<(Parameter, string)> Conflicts(ParameterValues values)
    {
        if (values[Shops] > values[Households])
        {
            yield return (Shops, "every shop needs a member, so there cannot be more shops than households");
        }
    }

    private static double PayAll(AgentContext me, double spareCash) => spareCash;

    private static double PayARandomShare(AgentContext me, double spareCash) => spareCash * me.Random.NextDouble();
}
