namespace Crisis.Sfc.Model.Economies.Textbook;

/// <summary>
/// Model BMW (Godley and Lavoie, Monetary Economics, chapter 7): bank loans finance fixed capital, and there is no
/// state.
/// </summary>
/// <remarks>
/// Each tick solves these equations, in which a prime marks last tick's value, and posts the payments.
/// <code>
/// Y  = C + I                  output is consumption plus investment
/// DA = δ·K′                   depreciation, where K is capital
/// I  = γ·(κ·Y′ − K′) + DA     investment
/// WB = Y − r′·L′ − DA         the wage bill, where L is loans and r their rate
/// YD = WB + r′·M′             disposable income, where M is deposits
/// C  = α0 + α1·YD + α2·M′     consumption
/// </code>
/// That deposits equal loans is not coded: it follows from the entries. Keeping I, WB and C from going negative under
/// extreme parameters is our addition.
/// </remarks>
internal sealed class Bmw : Economy
{
    private static readonly RealParameter AutonomousConsumption = new(
        "alpha0",
        defaultValue: 25,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "The consumption in each tick that depends on neither income nor wealth."
    );

    private static readonly RealParameter IncomePropensity = new(
        "alpha1",
        defaultValue: 0.75,
        min: 0,
        max: 0.99,
        unit: "share",
        "The propensity to consume out of disposable income."
    );

    private static readonly RealParameter WealthPropensity = new(
        "alpha2",
        defaultValue: 0.1,
        min: 0,
        max: 1,
        unit: "share",
        "The propensity to consume out of last tick's deposits."
    );

    private static readonly RealParameter DepreciationRate = new(
        "delta",
        defaultValue: 0.1,
        min: 0,
        max: 1,
        unit: "per tick",
        "The share of capital that wears out."
    );

    private static readonly RealParameter AdjustmentSpeed = new(
        "gamma",
        defaultValue: 0.15,
        min: 0,
        max: 1,
        unit: "per tick",
        "The share of the gap to their target capital that firms close."
    );

    private static readonly RealParameter CapitalRatio = new(
        "kappa",
        defaultValue: 1,
        min: 0,
        max: 10,
        unit: "",
        "The capital that firms want for each unit of last tick's output."
    );

    private static readonly RealParameter Rate = new(
        "rate",
        defaultValue: 0.04,
        min: 0,
        max: 1,
        unit: "per tick",
        "The interest rate on loans and deposits, which is paid a tick later."
    );

    private static readonly RealParameter OpeningCapital = new(
        "capital",
        defaultValue: 0,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "Firms' capital when the run opens. Their loans and households' deposits are as large."
    )
    {
        IsFixed = true,
    };

    private static readonly RealParameter OpeningOutput = new(
        "output",
        defaultValue: 0,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "The output of the tick before the first, from which firms set their first target for capital."
    )
    {
        IsFixed = true,
    };

    private static readonly Amount Unlimited = new(long.MaxValue);

    private readonly Agent bank;
    private readonly Agent firms;
    private readonly Agent households;
    private readonly Holding capital;
    private Amount lastOutput;

    // The rate on the loans and deposits outstanding: r′ until firms borrow at a tick's end, and r after that.
    private double interestRate;

    private Bmw(EconomyContext context)
        : base(context)
    {
        bank = Books.AddBank("banks");
        firms = Books.AddAgent("firms", Sector.Firms, bank);
        households = Books.AddAgent("households", Sector.Households, bank);

        // A unit of capital is always worth one unit of money, and divides as finely.
        var machines = new Instrument("capital", InstrumentKind.Capital, new Scale(Books.Currency.Decimals));
        capital = Books.Goods.Add(machines, Price.Par).HeldBy(firms);
        lastOutput = Books.Currency.Round(Parameters[OpeningOutput]);
        interestRate = Parameters[Rate];

        // Firms draw on the bank during the tick, and turn what they have drawn into a loan at its end.
        Books.SetCreditLimits(firms, intraday: Unlimited);

        PostOpeningStocks();
        EmployHouseholds();
        DeclareStandingTerms();
    }

