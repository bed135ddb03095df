using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// Monetary policy, every sixth tick after the burn-in. The text and the listing give quite different rules.
/// </summary>
internal sealed class RateRule(World world)
{
    public const int Interval = 6;

    private const double RealRate = 0.02;
    private const double Step = 0.0025;

    // CFSI*: a gearing of 33 and a capital ratio of 7%.
    private const double NeutralFragility = 6;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Equation 4.30, over the open banks. Without any risky assets or equity it is neutral.</summary>
    public double Fragility =>
        Mean(world.OpenBanks.Where(bank => bank.RiskWeightedAssets > 0), bank =>
            world.Number(bank.Equity) / bank.RiskWeightedAssets
        )
            is > 0
                and double capital
        && Mean(world.OpenBanks, bank => bank.Gearing) is > 0 and double gearing
            ? Math.Log(gearing / capital)
            : NeutralFragility;

    /// <summary>Equations 4.24, 4.29 and 4.31.</summary>
    public static double Level(double target, double inflationTerm, double outputTerm, double stabilityTerm) =>
        RealRate + target + inflationTerm + outputTerm + stabilityTerm;

    /// <summary>The listing treats its formula as a change, cut to whole steps and at most four of them.</summary>
    public static double Move(double signal) => Step * Math.Clamp(Math.Truncate(signal / Step), -4, 4);

    public double Decide(double rate)
    {
        Indicators seen = world.Statistics.Indicators;
        double target = Parameters[P.Policy.InflationTarget];
        double toInflation = Parameters[P.Policy.InflationResponse];
        double toOutput = Parameters[P.Policy.OutputResponse];
        double toStability = Parameters[P.Policy.StabilityResponse];
        bool watchesCredit = Parameters[P.Policy.Indicator] == "credit-gap";

        // The indicator's gap is taken as percentage points of interest, or a gap of 1 would move the rate by 100%.
        double next =
            Parameters[P.Policy.Rule] == "text"
                ? Level(
                    target,
                    toInflation * (seen.Inflation - target),
                    toOutput * seen.OutputGap,
                    toStability * (watchesCredit ? seen.CreditGap : (Fragility - NeutralFragility) / 100)
                )
                : rate
                    + Move(
                        RealRate
                            + (0.2 * seen.ExpectedInflation)
                            + (toInflation * ((0.05 * seen.ShortInflation) - target))
                            + (0.25 * toOutput * seen.ShortOutputGap)
                            + (
                                toStability
                                * (
                                    watchesCredit
                                        ? 0.2 * seen.LendingGap
                                        : (ListingFragility() - NeutralFragility) / 100
                                )
                            )
                    );
        return Math.Clamp(
            next,
            Parameters[P.Policy.LeastRate],
            Math.Max(Parameters[P.Policy.MostRate], Parameters[P.Policy.LeastRate])
        );
    }

    private static double Mean<T>(IEnumerable<T> items, Func<T, double> figure) =>
        items.Select(figure).DefaultIfEmpty().Average();

    private static double WeightedGearing(IEnumerable<Company> companies) =>
        companies.Sum(company => company.Assets) is > 0 and double assets
            ? companies.Sum(company => company.Assets * company.Gearing) / assets
            : 0;

    private double ListingFragility() =>
        WeightedGearing(world.OpenBanks) * 5 * WeightedGearing(world.Firms) is > 0 and double product
            ? Math.Log(product)
            : NeutralFragility;
}
