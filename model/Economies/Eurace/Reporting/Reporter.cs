namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>What a run records of the economy: its daily series, and its agents' variables for panels.</summary>
internal sealed class Reporter(World world, CreditMarket credit)
{
    private Statistics Statistics => world.Statistics;

    /// <summary>The order here is that of the columns.</summary>
    public void Report(SeriesRow row)
    {
        var firms = new FirmSummary(world.Firms);
        AddHeadlines(row, firms);
        AddLastMonth(row);
        AddSupplySide(row, firms);
        AddFirms(row, firms);
        AddFinance(row);
        if (world.Regions.Count > 1)
        {
            world.Regions.ForEach(region => AddRegion(row, region));
        }
    }

    public Dictionary<string, Func<Agent, double>> AgentVariables(Sector sector)
    {
        if (sector == Sector.Firms)
        {
            return FirmVariables();
        }

        return sector == Sector.Households ? HouseholdVariables() : [];
    }

    private static void AddFirms(SeriesRow row, in FirmSummary firms)
    {
        row.Add("firm_equity", firms.Equity);
        row.Add("firm_deposits", firms.Cash);
        row.Add("firm_size_spread", firms.SizeSpread);
        row.Add("concentration", firms.Concentration);
        row.Add("price_spread", firms.PriceSpread);
        row.Add("idle_firms", firms.Idle);
    }

    private static void AddRegion(SeriesRow row, Region region)
    {
        double unemployment = region.Households.Average(household => household.IsEmployed ? 0 : 1.0);
        row.Add($"monthly_output_{region.Number}", region.Firms.Sum(firm => firm.Output));
        row.Add($"unemployment_rate_{region.Number}", unemployment);
        row.Add($"wage_{region.Number}", region.MeanWage);
    }

    private void AddHeadlines(SeriesRow row, in FirmSummary firms)
    {
        row.Add("gdp", Statistics.Today.Gdp);
        row.Add("output", World.Scale.ToDecimal(Statistics.Today.Output));
        row.Add("unemployment_rate", 1 - ((double)firms.Staff / world.Households.Count));
        row.Add("price", Statistics.Price);
        row.Add("loans", firms.Debt);
        row.Add("loan_rate", credit.Rate);
        row.Add("bank_equity", world.Banks.Sum(bank => bank.Agent.OwnFunds));
        row.Add("firm_failures", Statistics.FailuresToday);
    }

    private void AddLastMonth(SeriesRow row)
    {
        IEnumerable<DayTotals> days = Statistics.LastMonth;
        row.Add("monthly_gdp", days.Sum(day => day.Gdp));
        row.Add("monthly_output", World.Scale.ToDecimal(days.Sum(day => day.Output)));
        row.Add("monthly_investment", days.Sum(day => day.Investment));
    }

    private void AddSupplySide(SeriesRow row, in FirmSummary firms)
    {
        Quantity capital = world.Producer.Vintages.Sum(vintage => vintage.Good.Outstanding);
        Quantity inventories = world.Regions.Sum(region => region.Mall.Goods.Outstanding);
        row.Add("wage", Statistics.Wage);
        row.Add("skill", Statistics.Skills.Specific);
        row.Add("technology", firms.Technology);
        row.Add("capital", World.Scale.ToDecimal(capital));
        row.Add("inventories", World.Scale.ToDecimal(inventories));
        row.Add("market_size", world.MarketSize);
        row.Add("frontier", world.Producer.Frontier);
    }

    private void AddFinance(SeriesRow row)
    {
        row.Add("credit_refused", credit.Refused);
        row.Add("bank_advances", world.CentralBank.Advanced);
        row.Add("index_value", world.Clearinghouse.Value);
    }

    private Dictionary<string, Func<Agent, double>> FirmVariables() =>
        new()
        {
            ["price"] = agent => world.Firms[agent].Price,
            ["output"] = agent => world.Firms[agent].Output,
            ["labour"] = agent => world.Firms[agent].Staff.Count,
            ["technology"] = agent => world.Firms[agent].Technology,
            ["region"] = agent => world.Firms[agent].Region.Number,
        };

    private Dictionary<string, Func<Agent, double>> HouseholdVariables() =>
        new()
        {
            ["labour"] = agent => world.Households[agent].IsEmployed ? 1 : 0,
            ["wage"] = agent => world.Households[agent].Wage,
            ["skill"] = agent => world.Households[agent].Skill,
            ["general_skill"] = agent => world.Households[agent].GeneralSkill,
            ["region"] = agent => world.Households[agent].Region.Number,
        };
}
