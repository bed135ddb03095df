using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// One week's activity. <paramref name="Value"/> is the thesis's GDP: output, sold or not, at its makers' prices.
/// </summary>
internal readonly record struct Week(double Output, double Value, double Price, double NewCredit);

/// <summary>
/// Prices, growth and gaps, as firms and policy see them. Growth rates are logarithmic, and gaps are from one-sided
/// trends.
/// </summary>
internal sealed class Indicators(World world)
{
    // λ for yearly and for quarterly data (Ravn and Uhlig 2002).
    private const double Yearly = 6.25;
    private const double Quarterly = 1600;

    // T_π, and the tick from which expectations move [A].
    private const int MonthsRemembered = 24;
    private const int ExpectationsFrom = 100;

    private readonly Queue<Week> weeks = [];
    private readonly Queue<double> monthlyInflation = new(
        Enumerable.Repeat(world.Parameters[P.Policy.InflationTarget], MonthsRemembered)
    );
    private readonly HodrickPrescott output = new(Yearly);
    private readonly HodrickPrescott shortOutput = new(Yearly);
    private readonly HodrickPrescott credit = new(Yearly);
    private readonly HodrickPrescott lending = new(Yearly);
    private readonly HodrickPrescott quarterlyCredit = new(Quarterly);

    public double ExpectedInflation { get; private set; } = world.Parameters[P.Policy.InflationTarget];

    /// <summary>Over the last 48 ticks, as of the last year's close.</summary>
    public double MeanPrice { get; private set; }

    public double RealGrowth { get; private set; }

    public double NominalGrowth { get; private set; }

    public double Inflation => NominalGrowth - RealGrowth;

    public double OutputGap => output.Gap;

    /// <summary>Firms' debt over GDP, less its trend.</summary>
    public double CreditGap => credit.Gap;

    public double QuarterlyCreditGap => quarterlyCredit.Gap;

    /// <summary>The listing's inflation: over a year's last six ticks, and not annualised.</summary>
    public double ShortInflation { get; private set; }

    /// <summary>The listing's output gap, of those six ticks.</summary>
    public double ShortOutputGap => shortOutput.Gap;

    /// <summary>The listing's credit gap: of a year's new loans with all their interest, over GDP.</summary>
    public double LendingGap => lending.Gap;

    /// <summary>The weights of equations 4.8 and 4.9, which rise evenly towards the latest.</summary>
    public static double RecencyMean(IReadOnlyCollection<double> values) =>
        values.Select((value, i) => value * (i + 1)).Sum() / (values.Count * (values.Count + 1) / 2.0);

    public void Add(Week week, double debt)
    {
        weeks.Remember(week, 2 * Calendar.Year);
        if (world.Books.Closes(Calendar.Month) && world.Books.Tick > ExpectationsFrom)
        {
            monthlyInflation.Remember(Calendar.Months * Growth(Calendar.Month, past => past.Price), MonthsRemembered);
            ExpectedInflation = Portable.Lerp(
                RecencyMean(monthlyInflation),
                world.Parameters[P.Policy.InflationTarget],
                world.Parameters[P.Policy.Credibility]
            );
        }

        if (world.Books.Closes(Calendar.Quarter) && Sum(Calendar.Year, past => past.Value) is > 0 and double gdp)
        {
            quarterlyCredit.Add(debt / gdp);
        }

        if (world.Books.Closes(Calendar.Year))
        {
            CloseYear(debt);
        }
    }

    /// <summary>A period with no output says nothing of the trends, and is left out of them.</summary>
    private void CloseYear(double debt)
    {
        (MeanPrice, RealGrowth, NominalGrowth) = (
            Sum(Calendar.Year, past => past.Price) / Calendar.Year,
            Growth(Calendar.Year, past => past.Output),
            Growth(Calendar.Year, past => past.Value)
        );
        ShortInflation = Growth(RateRule.Interval, past => past.Value) - Growth(RateRule.Interval, past => past.Output);
        if (Sum(Calendar.Year, past => past.Value) is > 0 and double gdp)
        {
            output.Add(Math.Log(Sum(Calendar.Year, past => past.Output)));
            credit.Add(debt / gdp);
            lending.Add(Sum(Calendar.Year, past => past.NewCredit) / gdp);
        }

        if (Sum(RateRule.Interval, past => past.Output) is > 0 and double made)
        {
            shortOutput.Add(Math.Log(made));
        }
    }

    private double Sum(int ticks, Func<Week, double> figure, int ago = 0) =>
        weeks.Take(weeks.Count - ago).Skip(weeks.Count - ago - ticks).Sum(figure);

    private double Growth(int ticks, Func<Week, double> figure) =>
        (Sum(ticks, figure), Sum(ticks, figure, ago: ticks)) is (> 0, > 0) and var (now, before)
            ? Math.Log(now / before)
            : 0;
}
