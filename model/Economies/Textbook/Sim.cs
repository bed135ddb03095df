namespace Crisis.Sfc.Model.Economies.Textbook;

/// <summary>Model SIM (Godley and Lavoie, Monetary Economics, chapter 3): government money is the only asset.</summary>
internal sealed class Sim : Economy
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
    private static readonly RealParameter TaxRate = new("theta", 0.2, 0, 1, "share", "Tax rate on income.");
    private static readonly RealParameter Spending = new(
        "spending",
        20,
        0,
        1e15,
        Parameter.Money,
        "Government purchases in each tick."
    );
    private static readonly RealParameter Wealth = new(
        "wealth",
        0,
        0,
        1e15,
        Parameter.Money,
        "Households' opening cash."
    )
    {
        IsFixed = true,
    };

    private readonly Agent government;
    private readonly Agent firms;
    private readonly Agent households;
    private readonly TaxBase taxable;

    private Sim(EconomyContext context)
        : base(context)
    {
        government = Books.AddAgent("government", Sector.Government);
        firms = Books.AddAgent("firms", Sector.Firms, government);
        households = Books.AddAgent("households", Sector.Households, government);

        // The equations are simultaneous, so firms pay wages before the sales that those wages buy.
        Books.SetCreditLimits(firms, intraday: new Amount(long.MaxValue));
        Books.NewOpeningEntry().Money(households, Books.Currency.Round(Parameters[Wealth])).Post();

        // The terms that the rules hold it to.
        taxable = Books.Terms.AddTaxBase(Flow.Wages);
        Books.Jobs.SetEndowment(households, Books.Jobs.Scale.One);
        Books.Jobs.Hire(firms, households, Books.Jobs.Scale.One, ticks: null);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("consumption", Flow.Consumption);
        Books.Terms.DeclareSeries("taxes", Flow.IncomeTax);
        Books.Terms.DeclareSeries("money", Instrument.Cash, Roles.Household);
        Books.Terms.DeclarePassThrough(Sector.Firms, Schedule.EveryTick);
    }

    public static ModelDefinition Definition { get; } =
        new("sim", decimals: 9, Parameter.DeclaredIn(typeof(Sim)), context => new Sim(context));

    public override void Step()
    {
        // C = α1 (1 − θ)(C + G) + α2 H', solved for C.
        double respent = Parameters[OutOfIncome] * (1 - Parameters[TaxRate]);
        Amount purchases = Books.Currency.Round(Parameters[Spending]);
        Amount consumption = (purchases.Times(respent) + households.Cash.Times(Parameters[OutOfWealth])).Times(
            1 / (1 - respent)
        );
        Amount income = consumption + purchases;

        // The cap binds only where rounding would leave households unable to pay.
        Amount cap = households.Cash + purchases;
        Amount tax = Amount.Min(income.Times(Parameters[TaxRate]), cap);
        Books.Terms.DeclareTax(households, taxable, Parameters[TaxRate], cap);
        Books.Terms.DeclarePayday(firms);

        Books.Pay(government, firms, purchases, Flow.PublicPurchases).OrThrow();
        Books.Pay(firms, households, income, Flow.Wages, new Withholding(government, tax, Flow.IncomeTax)).OrThrow();
        Books.Pay(households, firms, consumption, Flow.Consumption).OrThrow();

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
        row.Add("disposable_income", tick.Received(Flow.Wages) - tick.Paid(Flow.IncomeTax));
        row.Add("money", households.Cash);
    }
}
