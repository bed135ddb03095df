using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The figures that the model publishes. Those that rules check come from the firms' own tallies, not from the ledger.
/// </summary>
internal sealed class Statistics(World world)
{
    private readonly StabilityLoss loss = new();
    private Tally tally;
    private Week week;

    // The mean yearly rate on new loans, in the latest week with any.
    private double loanRate;

    public Indicators Indicators { get; } = new(world);

    /// <summary>The price index. As in the listing, it weights firms' prices by the quantities on offer.</summary>
    public double Price { get; private set; } = world.Firms.Average(firm => firm.Price);

    /// <summary>The mean wage of the firms that were open when output was last measured.</summary>
    public double MeanWage { get; private set; } = world.Firms.Average(firm => firm.Wage);

    private bool IsPastBurnIn => world.Books.Tick > world.Parameters[P.Policy.BurnIn];

    private Amount FirmDebt => world.Firms.Sum(firm => firm.Agent.Owes(Instrument.Loans));

    private double UnemploymentRate =>
        (double)world.Households.Count(household => household.Job is null) / world.Households.Count;

    public void StartWeek() => tally = default;

    public void NoteCreditDemand(Amount amount) => tally.CreditDemand += amount;

    public void NoteLoan(double principal, LoanTerms terms)
    {
        tally.Lent += principal;
        tally.YearlyInterest += principal * terms.Rate * Calendar.MonthsInYear;
        tally.NewCredit += principal + Borrowing.FutureInterest(principal, terms.Rate, terms.Instalments);
    }

    public void NoteBailout(Amount cost)
    {
        tally.BailoutCost += cost;
        if (IsPastBurnIn)
        {
            loss.FiscalCost += world.Number(cost);
            loss.Bailouts++;
        }
    }

    public void NoteDepositInsurance(Amount cost)
    {
        tally.InsuranceCost += cost;
        if (IsPastBurnIn)
        {
            loss.FiscalCost += world.Number(cost);
        }
    }

    public void NoteFailure(Resolution record)
    {
        Agent failed = record.Debtor;
        if (failed.Is(Roles.Firm))
        {
            tally.FirmFailures++;
            tally.LoanLosses += record.Claims.Where(claim => claim.Loan is not null).Sum(claim => claim.Loss);
        }
        else if (failed.Is(Roles.Bank))
        {
            tally.BankFailures++;
        }
        else if (failed.Is(Roles.Fund))
        {
            tally.FundFailures++;
        }
        else
        {
            tally.DealerFailures++;
        }

        if (IsPastBurnIn && failed.Is(Roles.Firm | Roles.Bank))
        {
            loss.Failures++;
        }
    }

    /// <summary>Call it after production and before sales, while all the week's goods are on offer.</summary>
    public void MeasureOutput(List<Firm> firms)
    {
        MeasurePrices(firms);

        double output = 0;
        double value = 0;
        foreach (Firm firm in firms)
        {
            double made = World.GoodsScale.ToDouble(firm.Store.Made);
            output += made;
            value += made * firm.Price;
        }

        week = new Week(output, value, Price, tally.NewCredit);
        Indicators.Add(week, world.Number(FirmDebt));
        if (IsPastBurnIn && world.Books.Closes(Calendar.Year))
        {
            loss.AddYear(Indicators);
        }
    }

    /// <summary>Has each firm close its week's trade, and declares GDP. Call it after sales.</summary>
    public void MeasureTrade(List<Firm> firms)
    {
        foreach (Firm firm in firms)
        {
            firm.CloseWeek();
            tally.Gdp += firm.Store.ValueAdded;
            tally.Consumption += firm.Store.Revenue;
        }

        world.Books.Figures.Declare(Figure.Gdp, tally.Gdp);
    }

    public void CloseWeek()
    {
        foreach (Firm firm in world.Firms)
        {
            world.Books.Figures.DeclareLabour(firm.Agent, firm.Staff.Labour);
        }

        world.Books.Figures.DeclareFirms(world.Firms.Count(firm => firm.IsOpen));
    }

