using Crisis.Sfc.Model.Markets;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The parameters of the CRISIS Standard Model, in a nested class for each subject; <see cref="CrisisModel"/> lists
/// those classes. A tick is a quarter. Defaults are those of the original program's master dashboard, where it has the
/// parameter.
/// </summary>
internal static partial class CrisisParameters
{
    /// <summary>
    /// The ways to ration a market (4.8.4), by their names in scenario files. The first is the default.
    /// </summary>
    public static readonly OrderedDictionary<string, Rationing> Rationings = new()
    {
        ["homogeneous"] = Rationing.Homogeneous,
        ["inhomogeneous"] = Rationing.Inhomogeneous,
        ["greed"] = Rationing.Greed,
    };

    /// <summary>The ways to match a market (4.8.5 and 4.8.6), likewise.</summary>
    public static readonly OrderedDictionary<string, Matching> Matchings = new()
    {
        ["forager"] = Matching.Forager,
        ["call-auction"] = Matching.CallAuction,
        ["order-book"] = Matching.LimitOrderBook,
    };

    private const string Money = Parameter.Money;

    // In units of the currency. So large a sum fits an amount only if the currency has no decimals.
    private const double MostMoney = 1e18;

    private static readonly string[] Procedures = ["bail-in", "bailout", "purchase-and-assumption", "liquidation"];
}