    /// <summary>The model as scenarios know it. It reads the parameters above, so it must stay below them.</summary>
    public static ModelDefinition Definition { get; } =
        new("bmw", decimals: 9, Parameter.DeclaredIn(typeof(Bmw)), context => new Bmw(context));

    public override void Step()
    {
        Solution solution = Solve();
        DeclareTermsOfTick();
        PayIncomesAndConsume(solution);
        Invest(solution);
        RollOverLoans();
        DeclareFigures(solution);
        lastOutput = solution.Output;
    }

    /// <summary>The series come from the ledger and not from the solution, so they show what was really paid.</summary>
    public override void Report(SeriesRow row)
    {
        TickAccounts tick = Books.LastTick;
        decimal consumption = tick.Paid(Flow.Consumption);
        decimal investment = tick.Paid(Flow.Investment);

        row.Add("gdp", consumption + investment);
        row.Add("consumption", consumption);
        row.Add("investment", investment);
        row.Add("wages", tick.Paid(Flow.Wages));
        row.Add("disposable_income", tick.Received(Flow.Wages) + tick.Received(Flow.DepositInterest));
        row.Add("capital", capital.Value);
        row.Add("loans", bank.Holds(Instrument.Loans));
        row.Add("loan_rate", interestRate);
        row.Add("bank_equity", bank.OwnFunds);
        row.Add("money", households.Cash);
    }

    /// <summary>K = L = M, so that firms and the bank open with no net worth.</summary>
    private void PostOpeningStocks()
    {
        Amount stock = Books.Currency.Round(Parameters[OpeningCapital]);
        if (!stock.IsPositive)
        {
            return;
        }

        OpeningEntry opening = Books.NewOpeningEntry();
        opening.Units(capital, Quantity.AtPar(stock));
        opening.Loan(bank, firms, stock, new LoanTerms(interestRate));
        opening.Money(households, stock);
        opening.Post();
    }

    /// <summary>Wages are paid for a job, so the whole sector holds one that never ends.</summary>
    private void EmployHouseholds()
    {
        Quantity labour = Books.Jobs.Scale.One;
        Books.Jobs.SetEndowment(households, labour);
        Books.Jobs.Hire(firms, households, labour, ticks: null);
    }

    /// <summary>What the model promises for the whole run. The verifier holds it to these in every tick.</summary>
    private void DeclareStandingTerms()
    {
        // With no instrument named, only holdings that have a price may be revalued.
        Books.Terms.DeclareRevaluations();

        // Each of these series must equal its counterpart in the books.
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("consumption", Flow.Consumption);
        Books.Terms.DeclareSeries("wages", Flow.Wages);
        Books.Terms.DeclareSeries("loans", Instrument.Loans);
        Books.Terms.DeclareSeries("money", Instrument.Deposits, Roles.Household);

        // Each loan must be serviced in the tick in which it falls due.
        Books.Terms.DeclareDueDates(Instrument.Loans);
    }

    private Solution Solve()
    {
        Amount depreciation = capital.Value.Times(Parameters[DepreciationRate]);
        Amount investment = Investment(depreciation);
        Amount consumption = Consumption(netInvestment: investment - depreciation);
        Amount output = consumption + investment;

        // WB = Y − r′·L′ − DA.
        Amount loanInterest = Books.Loans.OwedBy(firms).Sum(loan => loan.InterestDue);
        Amount wages = Amount.Max(output - loanInterest - depreciation, Amount.Zero);

        return new Solution(depreciation, investment, consumption, output, wages);
    }

