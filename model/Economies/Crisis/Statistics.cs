namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The figures that the model publishes. Those that rules check come from the markets' tallies, not from the ledger.
/// </summary>
internal sealed class Statistics(
    World world,
    LabourMarket labour,
    CreditMarket credit,
    InterbankMarket interbank,
    ResolutionAuthority authority
)
{
    private Amount gdp;

    /// <summary>The goods made in this tick, of all kinds together.</summary>
    public double Output => world.Firms.Sum(firm => Industry.Scale.ToDouble(firm.Trading.Output));

    /// <summary>The mean over sectors of the price of a good.</summary>
    public double Price => world.Industries.Average(industry => world.Number(industry.MeanAsk.Amount));

    /// <summary>The root mean square of the latest log returns on firms' shares.</summary>
    private double ShareVolatility =>
        Math.Sqrt(world.Firms.Average(firm => firm.Listing.LogReturn * firm.Listing.LogReturn));

    /// <summary>The open banks' mean target, or 0 if none is left.</summary>
    private double MeanLeverage => world.OpenBanks.Select(bank => bank.Leverage).DefaultIfEmpty().Average();

    /// <summary>
    /// Declares the tick's figures. GDP is the national accounts': final sales, the change in inventories, and the
    /// government's output valued at its wages.
    /// </summary>
    public void Publish()
    {
        DeclaredFigures figures = world.Books.Figures;
        Amount publicWages = labour.PayrollOf(world.Government.Agent);
        gdp = publicWages;
        foreach (Firm firm in world.Firms)
        {
            Trading trading = firm.Trading;
            Amount finalSales = trading.ToHouseholds + trading.ToGovernment;
            Amount inventoryChange = firm.Factory.InventoryChange;
            Amount valueAdded = finalSales + trading.ToFirms - trading.InputCost + inventoryChange;
            gdp += finalSales + inventoryChange;

            figures.Declare(Figure.ValueAdded, firm.Agent, valueAdded);
            figures.Declare(Figure.ConsumptionTurnover, firm.Agent, trading.ToHouseholds);
            figures.DeclareProduced(firm.Stock, trading.Output);
            figures.DeclareSold(firm.Stock, trading.Sold);
        }

        figures.Declare(Figure.ValueAdded, world.Government.Agent, publicWages);
        figures.Declare(Figure.Gdp, gdp);
        figures.DeclareFirms(world.Firms.Count);
    }

    /// <summary>What the recorder can read of each agent in a sector, by name.</summary>
    public Dictionary<string, Func<Agent, double>> AgentVariables(Sector sector)
    {
        Scale labourScale = world.Books.Jobs.Scale;
        Dictionary<string, Func<Agent, double>> variables = [];
        if (sector == Sector.Firms)
        {
            variables["price"] = agent => world.Number(world.Firms[agent].Ask);
            variables["output"] = agent => Industry.Scale.ToDouble(world.Firms[agent].Trading.Output);
            variables["sold"] = agent => Industry.Scale.ToDouble(world.Firms[agent].Trading.Sold);
            variables["labour"] = agent => labourScale.ToDouble(world.Firms[agent].Trading.Labour);
        }
        else if (sector == Sector.Households)
        {
            variables["labour"] = agent => labourScale.ToDouble(world.Households[agent].LabourSold);
        }

        return variables;
    }

    public void Report(SeriesRow row)
    {
        row.Add("gdp", gdp);
        row.Add("output", Output);
        row.Add("unemployment_rate", 1 - world.EmploymentRate);
        row.Add("price", Price);
        row.Add("loans", world.Firms.Sum(firm => firm.Agent.Owes(Instrument.Loans)));
        row.Add("loan_rate", credit.Loans.Rate);
        row.Add("bank_equity", world.Banks.Sum(bank => bank.Agent.OwnFunds));
        row.Add("firm_failures", authority.Failures.Firms);
        row.Add("bank_failures", authority.Failures.Banks);
        row.Add("bank_assets", world.Banks.Sum(bank => bank.Agent.TotalAssets));
        row.Add("household_deposits", world.Households.Sum(household => household.Agent.Cash));
        row.Add("fund_assets", world.Funds.Sum(fund => fund.Assets));
        row.Add("policy_rate", world.CentralBank.Rate);
        row.Add("repos", world.CentralBank.Agent.Holds(Instrument.Repos));
        row.Add("consumption", world.Firms.Sum(firm => firm.Trading.ToHouseholds));
        row.Add("inputs", world.Firms.Sum(firm => firm.Trading.Bought.Sum(Industry.Scale.ToDouble)));
        row.Add("firm_equity", world.Firms.Sum(firm => firm.Agent.OwnFunds));
        row.Add("dividends", world.Firms.Sum(firm => firm.Listing.LastDividend));
        row.Add("share_value", world.Firms.Sum(firm => firm.Listing.Shares.MarketValue));
        row.Add("share_volatility", ShareVolatility);
        row.Add("leverage", MeanLeverage);
        row.Add("fund_arrears", world.Funds.Sum(fund => fund.Arrears));
        row.Add("central_bank_loans", world.CentralBank.Agent.Holds(Debts.CentralBankLoans));
        row.Add("interbank_loans", world.Banks.Sum(bank => bank.Agent.Owes(Instrument.InterbankLoans)));
        row.Add("interbank_rate", interbank.Rate);
        row.Add("gilts", world.Government.Agent.Owes(Debts.Gilts));
        row.Add("gilt_rate", credit.Gilts.Rate);
        row.Add("bank_bonds", world.Banks.Sum(bank => bank.Agent.Owes(Debts.BankBonds)));
        row.Add("bond_rate", credit.Bonds.Rate);
    }
}
