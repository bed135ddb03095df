namespace Crisis.Sfc.Model.Economies.Textbook;

/// <summary>
/// Model PC (Godley and Lavoie, Monetary Economics, chapter 4): households choose between cash and bills.
/// </summary>
internal sealed class Pc : Economy
{
    private static readonly RealParameter OutOfIncome = new(
        "alpha1",
        0.6,
        0,
        0.99,
        "share",
        "Propensity to consume out of disposable income."
    );
    private static readonly RealParameter OutOfWealth = new(
        "alpha2",
        0.4,
        0,
        1,
        "share",
        "Propensity to consume out of last tick's wealth."
    );
    private static readonly RealParameter TaxRate = new("theta", 0.2, 0, 1, "share", "Tax rate on wages and interest.");
    private static readonly RealParameter BillShare = new(
        "lambda0",
        0.635,
        0,
        1,
        "share",
        "Share of wealth wanted in bills, before the next two effects."
    );
    private static readonly RealParameter RateEffect = new(
        "lambda1",
        5,
        0,
        20,
        "",
        "Rise in that share for each unit of the bill rate."
    );
    private static readonly RealParameter IncomeEffect = new(
        "lambda2",
        0.01,
        0,
        1,
        "",
        "Bills given up for cash, for each unit of disposable income."
    );
    private static readonly RealParameter Spending = new(
        "spending",
        20,
        0,
        1e15,
        Parameter.Money,
        "Government purchases in each tick."
    );
    private static readonly RealParameter Rate = new(
        "rate",
        0.025,
        0,
        1,
        "per tick",
        "Interest on bills, paid a tick later."
    );
    private static readonly RealParameter OpeningCash = new(
        "cash",
        21.621,
        0,
        1e15,
        Parameter.Money,
        "Households' opening cash."
    )
    {
        IsFixed = true,
    };
    private static readonly RealParameter OpeningBills = new(
        "bills",
        64.865,
        0,
        1e15,
        Parameter.Money,
        "Households' opening bills."
    )
    {
        IsFixed = true,
    };

    private readonly Agent centralBank;
    private readonly Agent government;
    private readonly Agent firms;
    private readonly Agent households;
    private readonly Security bills;
    private readonly TaxBase taxable;
    private double lastRate;

    private Pc(EconomyContext context)
        : base(context)
    {
        centralBank = Books.AddCentralBank("central-bank");
        government = Books.AddAgent("government", Sector.Government, centralBank);
        firms = Books.AddAgent("firms", Sector.Firms, centralBank);
        households = Books.AddAgent("households", Sector.Households, centralBank);
        bills = Books.Securities.Add(
            government,
            new Instrument("bills", InstrumentKind.Bond, new Scale(Books.Currency.Decimals)),
            Price.Par
        );
        lastRate = Parameters[Rate];

        // The equations are simultaneous, so anyone may pay before being paid.
        foreach (Agent agent in new[] { government, firms, households })
        {
            Books.SetCreditLimits(agent, intraday: new Amount(long.MaxValue));
        }

        Amount cash = Books.Currency.Round(Parameters[OpeningCash]);
        Books
            .NewOpeningEntry()
            .Money(households, cash)
            .Units(bills.HeldBy(centralBank), Quantity.AtPar(cash))
            .Units(bills.HeldBy(households), Quantity.AtPar(Books.Currency.Round(Parameters[OpeningBills])))
            .Post();

        // The terms that the rules hold it to.
        taxable = Books.Terms.AddTaxBase(Flow.Wages, Flow.BondInterest);
        Books.Jobs.SetEndowment(households, Books.Jobs.Scale.One);
        Books.Jobs.Hire(firms, households, Books.Jobs.Scale.One, ticks: null);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("consumption", Flow.Consumption);
        Books.Terms.DeclareSeries("taxes", Flow.IncomeTax);
        Books.Terms.DeclareSeries("money", Instrument.Cash, Roles.Household);
        Books.Terms.DeclareSeries("bills", bills.Instrument, Roles.Household);
        Books.Terms.DeclarePassThrough(Sector.Firms, Schedule.EveryTick);
    }

