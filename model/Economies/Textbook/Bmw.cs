namespace Crisis.Sfc.Model.Economies.Textbook;

/// <summary>
/// Model BMW (Godley and Lavoie, Monetary Economics, chapter 7): bank loans finance fixed capital, and there is no
/// state.
/// </summary>
internal sealed class Bmw : Economy
{
    private static readonly RealParameter Autonomous = new(
        "alpha0",
        25,
        0,
        1e15,
        Parameter.Money,
        "Consumption that depends on nothing."
    );
    private static readonly RealParameter OutOfIncome = new(
        "alpha1",
        0.75,
        0,
        0.99,
        "share",
        "Propensity to consume out of disposable income."
    );
    private static readonly RealParameter OutOfWealth = new(
        "alpha2",
        0.1,
        0,
        1,
        "share",
        "Propensity to consume out of last tick's deposits."
    );
    private static readonly RealParameter Depreciation = new(
        "delta",
        0.1,
        0,
        1,
        "per tick",
        "Share of capital that wears out."
    );
    private static readonly RealParameter Adjustment = new(
        "gamma",
        0.15,
        0,
        1,
        "per tick",
        "Share of the gap to target capital that is closed."
    );
    private static readonly RealParameter CapitalRatio = new(
        "kappa",
        1,
        0,
        10,
        "",
        "Target capital for each unit of last tick's output."
    );
    private static readonly RealParameter Rate = new(
        "rate",
        0.04,
        0,
        1,
        "per tick",
        "Interest on loans and deposits, paid a tick later."
    );
    private static readonly RealParameter OpeningCapital = new(
        "capital",
        0,
        0,
        1e15,
        Parameter.Money,
        "Opening capital, loans and deposits."
    )
    {
        IsFixed = true,
    };
    private static readonly RealParameter OpeningOutput = new(
        "output",
        0,
        0,
        1e15,
        Parameter.Money,
        "Output in the tick before the first."
    )
    {
        IsFixed = true,
    };

    private readonly Agent bank;
    private readonly Agent firms;
    private readonly Agent households;
    private readonly Holding capital;
    private Amount output;
    private double lastRate;

    private Bmw(EconomyContext context)
        : base(context)
    {
        bank = Books.AddBank("banks");
        firms = Books.AddAgent("firms", Sector.Firms, bank);
        households = Books.AddAgent("households", Sector.Households, bank);
        capital = Books
            .Goods.Add(new Instrument("capital", InstrumentKind.Capital, new Scale(Books.Currency.Decimals)), Price.Par)
            .HeldBy(firms);
        output = Books.Currency.Round(Parameters[OpeningOutput]);
        lastRate = Parameters[Rate];

        // Firms draw on the bank during the tick, and turn what they have drawn into a loan at its end.
        Books.SetCreditLimits(firms, intraday: new Amount(long.MaxValue));

        Amount stock = Books.Currency.Round(Parameters[OpeningCapital]);
        if (stock.IsPositive)
        {
            Books
                .NewOpeningEntry()
                .Units(capital, Quantity.AtPar(stock))
                .Loan(bank, firms, stock, new LoanTerms(lastRate))
                .Money(households, stock)
                .Post();
        }

        // The terms that the rules hold it to.
        Books.Jobs.SetEndowment(households, Books.Jobs.Scale.One);
        Books.Jobs.Hire(firms, households, Books.Jobs.Scale.One, ticks: null);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("consumption", Flow.Consumption);
        Books.Terms.DeclareSeries("wages", Flow.Wages);
        Books.Terms.DeclareSeries("loans", Instrument.Loans);
        Books.Terms.DeclareSeries("money", Instrument.Deposits, Roles.Household);
        Books.Terms.DeclareDueDates(Instrument.Loans);
    }

    public static ModelDefinition Definition { get; } =
        new("bmw", decimals: 9, Parameter.DeclaredIn(typeof(Bmw)), context => new Bmw(context));

    public override void Step()
    {
        // I = γ (κ Y' − K') + DA, and C = α0 + α1 (C + I − DA) + α2 M' solved for C. Neither can be negative.
        Amount worn = capital.Value.Times(Parameters[Depreciation]);
        Amount investment = Amount.Max(
            (output.Times(Parameters[CapitalRatio]) - capital.Value).Times(Parameters[Adjustment]) + worn,
            Amount.Zero
        );
        Amount firstRound =
            Books.Currency.Round(Parameters[Autonomous])
            + (investment - worn).Times(Parameters[OutOfIncome])
            + households.Cash.Times(Parameters[OutOfWealth]);
        Amount consumption = Amount.Max(firstRound.Times(1 / (1 - Parameters[OutOfIncome])), Amount.Zero);
        output = consumption + investment;

        IReadOnlyList<Loan> loans = Books.Loans.OwedBy(firms);
        Amount wages = Amount.Max(output - loans.Sum(loan => loan.InterestDue) - worn, Amount.Zero);

        Books.Terms.DeclareInterest(households.MoneyAccount!, Flow.DepositInterest, lastRate);
        Books.Terms.DeclarePayday(firms);
        Books.Pay(bank, households, households.Cash.Times(lastRate), Flow.DepositInterest).OrThrow();
        Books.Pay(firms, households, wages, Flow.Wages).OrThrow();
        Books.Pay(households, firms, consumption, Flow.Consumption).OrThrow();
        Books.Goods.Decay(capital, Quantity.AtPar(worn)).OrThrow();
        Books.Goods.Produce(capital, Quantity.AtPar(investment));
        Books.Goods.Sell(capital, capital, Quantity.AtPar(investment), investment, Flow.Investment).OrThrow();
        foreach (Loan loan in loans)
        {
            Books.Loans.PayInstalment(loan).OrThrow();
        }

        lastRate = Parameters[Rate];
        if (firms.Cash < Amount.Zero)
        {
            Books.Loans.Lend(bank, firms, -firms.Cash, new LoanTerms(lastRate));
        }

        Books.Figures.Declare(Figure.Gdp, output);
        Books.Figures.Declare(Figure.ValueAdded, firms, output);
        Books.Figures.Declare(Figure.Payroll, firms, wages);
        Books.Figures.Declare(Figure.ConsumptionTurnover, firms, consumption);
        Books.Figures.Declare(Figure.Investment, firms, investment);
        Books.Figures.Declare(Figure.CapitalGoodsSales, firms, investment);
        Books.Figures.DeclareProduced(capital, Quantity.AtPar(investment));
    }

    public override void Report(SeriesRow row)
    {
        TickAccounts tick = Books.LastTick;
        row.Add("gdp", tick.Paid(Flow.Consumption) + tick.Paid(Flow.Investment));
        row.Add("consumption", tick.Paid(Flow.Consumption));
        row.Add("investment", tick.Paid(Flow.Investment));
        row.Add("wages", tick.Paid(Flow.Wages));
        row.Add("disposable_income", tick.Received(Flow.Wages) + tick.Received(Flow.DepositInterest));
        row.Add("capital", capital.Value);
        row.Add("loans", bank.Holds(Instrument.Loans));
        row.Add("loan_rate", lastRate);
        row.Add("bank_equity", bank.OwnFunds);
        row.Add("money", households.Cash);
    }
}
