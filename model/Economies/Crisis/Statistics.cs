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

    public double Output => world.Firms.Sum(firm => Industry.Scale.ToDouble(firm.Trading.Output));

    public double Price => world.Industries.Average(industry => world.Number(industry.MeanAsk.Amount));

    public void Publish()
    {
        DeclaredFigures figures = world.Books.Figures;
        Amount publicWages = labour.PayrollOf(world.Government.Agent);
        gdp = publicWages;
        foreach (Firm firm in world.Firms)
        {
            Trading trading = firm.Trading;
            Amount inventoryChange = firm.Factory.InventoryChange;
            gdp += trading.ToHouseholds + trading.ToGovernment + inventoryChange;
            figures.Declare(
                Figure.ValueAdded,
                firm.Agent,
                trading.ToHouseholds + trading.ToGovernment + trading.ToFirms - trading.InputCost + inventoryChange
            );
            figures.Declare(Figure.ConsumptionTurnover, firm.Agent, trading.ToHouseholds);
            figures.DeclareProduced(firm.Stock, trading.Output);
            figures.DeclareSold(firm.Stock, trading.Sold);
        }

        figures.Declare(Figure.ValueAdded, world.Government.Agent, publicWages);
        figures.Declare(Figure.Gdp, gdp);
        figures.DeclareFirms(world.Firms.Count);
    }

    public Dictionary<string, Func<Agent, double>> AgentVariables(Sector sector)
    {
        // The agents of a kind were added together, so their ids run on from the first.
        Scale work = world.Books.Jobs.Scale;
        return sector == Sector.Firms
                ? new()
                {
                    ["price"] = agent => world.Number(world.Firms[agent].Ask),
                    ["output"] = agent => Industry.Scale.ToDouble(world.Firms[agent].Trading.Output),
                    ["sold"] = agent => Industry.Scale.ToDouble(world.Firms[agent].Trading.Sold),
                    ["labour"] = agent => work.ToDouble(world.Firms[agent].Trading.Labour),
                }
            : sector == Sector.Households
                ? new() { ["labour"] = agent => work.ToDouble(world.Households[agent].LabourSold) }
            : [];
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
        row.Add(
            "share_volatility",
            Math.Sqrt(world.Firms.Average(firm => firm.Listing.LogReturn * firm.Listing.LogReturn))
        );
        row.Add("leverage", world.OpenBanks.Select(bank => bank.Leverage).DefaultIfEmpty().Average());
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
