using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>One week's activity.</summary>
/// <param name="Output">The quantity made, which is our real GDP.</param>
/// <param name="Value">The thesis's GDP: output, sold or not, at its makers' prices.</param>
/// <param name="Price">The price index.</param>
/// <param name="NewCredit">The loans made to firms, with all the interest that they will bear.</param>
internal readonly record struct Week(double Output, double Value, double Price, double NewCredit);

/// <summary>
/// Prices, growth and gaps, as firms and policy see them. Growth rates are logarithmic. Gaps are from one-sided trends,
/// which is our choice, since policy cannot see the future. Yearly figures are those of the last whole year.
/// </summary>
internal sealed class Indicators(World world)
{
    // The Hodrick-Prescott λ for yearly and for quarterly data (section 4.2.10 and table 4.4).
    private const double YearlySmoothing = 6.25;
    private const double QuarterlySmoothing = 1600;

    // The horizon of expected inflation: T_π in equation 4.8.
    private const int MonthsRemembered = 24;

    // The tick after which expectations move, from the listing.
    private const int ExpectationsFrom = 100;

    private readonly Queue<Week> weeks = [];
    private readonly Queue<double> monthlyInflation = new(
        Enumerable.Repeat(world.Parameters[P.Policy.InflationTarget], MonthsRemembered)
    );
    private readonly HodrickPrescott outputTrend = new(YearlySmoothing);
    private readonly HodrickPrescott shortOutputTrend = new(YearlySmoothing);
    private readonly HodrickPrescott creditTrend = new(YearlySmoothing);
    private readonly HodrickPrescott lendingTrend = new(YearlySmoothing);
    private readonly HodrickPrescott quarterlyCreditTrend = new(QuarterlySmoothing);

    /// <summary>The yearly inflation that everyone expects (equation 4.8).</summary>
    public double ExpectedInflation { get; private set; } = world.Parameters[P.Policy.InflationTarget];

    /// <summary>The year's mean of the price index.</summary>
    public double MeanPrice { get; private set; }

    public double RealGrowth { get; private set; }

    public double NominalGrowth { get; private set; }

    public double Inflation => NominalGrowth - RealGrowth;

    /// <summary>The logarithm of the year's output, less its trend (equation 4.24).</summary>
    public double OutputGap => outputTrend.Gap;

    /// <summary>Firms' debt over GDP, less its trend (equations 4.27 and 4.31).</summary>
    public double CreditGap => creditTrend.Gap;

    /// <summary>The credit gap as measured each quarter, for the countercyclical buffer (equation 4.26).</summary>
    public double QuarterlyCreditGap => quarterlyCreditTrend.Gap;

    /// <summary>The listing's inflation: over a year's last six ticks, and not annualised.</summary>
    public double ShortInflation { get; private set; }

    /// <summary>The listing's output gap, which is that of a year's last six ticks.</summary>
    public double ShortOutputGap => shortOutputTrend.Gap;

    /// <summary>The listing's credit gap: of a year's new loans with all their interest, over GDP.</summary>
    public double LendingGap => lendingTrend.Gap;

    /// <summary>A mean whose weights rise evenly towards the latest value, as in equations 4.8 and 4.9.</summary>
    /// <param name="values">Oldest first.</param>
    public static double RecencyMean(IReadOnlyCollection<double> values)
    {
        double weightedSum = values.Select((value, index) => value * (index + 1)).Sum();
        double totalWeight = values.Count * (values.Count + 1) / 2.0;
        return weightedSum / totalWeight;
    }

    public void Add(Week week, double firmDebt)
    {
        // A year's growth needs the year before it too.
        weeks.Remember(week, 2 * Calendar.Year);
        if (world.Books.Closes(Calendar.Month) && world.Books.Tick > ExpectationsFrom)
        {
            UpdateExpectations();
        }

        if (world.Books.Closes(Calendar.Quarter))
        {
            UpdateQuarterlyTrend(firmDebt);
        }

        if (world.Books.Closes(Calendar.Year))
        {
            MeasureYear();
            UpdateYearlyTrends(firmDebt);
        }
    }

    private void UpdateExpectations()
    {
        double annualised = Calendar.MonthsInYear * Growth(Calendar.Month, week => week.Price);
        monthlyInflation.Remember(annualised, MonthsRemembered);

        double target = world.Parameters[P.Policy.InflationTarget];
        double credibility = world.Parameters[P.Policy.Credibility];
        ExpectedInflation = Portable.Lerp(RecencyMean(monthlyInflation), target, credibility);
    }

    private void UpdateQuarterlyTrend(double firmDebt)
    {
        double gdp = Sum(Calendar.Year, week => week.Value);
        if (gdp > 0)
        {
            quarterlyCreditTrend.Add(firmDebt / gdp);
        }
    }

    private void MeasureYear()
    {
        MeanPrice = Sum(Calendar.Year, week => week.Price) / Calendar.Year;
        RealGrowth = Growth(Calendar.Year, week => week.Output);
        NominalGrowth = Growth(Calendar.Year, week => week.Value);
        ShortInflation = Growth(RateRule.Interval, week => week.Value) - Growth(RateRule.Interval, week => week.Output);
    }

    /// <summary>A period with no output says nothing of the trends, and is left out of them.</summary>
    private void UpdateYearlyTrends(double firmDebt)
    {
        double gdp = Sum(Calendar.Year, week => week.Value);
        if (gdp > 0)
        {
            outputTrend.Add(Math.Log(Sum(Calendar.Year, week => week.Output)));
            creditTrend.Add(firmDebt / gdp);
            lendingTrend.Add(Sum(Calendar.Year, week => week.NewCredit) / gdp);
        }

        double shortOutput = Sum(RateRule.Interval, week => week.Output);
        if (shortOutput > 0)
        {
            shortOutputTrend.Add(Math.Log(shortOutput));
        }
    }

    /// <summary>A figure's total over a period of some ticks. Weeks before the run count as nothing.</summary>
    private double Sum(int ticks, Func<Week, double> figure, int endedTicksAgo = 0)
    {
        int end = weeks.Count - endedTicksAgo;
        return weeks.Take(end).Skip(end - ticks).Sum(figure);
    }

    /// <summary>A figure's growth from one period to the next, or 0 if either had none of it.</summary>
    private double Growth(int ticks, Func<Week, double> figure)
    {
        double latest = Sum(ticks, figure);
        double before = Sum(ticks, figure, endedTicksAgo: ticks);
        return latest > 0 && before > 0 ? Math.Log(latest / before) : 0;
    }
}
