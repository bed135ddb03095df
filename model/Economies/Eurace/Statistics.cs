namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// The statistics office. The figures that rules check come from the agents' and malls' own tallies, not from the
/// ledger.
/// </summary>
internal sealed class Statistics(World world)
{
    private readonly Queue<double> marketSizes = new(
        Enumerable.Repeat(world.Regions.Sum(region => region.MarketSize), Calendar.Months)
    );
    private readonly Queue<double> prices = new([world.Regions.Average(region => region.PriceIndex)]);
    private readonly Queue<(Amount Gdp, Amount Investment, Quantity Output)> days = [];
    private (Amount Gdp, Amount Investment, Quantity Output) today;
    private double? productivity;

    public Trend MarketTrend => Trend.Of(marketSizes);

    /// <summary>The price level over that of a year ago.</summary>
    public double YearOnYearPrices => Price / prices.Peek();

    /// <summary>Over the last month.</summary>
    public double ProductivityGrowth { get; private set; }

    /// <summary>Of all households.</summary>
    public Skills Skills => new(Mean(region => region.Skills.Specific), Mean(region => region.Skills.General));

    public int FailuresToday { get; set; }

    private double Price => Mean(region => region.PriceIndex);

    /// <summary>Collects the day's trade, and declares it.</summary>
    public void CloseDay()
    {
        DeclaredFigures figures = world.Books.Figures;
        CapitalProducer producer = world.Producer;
        today = (producer.SalesToday, producer.SalesToday, Quantity.Zero);
        foreach (Region region in world.Regions)
        {
            foreach (Shelf shelf in region.Mall.Shelves)
            {
                (Quantity delivered, Quantity sold, Amount takings, Amount valueAdded) = shelf.CloseDay();
                region.Sales = (region.Sales.Quantity + sold, region.Sales.Value + takings);
                (today.Gdp, today.Output) = (today.Gdp + valueAdded, today.Output + delivered);
            }
        }

        figures.Declare(Figure.CapitalGoodsSales, producer.Agent, producer.SalesToday);
        figures.Declare(Figure.ValueAdded, producer.Agent, producer.SalesToday);
        figures.Declare(Figure.Gdp, today.Gdp);
        world.Firms.ForEach(firm =>
            figures.DeclareLabour(firm.Agent, new Quantity(firm.Staff.Count * world.Books.Jobs.Scale.One.MinorUnits))
        );
        figures.DeclareFirms(world.Firms.Count(firm => firm.IsActive), world.Firms.Count(firm => !firm.IsActive));
        producer.SalesToday = Amount.Zero;
        days.Remember(today, Calendar.Month);
    }

    public void CloseMonth()
    {
        world.Regions.ForEach(region => region.CloseMonth());
        marketSizes.Remember(world.Regions.Sum(region => region.MarketSize), Calendar.Months);
        prices.Remember(Price, Calendar.Months + 1);
        double? latest = Firm.MeanProductivity(world.Firms) ?? productivity;
        ProductivityGrowth = (latest / productivity) - 1 ?? 0;
        productivity = latest;
    }

    public Dictionary<string, Func<Agent, double>> AgentVariables(Sector sector)
    {
        // The agents of a kind were added together, so their ids run on from the first.
        return sector == Sector.Firms
                ? new()
                {
                    ["price"] = agent => world.Firms[agent].Price,
                    ["output"] = agent => world.Firms[agent].Output,
                    ["labour"] = agent => world.Firms[agent].Staff.Count,
                    ["technology"] = agent => world.Firms[agent].Technology,
                    ["region"] = agent => world.Firms[agent].Region.Index + 1,
                }
            : sector != Sector.Households ? []
            : new()
            {
                ["labour"] = agent => world.Households[agent].Job is null ? 0 : 1,
                ["wage"] = agent => world.Households[agent].Wage,
                ["skill"] = agent => world.Households[agent].Skill,
                ["general_skill"] = agent => world.Households[agent].GeneralSkill,
                ["region"] = agent => world.Households[agent].Region.Index + 1,
            };
    }

    public void Report(SeriesRow row, CreditMarket credit)
    {
        var firms = new FirmSummary(world.Firms);
        row.Add("gdp", today.Gdp);
        row.Add("output", World.Scale.ToDecimal(today.Output));
        row.Add("unemployment_rate", 1 - ((double)firms.Staff / world.Households.Count));
        row.Add("price", Price);
        row.Add("loans", firms.Debt);
        row.Add("loan_rate", credit.Rate);
        row.Add("bank_equity", world.Banks.Sum(bank => bank.Agent.OwnFunds));
        row.Add("firm_failures", FailuresToday);
        row.Add("monthly_gdp", days.Sum(day => day.Gdp));
        row.Add("monthly_output", World.Scale.ToDecimal(days.Sum(day => day.Output)));
        row.Add("monthly_investment", days.Sum(day => day.Investment));
        row.Add("wage", Mean(region => region.MeanWage));
        row.Add("skill", Mean(region => region.Skills.Specific));
        row.Add("technology", firms.Technology);
        row.Add("capital", World.Scale.ToDecimal(world.Producer.Vintages.Sum(vintage => vintage.Good.Outstanding)));
        row.Add("inventories", World.Scale.ToDecimal(world.Regions.Sum(region => region.Mall.Goods.Outstanding)));
        row.Add("market_size", world.Regions.Sum(region => region.MarketSize));
        row.Add("frontier", world.Producer.Vintages[^1].Productivity);
        row.Add("firm_equity", firms.Equity);
        row.Add("firm_deposits", firms.Cash);
        row.Add("firm_size_spread", firms.SizeSpread);
        row.Add("concentration", firms.Concentration);
        row.Add("price_spread", firms.PriceSpread);
        row.Add("idle_firms", firms.Idle);
        row.Add("credit_refused", credit.Refused);
        row.Add("bank_advances", world.CentralBank.Advanced);
        row.Add("index_value", world.Clearinghouse.Value);
        foreach (Region region in world.Regions.Count > 1 ? world.Regions : [])
        {
            row.Add($"monthly_output_{region.Index + 1}", region.Firms.Sum(firm => firm.Output));
            row.Add(
                $"unemployment_rate_{region.Index + 1}",
                region.Households.Average(household => household.Job is null ? 1.0 : 0)
            );
            row.Add($"wage_{region.Index + 1}", region.MeanWage);
        }
    }

    private double Mean(Func<Region, double> figure) =>
        world.Regions.Sum(region => figure(region) * region.Households.Count) / world.Households.Count;
}
