namespace Crisis.Sfc.Model.Economies.Textbook;

/// <summary>Model SIM (Godley and Lavoie, Monetary Economics, chapter 3): government money is the only asset.</summary>
/// <remarks>
/// Each tick solves these equations, in which a prime marks last tick's value, and posts the payments.
/// <code>
/// Y  = C + G              income is consumption plus public purchases
/// T  = θ·Y                tax
/// YD = Y − T              disposable income
/// C  = α1·YD + α2·H′      consumption, where H is households' cash
/// </code>
/// The book's equations for H are not coded: the ledger keeps every stock.
/// </remarks>
internal sealed class Sim : Economy
{
    private static readonly RealParameter IncomePropensity = new(
        "alpha1",
        defaultValue: 0.6,
        min: 0,
        max: 0.99,
        unit: "share",
        "The propensity to consume out of disposable income."
    );

    private static readonly RealParameter WealthPropensity = new(
        "alpha2",
        defaultValue: 0.4,
        min: 0,
        max: 1,
        unit: "share",
        "The propensity to consume out of last tick's wealth."
    );

    private static readonly RealParameter TaxRate = new(
        "theta",
        defaultValue: 0.2,
        min: 0,
        max: 1,
        unit: "share",
        "The tax rate on income."
    );

    private static readonly RealParameter Spending = new(
        "spending",
        defaultValue: 20,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "The government's purchases in each tick."
    );

    private static readonly RealParameter OpeningCash = new(
        "wealth",
        defaultValue: 0,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "The cash that households hold when the run opens."
    )
    {
        IsFixed = true,
    };

    private static readonly Amount Unlimited = new(long.MaxValue);

    private readonly Agent government;
    private readonly Agent firms;
    private readonly Agent households;
    private readonly TaxBase taxableIncome;

    private Sim(EconomyContext context)
        : base(context)
    {
        // There are no banks: the government issues the money that the others hold.
        government = Books.AddAgent("government", Sector.Government);
        firms = Books.AddAgent("firms", Sector.Firms, government);
        households = Books.AddAgent("households", Sector.Households, government);

        // The equations are simultaneous, so firms pay wages before the sales that those wages buy.
        Books.SetCreditLimits(firms, intraday: Unlimited);

        PostOpeningStocks();
        taxableIncome = Books.Terms.AddTaxBase(Flow.Wages);
        EmployHouseholds();
        DeclareStandingTerms();
    }

    /// <summary>The model as scenarios know it. It reads the parameters above, so it must stay below them.</summary>
    public static ModelDefinition Definition { get; } =
        new("sim", decimals: 9, Parameter.DeclaredIn(typeof(Sim)), context => new Sim(context));

    public override void Step()
    {
        Solution solution = Solve();
        DeclareTermsOfTick(solution);
        MakePayments(solution);
        DeclareFigures(solution);
    }

    /// <summary>The series come from the ledger and not from the solution, so they show what was really paid.</summary>
    public override void Report(SeriesRow row)
    {
        TickAccounts tick = Books.LastTick;
        decimal consumption = tick.Paid(Flow.Consumption);
        decimal taxes = tick.Paid(Flow.IncomeTax);

        row.Add("gdp", consumption + tick.Paid(Flow.PublicPurchases));
        row.Add("consumption", consumption);
        row.Add("taxes", taxes);
        row.Add("disposable_income", tick.Received(Flow.Wages) - taxes);
        row.Add("money", households.Cash);
    }

    private void PostOpeningStocks()
    {
        Amount cash = Books.Currency.Round(Parameters[OpeningCash]);
        Books.NewOpeningEntry().Money(households, cash).Post();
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
        Books.Terms.DeclareSeries("taxes", Flow.IncomeTax);
        Books.Terms.DeclareSeries("money", Instrument.Cash, Roles.Household);

        // Firms make no profit, so they end each tick with no money.
        Books.Terms.DeclarePassThrough(Sector.Firms, Schedule.EveryTick);
    }

    private Solution Solve()
    {
        Amount purchases = Books.Currency.Round(Parameters[Spending]);

        // C = α1·(1 − θ)·(C + G) + α2·H′, solved for C: a first round of spending, times the multiplier.
        double shareRespent = Parameters[IncomePropensity] * (1 - Parameters[TaxRate]);
        double multiplier = 1 / (1 - shareRespent);
        Amount firstRound = purchases.Times(shareRespent) + households.Cash.Times(Parameters[WealthPropensity]);
        Amount consumption = firstRound.Times(multiplier);
        Amount income = consumption + purchases;

        // The cap is ours. It binds only where rounding would leave households unable to pay.
        Amount taxCap = households.Cash + purchases;
        Amount tax = Amount.Min(income.Times(Parameters[TaxRate]), taxCap);

        return new Solution(purchases, consumption, income, tax, taxCap);
    }

    /// <summary>What is owed in this tick. The verifier works the sums out afresh, and compares what is paid.</summary>
    private void DeclareTermsOfTick(Solution solution)
    {
        Books.Terms.DeclareTax(households, taxableIncome, Parameters[TaxRate], atMost: solution.TaxCap);
        Books.Terms.DeclarePayday(firms);
    }

    /// <summary>The solution leaves no payer short, so a refused payment is a bug and throws.</summary>
    private void MakePayments(Solution solution)
    {
        var taxAtSource = new Withholding(government, solution.Tax, Flow.IncomeTax);
        Books.Pay(government, firms, solution.Purchases, Flow.PublicPurchases).OrThrow();
        Books.Pay(firms, households, solution.Income, Flow.Wages, taxAtSource).OrThrow();
        Books.Pay(households, firms, solution.Consumption, Flow.Consumption).OrThrow();
    }

    /// <summary>The model's own account of the tick, which the verifier compares with the ledger's.</summary>
    private void DeclareFigures(Solution solution)
    {
        Books.Figures.Declare(Figure.Gdp, solution.Income);
        Books.Figures.Declare(Figure.ValueAdded, firms, solution.Income);
        Books.Figures.Declare(Figure.Payroll, firms, solution.Income);
        Books.Figures.Declare(Figure.ConsumptionTurnover, firms, solution.Consumption);
        Books.Figures.Declare(Figure.Taxes, households, solution.Tax);
    }

    /// <summary>One tick's G, C, Y and T, and the most tax that households could pay.</summary>
    private readonly record struct Solution(
        Amount Purchases,
        Amount Consumption,
        Amount Income,
        Amount Tax,
        Amount TaxCap
    );
}