    /// <summary>I = γ·(κ·Y′ − K′) + DA.</summary>
    private Amount Investment(Amount depreciation)
    {
        Amount targetCapital = lastOutput.Times(Parameters[CapitalRatio]);
        Amount netInvestment = (targetCapital - capital.Value).Times(Parameters[AdjustmentSpeed]);
        return Amount.Max(netInvestment + depreciation, Amount.Zero);
    }

    /// <summary>
    /// The interest that firms pay is what households earn, so C = α0 + α1·(C + I − DA) + α2·M′. Solved for C, that is
    /// a first round of spending, times the multiplier.
    /// </summary>
    private Amount Consumption(Amount netInvestment)
    {
        Amount autonomous = Books.Currency.Round(Parameters[AutonomousConsumption]);
        Amount outOfIncome = netInvestment.Times(Parameters[IncomePropensity]);
        Amount outOfWealth = households.Cash.Times(Parameters[WealthPropensity]);
        Amount firstRound = autonomous + outOfIncome + outOfWealth;
        double multiplier = 1 / (1 - Parameters[IncomePropensity]);
        return Amount.Max(firstRound.Times(multiplier), Amount.Zero);
    }

    /// <summary>What is owed in this tick. The verifier works the sums out afresh, and compares what is paid.</summary>
    private void DeclareTermsOfTick()
    {
        Books.Terms.DeclareInterest(households.MoneyAccount!, Flow.DepositInterest, interestRate);
        Books.Terms.DeclarePayday(firms);
    }

    /// <summary>Interest comes first, since it is earned on the deposits with which the tick opened.</summary>
    private void PayIncomesAndConsume(Solution solution)
    {
        Amount depositInterest = households.Cash.Times(interestRate);
        Books.Pay(bank, households, depositInterest, Flow.DepositInterest).OrThrow();
        Books.Pay(firms, households, solution.Wages, Flow.Wages).OrThrow();
        Books.Pay(households, firms, solution.Consumption, Flow.Consumption).OrThrow();
    }

    /// <summary>One agent stands for all firms, so it sells the capital that it makes to itself.</summary>
    private void Invest(Solution solution)
    {
        var newCapital = Quantity.AtPar(solution.Investment);
        Books.Goods.Decay(capital, Quantity.AtPar(solution.Depreciation)).OrThrow();
        Books.Goods.Produce(capital, newCapital);
        Books.Goods.Sell(capital, capital, newCapital, solution.Investment, Flow.Investment).OrThrow();
    }

    /// <summary>A loan lasts one tick. Firms repay it with interest, and borrow all that they then lack.</summary>
    private void RollOverLoans()
    {
        foreach (Loan loan in Books.Loans.OwedBy(firms))
        {
            Books.Loans.PayInstalment(loan).OrThrow();
        }

        interestRate = Parameters[Rate];
        Amount overdrawn = -firms.Cash;
        if (overdrawn.IsPositive)
        {
            Books.Loans.Lend(bank, firms, overdrawn, new LoanTerms(interestRate));
        }
    }

    /// <summary>The model's own account of the tick, which the verifier compares with the ledger's.</summary>
    private void DeclareFigures(Solution solution)
    {
        Books.Figures.Declare(Figure.Gdp, solution.Output);
        Books.Figures.Declare(Figure.ValueAdded, firms, solution.Output);
        Books.Figures.Declare(Figure.Payroll, firms, solution.Wages);
        Books.Figures.Declare(Figure.ConsumptionTurnover, firms, solution.Consumption);
        Books.Figures.Declare(Figure.Investment, firms, solution.Investment);
        Books.Figures.Declare(Figure.CapitalGoodsSales, firms, solution.Investment);
        Books.Figures.DeclareProduced(capital, Quantity.AtPar(solution.Investment));
    }

    /// <summary>One tick's DA, I, C, Y and WB.</summary>
    private readonly record struct Solution(
        Amount Depreciation,
        Amount Investment,
        Amount Consumption,
        Amount Output,
        Amount Wages
    );
}
