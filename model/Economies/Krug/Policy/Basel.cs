namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>The tables of the capital rules (section 4.2.10.2), with the steps of the listing.</summary>
internal static class Basel
{
    /// <summary>
    /// The largest share of its profit that a bank pays out, from the listing. Table 4.2 has all of it.
    /// </summary>
    public const double FullPayout = 0.8;

    /// <summary>The countercyclical buffer moves in fifths of its largest size, as in the listing.</summary>
    public const int BufferSteps = 5;

    // The credit gaps, in points of GDP, at which that buffer starts and is full: N and M in equation 4.26.
    private const double GapAtNoBuffer = 2;
    private const double GapAtFullBuffer = 10;

    // Table 4.2 cuts the buffers into this many bands.
    private const int PayoutBands = 4;

    // The width of a bucket in equation 4.28, as a share of the mean lender's assets.
    private const double BucketWidth = 0.3;

    // The debt over equity that the listing ascribes to a debtor with no equity.
    private const double GearingWithoutEquity = 100;

    private const double HighestRiskWeight = 1.5;

    private static readonly RiskClass[] RiskClasses =
    [
        new(Weight: 0.2, FirmGearingBelow: 2.5, BankGearingBelow: 10),
        new(Weight: 0.4, FirmGearingBelow: 7.5, BankGearingBelow: 20),
        new(Weight: 0.6, FirmGearingBelow: 12.5, BankGearingBelow: 35),
        new(Weight: 0.8, FirmGearingBelow: 20, BankGearingBelow: 55),
        new(Weight: 1, FirmGearingBelow: 25, BankGearingBelow: 70),
        new(Weight: 1.25, FirmGearingBelow: 30, BankGearingBelow: 80),
    ];

    // Shares of risk-weighted assets, from the bucket of the smallest lenders to that of the largest.
    private static readonly double[] SurchargeByBucket = [0, 0.01, 0.015, 0.025, 0.03, 0.035];

    /// <summary>Debt over equity: ξ in equation 4.25.</summary>
    public static double Gearing(double debt, double equity) => equity > 0 ? debt / equity : GearingWithoutEquity;

    /// <summary>The weight of a loan, which rises in steps with the debtor's gearing (figure 4.9).</summary>
    public static double RiskWeight(double gearing, bool isBank)
    {
        foreach (RiskClass riskClass in RiskClasses)
        {
            double limit = isBank ? riskClass.BankGearingBelow : riskClass.FirmGearingBelow;
            if (gearing < limit)
            {
                return riskClass.Weight;
            }
        }

        return HighestRiskWeight;
    }

    /// <summary>What a large lender must add to its capital ratio (equation 4.28).</summary>
    /// <param name="relativeSize">Its assets over the mean of its kind.</param>
    public static double Surcharge(double relativeSize)
    {
        // Rounded, so that floating-point error cannot lift a lender at a bucket's edge into the next.
        double bucketsAboveMean = Math.Round((relativeSize - 1) / BucketWidth, digits: 9);
        int bucket = (int)Math.Clamp(Math.Ceiling(bucketsAboveMean), 0, SurchargeByBucket.Length - 1);
        return SurchargeByBucket[bucket];
    }

    /// <summary>
    /// The countercyclical buffer (equation 4.26), rounded down to fifths and released a fifth at a time.
    /// </summary>
    /// <param name="creditGap">In points of GDP.</param>
    /// <param name="before">Last quarter's buffer, in fifths.</param>
    public static int BufferFifths(double creditGap, int before)
    {
        double shareOfFull = (creditGap - GapAtNoBuffer) / (GapAtFullBuffer - GapAtNoBuffer);
        int indicated = (int)Math.Clamp(Math.Floor(shareOfFull * BufferSteps), 0, BufferSteps);
        return Math.Max(indicated, before - 1);
    }

    /// <summary>
    /// The share of its profit that a bank pays out: a fifth for each quarter of the buffers that it holds (table 4.2).
    /// All three arguments are shares of its risk-weighted assets.
    /// </summary>
    public static double Payout(double capitalRatio, double minimum, double buffers)
    {
        if (capitalRatio >= minimum + buffers)
        {
            return FullPayout;
        }

        if (capitalRatio <= minimum)
        {
            return 0;
        }

        double bandsHeld = Math.Floor(PayoutBands * (capitalRatio - minimum) / buffers);
        return bandsHeld * FullPayout / PayoutBands;
    }

    /// <summary>A risk weight, and the gearing up to which a firm or a bank gets it.</summary>
    private readonly record struct RiskClass(double Weight, double FirmGearingBelow, double BankGearingBelow);
}