    public static ModelDefinition Definition { get; } =
        new("pc", decimals: 9, Parameter.DeclaredIn(typeof(Pc)), context => new Pc(context));

    public override void Step()
    {
        Amount wealth = households.NetWorth;
        Amount interest = bills.HeldBy(households).Value.Times(lastRate);
        Amount profit = bills.HeldBy(centralBank).Value.Times(lastRate);

        // C = α1 (1 − θ)(C + G + r'B') + α2 V', solved for C.
        double respent = Parameters[OutOfIncome] * (1 - Parameters[TaxRate]);
        Amount purchases = Books.Currency.Round(Parameters[Spending]);
        Amount consumption = ((purchases + interest).Times(respent) + wealth.Times(Parameters[OutOfWealth])).Times(
            1 / (1 - respent)
        );
        Amount income = consumption + purchases;

        // The cap binds only where rounding would leave households unable to pay.
        Amount cap = wealth + purchases + interest;
        Amount tax = Amount.Min((income + interest).Times(Parameters[TaxRate]), cap);
        Books.Terms.DeclareTax(households, taxable, Parameters[TaxRate], cap);
        Books.Terms.DeclareInterest(government, bills.Instrument, Flow.BondInterest, lastRate);
        Books.Terms.DeclarePayday(firms);

        Books.Pay(government, firms, purchases, Flow.PublicPurchases).OrThrow();
        Books.Pay(firms, households, income, Flow.Wages).OrThrow();
        Books.Pay(government, households, interest, Flow.BondInterest).OrThrow();
        Books.Pay(government, centralBank, profit, Flow.BondInterest).OrThrow();
        Books.Terms.DeclarePayout(centralBank, Flow.CentralBankProfit, share: 1, keepOwnFunds: Amount.Zero);
        Books.Pay(centralBank, government, profit, Flow.CentralBankProfit).OrThrow();
        Books.Pay(households, government, tax, Flow.IncomeTax).OrThrow();
        Books.Pay(households, firms, consumption, Flow.Consumption).OrThrow();

        // B = V (λ0 + λ1 r) − λ2 YD. The central bank buys whatever else the government must sell.
        lastRate = Parameters[Rate];
        wealth = households.NetWorth;
        Amount wanted =
            wealth.Times(Parameters[BillShare] + (Parameters[RateEffect] * lastRate))
            - (income + interest - tax).Times(Parameters[IncomeEffect]);
        BuyBills(households, Amount.Min(Amount.Max(wanted, Amount.Zero), wealth) - bills.HeldBy(households).Value);
        BuyBills(centralBank, -government.Cash);

        Books.Figures.Declare(Figure.Gdp, income);
        Books.Figures.Declare(Figure.ValueAdded, firms, income);
        Books.Figures.Declare(Figure.Payroll, firms, income);
        Books.Figures.Declare(Figure.ConsumptionTurnover, firms, consumption);
        Books.Figures.Declare(Figure.Taxes, households, tax);
    }

    public override void Report(SeriesRow row)
    {
        TickAccounts tick = Books.LastTick;
        row.Add("gdp", tick.Paid(Flow.Consumption) + tick.Paid(Flow.PublicPurchases));
        row.Add("consumption", tick.Paid(Flow.Consumption));
        row.Add("taxes", tick.Paid(Flow.IncomeTax));
        row.Add(
            "disposable_income",
            tick.Received(Flow.Wages) + tick.Received(Flow.BondInterest, Sector.Households) - tick.Paid(Flow.IncomeTax)
        );
        row.Add("money", households.Cash);
        row.Add("bills", bills.HeldBy(households).Value);
        row.Add("central_bank_bills", bills.HeldBy(centralBank).Value);
        row.Add("wealth", households.NetWorth);
    }

    private void BuyBills(Agent holder, Amount amount) =>
        (
            amount.IsPositive
                ? Books.Securities.Trade(bills, government, holder, Quantity.AtPar(amount), amount)
                : Books.Securities.Trade(bills, holder, government, Quantity.AtPar(-amount), -amount)
        ).OrThrow();
}
