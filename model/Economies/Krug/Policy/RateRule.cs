using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// How the central bank sets the policy rate (sections 4.2.10.1 and 4.4). The text and the listing give quite different
/// rules: the first sets the rate's level, and the second moves it in steps.
/// </summary>
internal sealed class RateRule(World world)
{
    /// <summary>The ticks from one decision to the next (table 4.4).</summary>
    public const int Interval = 6;

    // The long-run real rate of equation 4.24, per year.
    private const double RealRate = 0.02;

    // The target of the composite financial stability indicator: CFSI* in equation 4.29.
    private const double NeutralFragility = 6;

    // The listing moves the rate in steps of 25 basis points, and by at most four at a time.
    private const double Step = 0.0025;
    private const int MostSteps = 4;

    // The factors by which the listing scales its inputs. The text has none of them.
    private const double ExpectationScale = 0.2;
    private const double InflationScale = 0.05;
    private const double OutputGapScale = 0.25;
    private const double LendingGapScale = 0.2;
    private const double FirmGearingScale = 5;

    private ParameterValues Parameters => world.Parameters;

    private Indicators Indicators => world.Statistics.Indicators;

    private bool WatchesCredit => Parameters[P.Policy.Indicator] == "credit-gap";

    /// <summary>The listing's change in the rate: its signal, cut to whole steps.</summary>
    public static double Move(double signal) => Step * Math.Clamp(Math.Truncate(signal / Step), -MostSteps, MostSteps);

    /// <summary>The yearly policy rate that follows the present one.</summary>
    public double Decide(double rate)
    {
        double next = Parameters[P.Policy.Rule] == "text" ? TaylorRate() : rate + Move(ListingSignal());
        double floor = Parameters[P.Policy.LeastRate];
        double ceiling = Math.Max(Parameters[P.Policy.MostRate], floor);
        return Math.Clamp(next, floor, ceiling);
    }

    /// <summary>
    /// The indicator's gap, taken as percentage points of interest. Otherwise a gap of 1 would move the rate by 100%.
    /// </summary>
    private static double FragilityGap(double fragility) => (fragility - NeutralFragility) / 100;

    private static double MeanOrZero(IEnumerable<Bank> banks, Func<Bank, double> figure) =>
        banks.Select(figure).DefaultIfEmpty().Average();

    private static double AssetWeightedGearing(IEnumerable<Company> companies)
    {
        double assets = companies.Sum(company => company.Assets);
        return assets > 0 ? companies.Sum(company => company.Assets * company.Gearing) / assets : 0;
    }

    /// <summary>Equation 4.24, leaning against fragility (equation 4.29) or credit (equation 4.31).</summary>
    private double TaylorRate()
    {
        double target = Parameters[P.Policy.InflationTarget];
        double stabilityGap = WatchesCredit ? Indicators.CreditGap : FragilityGap(TextFragility());

        double inflationTerm = Parameters[P.Policy.InflationResponse] * (Indicators.Inflation - target);
        double outputTerm = Parameters[P.Policy.OutputResponse] * Indicators.OutputGap;
        double stabilityTerm = Parameters[P.Policy.StabilityResponse] * stabilityGap;
        return RealRate + target + inflationTerm + outputTerm + stabilityTerm;
    }

    /// <summary>The listing's formula. It has the shape of a Taylor rule, but is treated as a change.</summary>
    private double ListingSignal()
    {
        double inflationGap = (InflationScale * Indicators.ShortInflation) - Parameters[P.Policy.InflationTarget];
        double stabilityGap = WatchesCredit
            ? LendingGapScale * Indicators.LendingGap
            : FragilityGap(ListingFragility());

        double expectationTerm = ExpectationScale * Indicators.ExpectedInflation;
        double inflationTerm = Parameters[P.Policy.InflationResponse] * inflationGap;
        double outputTerm = OutputGapScale * Parameters[P.Policy.OutputResponse] * Indicators.ShortOutputGap;
        double stabilityTerm = Parameters[P.Policy.StabilityResponse] * stabilityGap;
        return RealRate + expectationTerm + inflationTerm + outputTerm + stabilityTerm;
    }

    /// <summary>
    /// The composite financial stability indicator of equation 4.30, over the open banks. We take it to be neutral when
    /// they have no risky assets or no equity.
    /// </summary>
    private double TextFragility()
    {
        IEnumerable<Bank> atRisk = world.OpenBanks.Where(bank => bank.RiskWeightedAssets > 0);
        double capitalRatio = MeanOrZero(atRisk, bank => world.Number(bank.Equity) / bank.RiskWeightedAssets);
        double gearing = MeanOrZero(world.OpenBanks, bank => bank.Gearing);
        return capitalRatio > 0 && gearing > 0 ? Math.Log(gearing / capitalRatio) : NeutralFragility;
    }

    /// <summary>The listing's indicator, which has firms' gearing in place of banks' capital ratio.</summary>
    private double ListingFragility()
    {
        double product = AssetWeightedGearing(world.OpenBanks) * FirmGearingScale * AssetWeightedGearing(world.Firms);
        return product > 0 ? Math.Log(product) : NeutralFragility;
    }
}
