namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The yearly rates that follow from the policy rate. Their spreads widen as it rises from low to middle to high
/// (table 4.1).
/// </summary>
internal readonly record struct Corridor(double Policy)
{
    // The middle range of the policy rate in table 4.1, both ends included.
    private const double MiddleFrom = 0.03;
    private const double MiddleTo = 0.05;

    // Floors: the first is from table 4.1, and the second from the listing.
    private const double LeastFacilityRate = 0.0025;
    private const double LeastSavingsRate = 0.001;

    // Margins over the yield of funds: the first is from section 5.3.4.1, and the second from the listing.
    private const double RepoMargin = 0.01;
    private const double DealerMargin = 0.02;

    // Our floor, which keeps the ratio of two sentiments finite and positive.
    private const double LeastSentiment = 0.01;

    // The policy rate for which the curve of equation 4.4 is drawn, before it is shifted to the actual one.
    private const double CurvePolicyRate = 0.06;

    // The steepness of that curve's two branches (φ), and the range of supply over which equation 4.5 blends them.
    private const double Steepness = 5;
    private const double BlendWidth = 0.1;

    /// <summary>What the central bank charges overnight (table 4.1).</summary>
    public double LendingFacility => Policy + ByLevel(low: 0.0025, middle: 0.005, high: 0.01);

    /// <summary>What the central bank pays overnight (table 4.1).</summary>
    public double DepositFacility =>
        Math.Max(Policy - ByLevel(low: 0.0025, middle: 0.0045, high: 0.0075), LeastFacilityRate);

    /// <summary>What banks pay their depositors, from the listing.</summary>
    public double Deposits => Math.Max(Policy - ByLevel(low: 0.0075, middle: 0.015, high: 0.03), LeastSavingsRate);

    /// <summary>What funds pay their investors, from the listing.</summary>
    public double FundYield => Math.Max(Policy - ByLevel(low: 0.005, middle: 0.01, high: 0.02), LeastSavingsRate);

    /// <summary>What funds charge dealers.</summary>
    public double Repos => FundYield + RepoMargin;

    /// <summary>What dealers charge firms.</summary>
    public double DealerLoans => FundYield + DealerMargin;

    /// <summary>Households' sentiment: the public confidence level of equation 5.4.</summary>
    public double Sentiment => Math.Max(1.1 - (10 * Policy), LeastSentiment);

    /// <summary>The interbank rate before any premium (equations 4.4 and 4.5).</summary>
    /// <param name="supply">All banks' average reserves over their targets: Γ in equation 4.3.</param>
    public double Interbank(double supply)
    {
        // σ1 to σ4 of table 4.1, in order.
        double ampleCentre = ByLevel(low: 0.05875, middle: 0.0575, high: 0.05635);
        double ampleSwing = ByLevel(low: 0.00125, middle: 0.0025, high: 0.004);
        double scarceCentre = ByLevel(low: 0.06125, middle: 0.0625, high: 0.065);
        double scarceSwing = ByLevel(low: 0.00125, middle: 0.0025, high: 0.005);

        double whenAmple = ampleCentre - (ampleSwing * Math.Tanh((Steepness * supply) - (1.5 * Steepness)));
        double whenScarce = scarceCentre - (scarceSwing * Math.Tanh((Steepness * supply) - (0.5 * Steepness)));
        double ampleWeight = 0.5 + (0.5 * Math.Tanh((supply - 1) / BlendWidth));
        return Portable.Lerp(whenScarce, whenAmple, ampleWeight) - (CurvePolicyRate - Policy);
    }

    // Steps of 25 basis points add up with an error of about 1e-17, which must not carry a rate across a threshold.
    private double ByLevel(double low, double middle, double high) =>
        Math.Round(Policy, digits: 9) switch
        {
            < MiddleFrom => low,
            <= MiddleTo => middle,
            _ => high,
        };
}
