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
    private double loanRate;

    public Indicators Indicators { get; } = new(world);

    /// <summary>Weighted by the quantities on offer.</summary>
    public double Price { get; private set; } = world.Firms.Average(firm => firm.Price);

    /// <summary>Of the open firms, as of the last week's close.</summary>
    public double MeanWage { get; private set; } = world.Firms.Average(firm => firm.Wage);

    private bool IsCounting => world.Books.Tick > world.Parameters[P.Policy.BurnIn];

    private Amount FirmDebt => world.Firms.Sum(firm => firm.Agent.Owes(Instrument.Loans));

    public void StartWeek() => tally = default;

    public void NoteRequest(Amount amount) => tally.Requested += amount;

    public void NoteLoan(double principal, LoanTerms terms)
    {
        tally.Lent += principal;
        tally.Interest += principal * terms.Rate * Calendar.Months;
        tally.NewCredit += principal + Borrowing.FutureInterest(principal, terms.Rate, terms.Instalments);
    }

    public void NoteRescue(Amount cost, bool isBailout)
    {
        (isBailout ? ref tally.BailoutCost : ref tally.InsuranceCost) += cost;
        loss.FiscalCost += IsCounting ? world.Number(cost) : 0;
        loss.Bailouts += IsCounting && isBailout ? 1 : 0;
    }

    public void NoteFailure(Resolution record)
    {
        Agent failed = record.Debtor;
        (
            failed.Is(Roles.Firm)
                ? ref tally.Firms
                : ref failed.Is(Roles.Bank)
                    ? ref tally.Banks
                    : ref failed.Is(Roles.Fund) ? ref tally.Funds : ref tally.Dealers
        )++;
        tally.LoanLosses += failed.Is(Roles.Firm)
            ? record.Claims.Where(claim => claim.Loan is not null).Sum(claim => claim.Loss)
            : Amount.Zero;
        loss.Failures += IsCounting && failed.Is(Roles.Firm | Roles.Bank) ? 1 : 0;
    }

    /// <summary>After production and before sales.</summary>
    public void MeasureOutput(List<Firm> firms)
    {
        double made = 0;
        double value = 0;
        double offered = 0;
        double asked = 0;
        foreach (Firm firm in firms)
        {
            double output = World.Scale.ToDouble(firm.Store.Made);
            double stock = World.Scale.ToDouble(firm.Store.Units);
            made = made + output;
            value = value + (output * firm.Price);
            offered = offered + stock;
            asked = asked + (stock * firm.Price);
        }

        (Price, MeanWage) = (
            offered > 0 ? asked / offered : Price,
            firms.Count > 0 ? firms.Average(firm => firm.Wage) : MeanWage
        );
        week = new Week(made, value, Price, tally.NewCredit);
        loanRate = tally.Lent > 0 ? tally.Interest / tally.Lent : loanRate;
        Indicators.Add(week, world.Number(FirmDebt));
        if (IsCounting && world.Books.Closes(Calendar.Year))
        {
            loss.AddYear(Indicators);
        }
    }

    /// <summary>After sales.</summary>
    public void MeasureTrade(List<Firm> firms)
    {
        (tally.Gdp, tally.Consumption) = (firms.Sum(firm => firm.CloseWeek()), firms.Sum(firm => firm.Store.Revenue));
        world.Books.Figures.Declare(Figure.Gdp, tally.Gdp);
    }

    public void CloseWeek()
    {
        world.Firms.ForEach(firm => world.Books.Figures.DeclareLabour(firm.Agent, firm.Staff.Labour));
        world.Books.Figures.DeclareFirms(world.Firms.Count(firm => firm.IsOpen));
    }

    public Dictionary<string, Func<Agent, double>> AgentVariables(Sector sector) =>
        sector == Sector.Firms
            ? new()
            {
                ["price"] = agent => world.Firms[agent].Price,
                ["wage"] = agent => world.Firms[agent].Wage,
                ["labour"] = agent => world.Firms[agent].Staff.Skill,
            }
        : sector == Sector.Banks || sector == Dealer.Sector
            ? new() { ["risk_weighted_assets"] = agent => world.LenderOf(agent)!.RiskWeightedAssets }
        : [];

    public void Report(SeriesRow row, MoneyMarket money)
    {
        row.Add("gdp", tally.Gdp);
        row.Add("output", week.Output);
        row.Add(
            "unemployment_rate",
            (double)world.Households.Count(household => household.Job is null) / world.Households.Count
        );
        row.Add("price", Price);
        row.Add("loans", FirmDebt);
        row.Add("loan_rate", loanRate);
        row.Add("bank_equity", world.Banks.Sum(bank => bank.Agent.OwnFunds));
        row.Add("firm_failures", tally.Firms);
        row.Add("bank_failures", tally.Banks);
        row.Add("fund_failures", tally.Funds);
        row.Add("dealer_failures", tally.Dealers);
        row.Add("output_value", week.Value);
        row.Add("consumption", tally.Consumption);
        row.Add("wage", MeanWage);
        row.Add("real_growth", Indicators.RealGrowth);
        row.Add("nominal_growth", Indicators.NominalGrowth);
        row.Add("inflation", Indicators.Inflation);
        row.Add("output_gap", Indicators.OutputGap);
        row.Add("credit_gap", Indicators.CreditGap);
        row.Add("policy_rate", world.CentralBank.Rates.Policy);
        row.Add("interbank_rate", money.Rate);
        row.Add("cyclical_buffer", world.Supervisor.CyclicalBuffer);
        row.Add("credit_demand", tally.Requested);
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

    /// <summary>What happened in the open tick.</summary>
    private struct Tally
    {
        public Amount Gdp;
        public Amount Consumption;
        public Amount Requested;
        public Amount LoanLosses;
        public Amount BailoutCost;
        public Amount InsuranceCost;
        public double Lent;
        public double Interest;
        public double NewCredit;
        public int Firms;
        public int Banks;
        public int Funds;
        public int Dealers;
    }
}