    public Dictionary<string, Func<Agent, double>> AgentVariables(Sector sector)
    {
        Dictionary<string, Func<Agent, double>> variables = [];
        if (sector == Sector.Firms)
        {
            variables["price"] = agent => world.Firms[agent].Price;
            variables["wage"] = agent => world.Firms[agent].Wage;
            variables["labour"] = agent => world.Firms[agent].Staff.Skill;
        }
        else if (sector == Sector.Banks || sector == Dealer.Sector)
        {
            variables["risk_weighted_assets"] = agent => world.FindLender(agent)!.RiskWeightedAssets;
        }

        return variables;
    }

    public void Report(SeriesRow row, double interbankRate)
    {
        row.Add("gdp", tally.Gdp);
        row.Add("output", week.Output);
        row.Add("unemployment_rate", UnemploymentRate);
        row.Add("price", Price);
        row.Add("loans", FirmDebt);
        row.Add("loan_rate", loanRate);
        row.Add("bank_equity", world.Banks.Sum(bank => bank.Agent.OwnFunds));

        row.Add("firm_failures", tally.FirmFailures);
        row.Add("bank_failures", tally.BankFailures);
        row.Add("fund_failures", tally.FundFailures);
        row.Add("dealer_failures", tally.DealerFailures);

        row.Add("output_value", week.Value);
        row.Add("consumption", tally.Consumption);
        row.Add("wage", MeanWage);
        row.Add("real_growth", Indicators.RealGrowth);
        row.Add("nominal_growth", Indicators.NominalGrowth);
        row.Add("inflation", Indicators.Inflation);
        row.Add("output_gap", Indicators.OutputGap);
        row.Add("credit_gap", Indicators.CreditGap);

        row.Add("policy_rate", world.CentralBank.Rates.Policy);
        row.Add("interbank_rate", interbankRate);
        row.Add("cyclical_buffer", world.Supervisor.CyclicalBuffer);
        row.Add("credit_demand", tally.CreditDemand);
        row.Add("loan_losses", tally.LoanLosses);
        row.Add("bank_profit", world.Banks.Sum(bank => bank.Profit));
        row.Add("closed_banks", world.Banks.Count(bank => !bank.IsOpen));
        row.Add("public_debt", world.Bonds.Outstanding);
        row.Add("fund_units", world.Funds.Sum(fund => fund.Invested));
        row.Add("repos", world.Dealers.Sum(dealer => dealer.Agent.Owes(Instrument.Repos)));

        row.Add("bailout_cost", tally.BailoutCost);
        row.Add("insurance_cost", tally.InsuranceCost);
        row.Add("bailouts", loss.Bailouts);
        row.Add("fiscal_cost", loss.FiscalCost);
        row.Add("inflation_variance", loss.InflationVariance);
        row.Add("output_gap_variance", loss.OutputGapVariance);
        row.Add("loss", loss.Value(world.Parameters[P.Policy.MacroWeight]));
    }

    /// <summary>The price index, mean wage and loan rate each stand in a week with nothing to measure it by.</summary>
    private void MeasurePrices(List<Firm> firms)
    {
        double offered = 0;
        double offeredValue = 0;
        foreach (Firm firm in firms)
        {
            double stock = World.GoodsScale.ToDouble(firm.Store.Units);
            offered += stock;
            offeredValue += stock * firm.Price;
        }

        if (offered > 0)
        {
            Price = offeredValue / offered;
        }

        if (firms.Count > 0)
        {
            MeanWage = firms.Average(firm => firm.Wage);
        }

        if (tally.Lent > 0)
        {
            loanRate = tally.YearlyInterest / tally.Lent;
        }
    }

    /// <summary>What happened in the open tick.</summary>
    private struct Tally
    {
        public Amount Gdp;
        public Amount Consumption;
        public Amount CreditDemand;
        public Amount LoanLosses;
        public Amount BailoutCost;
        public Amount InsuranceCost;

        // New loans to firms: their principal, a year's interest on that, and the principal with all its interest.
        public double Lent;
        public double YearlyInterest;
        public double NewCredit;

        public int FirmFailures;
        public int BankFailures;
        public int FundFailures;
        public int DealerFailures;
    }
}
