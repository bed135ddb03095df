namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>One day's national accounts. Output is that of the consumption good.</summary>
internal readonly record struct DayTotals(Amount Gdp, Amount Investment, Quantity Output);

/// <summary>
/// The statistics office (section 3.8). The figures that rules check come from the agents' and malls' own tallies, not
/// from the ledger.
/// </summary>
internal sealed class Statistics(World world)
{
    // The last twelve months', flat at the opening [A].
    private readonly Queue<double> marketSizes = new(Enumerable.Repeat(world.MarketSize, Calendar.MonthsInYear));

    // From that of a year ago to the latest.
    private readonly Queue<double> prices = new([world.Regions.Average(region => region.PriceIndex)]);
    private readonly Queue<DayTotals> lastMonth = [];
    private double? productivity;

    public DayTotals Today { get; private set; }

    /// <summary>The last 20 days, today included.</summary>
    public IEnumerable<DayTotals> LastMonth => lastMonth;

    public int FailuresToday { get; set; }

    /// <summary>Equation 38.</summary>
    public Trend MarketTrend => Trend.Of(marketSizes);

    /// <summary>The price level over that of a year ago.</summary>
    public double YearOnYearPrices => Price / prices.Peek();

    /// <summary>The growth of the economy's productivity over the last month.</summary>
    public double ProductivityGrowth { get; private set; }

    /// <summary>The mean skills of all households.</summary>
    public Skills Skills => new(Mean(region => region.Skills.Specific), Mean(region => region.Skills.General));

    public double Price => Mean(region => region.PriceIndex);

    public double Wage => Mean(region => region.MeanWage);

    /// <summary>Collects the day's trade, and declares it.</summary>
    public void CloseDay()
    {
        Today = CollectTrade();
        lastMonth.Remember(Today, Calendar.Month);
        DeclareNationalAccounts();
        DeclareFirms();
    }

    public void CloseMonth()
    {
        world.Regions.ForEach(region => region.CloseMonth());
        marketSizes.Remember(world.MarketSize, Calendar.MonthsInYear);
        prices.Remember(Price, Calendar.MonthsInYear + 1);

        // Productivity is unknown until a month ends with someone in work.
        double? latest = Firm.MeanProductivity(world.Firms) ?? productivity;
        double? growth = (latest / productivity) - 1;
        ProductivityGrowth = growth ?? 0;
        productivity = latest;
    }

    /// <summary>Capital is made from nothing, so all of its sales are value added.</summary>
    private DayTotals CollectTrade()
    {
        Amount investment = world.Producer.CloseDay();
        Amount gdp = investment;
        Quantity output = Quantity.Zero;
        foreach (Region region in world.Regions)
        {
            foreach (Shelf shelf in region.Mall.Shelves)
            {
                Trade trade = shelf.CloseDay();
                region.NoteSales(trade);
                gdp += trade.ValueAdded;
                output += trade.Delivered;
            }
        }

        return new DayTotals(gdp, investment, output);
    }

    private void DeclareNationalAccounts()
    {
        DeclaredFigures figures = world.Books.Figures;
        figures.Declare(Figure.CapitalGoodsSales, world.Producer.Agent, Today.Investment);
        figures.Declare(Figure.ValueAdded, world.Producer.Agent, Today.Investment);
        figures.Declare(Figure.Gdp, Today.Gdp);
    }

    private void DeclareFirms()
    {
        DeclaredFigures figures = world.Books.Figures;
        Quantity oneWorker = world.Books.Jobs.Scale.One;
        foreach (Firm firm in world.Firms)
        {
            figures.DeclareLabour(firm.Agent, new Quantity(firm.Staff.Count * oneWorker.MinorUnits));
        }

        int active = world.Firms.Count(firm => firm.IsActive);
        figures.DeclareFirms(active, idle: world.Firms.Count - active);
    }

    /// <summary>The mean of a regional figure, weighted by households.</summary>
    private double Mean(Func<Region, double> figure) =>
        world.Regions.Sum(region => figure(region) * region.Households.Count) / world.Households.Count;
}
