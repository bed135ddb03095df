namespace Crisis.Sfc.Model.Economies.Textbook;

/// <summary>
/// Model PC (Godley and Lavoie, Monetary Economics, chapter 4): households choose between cash and bills.
/// </summary>
/// <remarks>
/// Each tick solves these equations, in which a prime marks last tick's value, and posts the payments.
/// <code>
/// Y  = C + G                      income is consumption plus public purchases
/// T  = θ·(Y + r′·B′)              tax, where B is households' bills and r their rate
/// YD = Y + r′·B′ − T              disposable income
/// C  = α1·YD + α2·V′              consumption, where V is households' wealth
/// B  = V·(λ0 + λ1·r) − λ2·YD      the demand for bills; the rest of V is cash
/// </code>
/// That households' cash equals the central bank's bills is not coded: it follows from the entries.
/// </remarks>
internal sealed class Pc : Economy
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
        "The tax rate on wages and interest."
    );

    private static readonly RealParameter BillShare = new(
        "lambda0",
        defaultValue: 0.635,
        min: 0,
        max: 1,
        unit: "share",
        "The share of wealth that households want in bills, before the effects of the rate and of income."
    );

    private static readonly RealParameter RateEffect = new(
        "lambda1",
        defaultValue: 5,
        min: 0,
        max: 20,
        unit: "",
        "The rise in the share of wealth wanted in bills, for each unit of the bill rate."
    );

    private static readonly RealParameter IncomeEffect = new(
        "lambda2",
        defaultValue: 0.01,
        min: 0,
        max: 1,
        unit: "",
        "The bills that households give up for cash, for each unit of disposable income."
    );

    private static readonly RealParameter Spending = new(
        "spending",
        defaultValue: 20,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "The government's purchases in each tick."
    );

    private static readonly RealParameter Rate = new(
        "rate",
        defaultValue: 0.025,
        min: 0,
        max: 1,
        unit: "per tick",
        "The interest rate on bills, which is paid a tick later."
    );

    private static readonly RealParameter OpeningCash = new(
        "cash",
        defaultValue: 21.621,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "The cash that households hold when the run opens."
    )
    {
        IsFixed = true,
    };

    private static readonly RealParameter OpeningBills = new(
        "bills",
        defaultValue: 64.865,
        min: 0,
        max: 1e15,
        unit: Parameter.Money,
        "The bills that households hold when the run opens."
    )
    {
        IsFixed = true,
    };

    private static readonly Amount Unlimited = new(long.MaxValue);

    private readonly Agent centralBank;
    private readonly Agent government;
    private readonly Agent firms;
    private readonly Agent households;
    private readonly Security bills;
    private readonly TaxBase taxableIncome;

    // The rate at which the bills outstanding were bought: r′ until a tick's portfolio choice, and r after it.
    private double billRate;

    private Pc(EconomyContext context)
        : base(context)
    {
        centralBank = Books.AddCentralBank("central-bank");
        government = Books.AddAgent("government", Sector.Government, centralBank);
        firms = Books.AddAgent("firms", Sector.Firms, centralBank);
        households = Books.AddAgent("households", Sector.Households, centralBank);

        // A bill is always worth one unit of money, and divides as finely.
        var bill = new Instrument("bills", InstrumentKind.Bond, new Scale(Books.Currency.Decimals));
        bills = Books.Securities.Add(government, bill, Price.Par);
        billRate = Parameters[Rate];

        // The equations are simultaneous, so anyone may pay before being paid.
        Books.SetCreditLimits(government, intraday: Unlimited);
        Books.SetCreditLimits(firms, intraday: Unlimited);
        Books.SetCreditLimits(households, intraday: Unlimited);

        PostOpeningStocks();
        taxableIncome = Books.Terms.AddTaxBase(Flow.Wages, Flow.BondInterest);
        EmployHouseholds();
        DeclareStandingTerms();
    }

    /// <summary>The model as scenarios know it. It reads the parameters above, so it must stay below them.</summary>
    public static ModelDefinition Definition { get; } =
        new("pc", decimals: 9, Parameter.DeclaredIn(typeof(Pc)), context => new Pc(context));

    public override void Step()
    {
        Solution solution = Solve();
        DeclareTermsOfTick(solution);
        PayIncomes(solution);
        PayAndRemitCentralBankProfit();
        PayTaxAndConsume(solution);
        ChoosePortfolio(solution.DisposableIncome);
        FinanceDeficit();
        DeclareFigures(solution);
    }

    /// <summary>The series come from the ledger and not from the solution, so they show what was really paid.</summary>
    public override void Report(SeriesRow row)
    {
        TickAccounts tick = Books.LastTick;
        decimal consumption = tick.Paid(Flow.Consumption);
        decimal taxes = tick.Paid(Flow.IncomeTax);
        decimal interest = tick.Received(Flow.BondInterest, Sector.Households);

        row.Add("gdp", consumption + tick.Paid(Flow.PublicPurchases));
        row.Add("consumption", consumption);
        row.Add("taxes", taxes);
        row.Add("disposable_income", tick.Received(Flow.Wages) + interest - taxes);
        row.Add("money", households.Cash);
        row.Add("bills", BillsOf(households));
        row.Add("central_bank_bills", BillsOf(centralBank));
        row.Add("wealth", households.NetWorth);
    }

    /// <summary>The central bank opens with a bill for each unit of cash that it has issued.</summary>
    private void PostOpeningStocks()
    {
        Amount cash = Books.Currency.Round(Parameters[OpeningCash]);
        Amount householdBills = Books.Currency.Round(Parameters[OpeningBills]);

        OpeningEntry opening = Books.NewOpeningEntry();
        opening.Money(households, cash);
        opening.Units(bills.HeldBy(centralBank), Quantity.AtPar(cash));
        opening.Units(bills.HeldBy(households), Quantity.AtPar(householdBills));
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
        Books.Terms.DeclareSeries("taxes", Flow.IncomeTax);
        Books.Terms.DeclareSeries("money", Instrument.Cash, Roles.Household);
        Books.Terms.DeclareSeries("bills", bills.Instrument, Roles.Household);

        // Firms make no profit, so they end each tick with no money.
        Books.Terms.DeclarePassThrough(Sector.Firms, Schedule.EveryTick);
    }

    private Solution Solve()
    {
        Amount wealth = households.NetWorth;
        Amount interest = BillsOf(households).Times(billRate);
        Amount purchases = Books.Currency.Round(Parameters[Spending]);

        // C = α1·(1 − θ)·(C + G + r′·B′) + α2·V′, solved for C: a first round of spending, times the multiplier.
        double shareRespent = Parameters[IncomePropensity] * (1 - Parameters[TaxRate]);
        double multiplier = 1 / (1 - shareRespent);
        Amount firstRound = (purchases + interest).Times(shareRespent) + wealth.Times(Parameters[WealthPropensity]);
        Amount consumption = firstRound.Times(multiplier);
        Amount income = consumption + purchases;

        // The cap is ours. It binds only where rounding would leave households unable to pay.
        Amount taxCap = wealth + purchases + interest;
        Amount tax = Amount.Min((income + interest).Times(Parameters[TaxRate]), taxCap);

        return new Solution(purchases, consumption, income, interest, tax, taxCap);
    }

    /// <summary>What is owed in this tick. The verifier works the sums out afresh, and compares what is paid.</summary>
    private void DeclareTermsOfTick(Solution solution)
    {
        Books.Terms.DeclareTax(households, taxableIncome, Parameters[TaxRate], atMost: solution.TaxCap);
        Books.Terms.DeclareInterest(government, bills.Instrument, Flow.BondInterest, billRate);
        Books.Terms.DeclarePayday(firms);
    }

    private void PayIncomes(Solution solution)
    {
        Books.Pay(government, firms, solution.Purchases, Flow.PublicPurchases).OrThrow();
        Books.Pay(firms, households, solution.Income, Flow.Wages).OrThrow();
        Books.Pay(government, households, solution.Interest, Flow.BondInterest).OrThrow();
    }

    private void PayAndRemitCentralBankProfit()
    {
        Amount profit = BillsOf(centralBank).Times(billRate);
        Books.Pay(government, centralBank, profit, Flow.BondInterest).OrThrow();

        // A payout is measured from the payer's own funds as they stand, so it is declared once the interest is in.
        Books.Terms.DeclarePayout(centralBank, Flow.CentralBankProfit, share: 1, keepOwnFunds: Amount.Zero);
        Books.Pay(centralBank, government, profit, Flow.CentralBankProfit).OrThrow();
    }

    private void PayTaxAndConsume(Solution solution)
    {
        Books.Pay(households, government, solution.Tax, Flow.IncomeTax).OrThrow();
        Books.Pay(households, firms, solution.Consumption, Flow.Consumption).OrThrow();
    }

    /// <summary>B = V·(λ0 + λ1·r) − λ2·YD. Keeping it between nothing and all of V is our addition.</summary>
    private void ChoosePortfolio(Amount disposableIncome)
    {
        billRate = Parameters[Rate];
        Amount wealth = households.NetWorth;
        double shareInBills = Parameters[BillShare] + (Parameters[RateEffect] * billRate);
        Amount wanted = wealth.Times(shareInBills) - disposableIncome.Times(Parameters[IncomeEffect]);
        Amount feasible = Amount.Min(Amount.Max(wanted, Amount.Zero), wealth);
        ChangeBills(households, feasible - BillsOf(households));
    }

    /// <summary>The central bank buys whatever bills the government must still sell to end with no money.</summary>
    private void FinanceDeficit() => ChangeBills(centralBank, -government.Cash);

    /// <summary>The model's own account of the tick, which the verifier compares with the ledger's.</summary>
    private void DeclareFigures(Solution solution)
    {
        Books.Figures.Declare(Figure.Gdp, solution.Income);
        Books.Figures.Declare(Figure.ValueAdded, firms, solution.Income);
        Books.Figures.Declare(Figure.Payroll, firms, solution.Income);
        Books.Figures.Declare(Figure.ConsumptionTurnover, firms, solution.Consumption);
        Books.Figures.Declare(Figure.Taxes, households, solution.Tax);
    }

    private Amount BillsOf(Agent holder) => bills.HeldBy(holder).Value;

    /// <summary>
    /// The government issues bills to a holder who wants more, and redeems those of one who wants fewer.
    /// </summary>
    private void ChangeBills(Agent holder, Amount change)
    {
        if (change.IsPositive)
        {
            Books.Securities.Trade(bills, seller: government, buyer: holder, Quantity.AtPar(change), change).OrThrow();
        }
        else
        {
            Amount sold = -change;
            Books.Securities.Trade(bills, seller: holder, buyer: government, Quantity.AtPar(sold), sold).OrThrow();
        }
    }

    /// <summary>One tick's G, C, Y, r′·B′ and T, and the most tax that households could pay.</summary>
    private readonly record struct Solution(
        Amount Purchases,
        Amount Consumption,
        Amount Income,
        Amount Interest,
        Amount Tax,
        Amount TaxCap
    )
    {
        public Amount DisposableIncome => Income + Interest - Tax;
    }
}
