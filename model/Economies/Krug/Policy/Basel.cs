namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>What the liquidity rules read of a bank's balance sheet.</summary>
/// <param name="Liquid">Reserves, facility deposits and unpledged bonds.</param>
/// <param name="Bonds">All its bonds.</param>
/// <param name="Loans">To firms.</param>
/// <param name="Retail">Deposits other than the government's.</param>
/// <param name="Public">The government's.</param>
/// <param name="Interbank">Borrowed from other banks.</param>
/// <param name="Equity">Its own funds.</param>
internal readonly record struct Funding(
    double Liquid,
    double Bonds,
    double Loans,
    double Retail,
    double Public,
    double Interbank,
    double Equity
)
{
    // The thesis gives no weights for these two rules. Ours are taken from Basel III's nearest categories.
    public double Outflows => (0.1 * Retail) + (0.4 * Public) + Interbank;

    public double StableAvailable => Equity + (0.9 * Retail) + (0.5 * Public);

    public double StableRequired => (0.85 * Loans) + (0.05 * Bonds);
}

/// <summary>The tables of the capital rules (section 4.2.10.2), with the steps of the listing.</summary>
internal static class Basel
{
    /// <summary>The most of its profit that a bank ever pays out.</summary>
    public const double FullPayout = 0.8;

    private static readonly double[] Weights = [0.2, 0.4, 0.6, 0.8, 1, 1.25, 1.5];
    private static readonly double[] FirmSteps = [2.5, 7.5, 12.5, 20, 25, 30];
    private static readonly double[] BankSteps = [10, 20, 35, 55, 70, 80];
    private static readonly double[] Surcharges = [0, 0.01, 0.015, 0.025, 0.03, 0.035];

    /// <summary>Debt over equity, or 100 without any.</summary>
    public static double Gearing(double debt, double equity) => equity > 0 ? debt / equity : 100;

    public static double RiskWeight(double gearing, bool isBank)
    {
        double[] steps = isBank ? BankSteps : FirmSteps;
        int step = 0;
        while (step < steps.Length && gearing >= steps[step])
        {
            step++;
        }

        return Weights[step];
    }

    /// <summary>Equation 4.28, by a lender's assets over the mean of its kind.</summary>
    public static double Surcharge(double relativeSize) =>
        Surcharges[(int)Math.Clamp(Math.Ceiling(Math.Round((relativeSize - 1) / 0.3, 9)), 0, Surcharges.Length - 1)];

    /// <summary>
    /// Equation 4.26, rounded down to fifths of the most and released a fifth at a time. The gap is in points of GDP.
    /// </summary>
    public static int BufferFifths(double creditGap, int before) =>
        Math.Max((int)Math.Clamp(Math.Floor((creditGap - 2) / 8 * 5), 0, 5), before - 1);

    /// <summary>Table 4.2: a fifth of profit for each quarter of the buffers that it holds.</summary>
    public static double Payout(double capitalRatio, double minimum, double buffers) =>
        capitalRatio >= minimum + buffers ? FullPayout
        : capitalRatio <= minimum ? 0
        : Math.Floor(4 * (capitalRatio - minimum) / buffers) * FullPayout / 4;
}
