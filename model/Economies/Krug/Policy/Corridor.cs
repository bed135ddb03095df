namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The yearly rates that follow from the policy rate (table 4.1). The corridor widens at 3% and above 5%.
/// </summary>
internal readonly record struct Corridor(double Policy)
{
    public double LendingFacility => Policy + Pick(0.0025, 0.005, 0.01);

    public double DepositFacility => Math.Max(Policy - Pick(0.0025, 0.0045, 0.0075), 0.0025);

    public double Deposits => Math.Max(Policy - Pick(0.0075, 0.015, 0.03), 0.001);

    public double FundShares => Math.Max(Policy - Pick(0.005, 0.01, 0.02), 0.001);

    public double Repos => FundShares + 0.01;

    public double DealerLoans => FundShares + 0.02;

    /// <summary>The public confidence level of section 5.3.4.3.</summary>
    public double Sentiment => Math.Max(1.1 - (10 * Policy), 0.01);

    /// <summary>
    /// Equations 4.4 and 4.5, before the borrower's premium. <paramref name="supply"/> is Γ: average reserves over
    /// their target.
    /// </summary>
    public double Interbank(double supply)
    {
        double plenty = 0.5 + (0.5 * Math.Tanh((supply - 1) / 0.1));
        double whenAmple =
            Pick(0.05875, 0.0575, 0.05635) - (Pick(0.00125, 0.0025, 0.004) * Math.Tanh((5 * supply) - 7.5));
        double whenScarce =
            Pick(0.06125, 0.0625, 0.065) - (Pick(0.00125, 0.0025, 0.005) * Math.Tanh((5 * supply) - 2.5));
        return Portable.Lerp(whenScarce, whenAmple, plenty) - (0.06 - Policy);
    }

    // Steps of 25 points add up with an error of about 1e-17, which must not carry a rate across a threshold.
    private double Pick(double low, double middle, double high) =>
        Math.Round(Policy, 9) switch
        {
            < 0.03 => low,
            <= 0.05 => middle,
            _ => high,
        };
}
