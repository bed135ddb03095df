using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// Sections 4.2.5 to 4.2.9: it makes the one good from labour alone, and borrows for a quarter's wages.
/// </summary>
internal sealed class Firm : Company
{
    // From the listing: the ticks at which inflation starts to enter prices and wages, the least change in a price, and
    // the slack before dismissals.
    private const int PricesIndexedFrom = 100;
    private const int WagesIndexedFrom = 250;
    private const double LeastRepricing = 0.015;
    private const double Slack = 1.05;

    private readonly Queue<double> sales = [];
    private readonly Queue<double> revenues = [];
    private readonly Queue<double> staffing = [];
    private readonly double openingTarget;
    private double target;
    private Amount profit;

    public Firm(World world, AgentContext me, Random random)
        : base(world, me, world.Books.AddAgent(me.Name, Sector.Firms, random.Pick(world.Banks).Agent), world.FirmStates)
    {
        (Staff, Store, Debts) = (new Staff(world, this), new Store(world, Agent), new Borrowing(world, Agent));
        target = openingTarget = 2 * Capacity(world.Households.Sum(household => household.Skill)) / me[P.Firms.Count];
        Price = world.Number(world.Quote(me[P.Firms.OpeningPrice] * (1 - (0.05 * random.NextDouble()))));
        Wage = world.Number(world.Quote(me[P.Firms.OpeningWage] * (1 + (0.001 * random.NextDouble()))));
    }

    public Staff Staff { get; }

    public Store Store { get; }

    public Borrowing Debts { get; }

    /// <summary>Before tax.</summary>
    public double Price { get; private set; }

    /// <summary>Weekly, for a unit of skill.</summary>
    public double Wage { get; private set; }

    /// <summary>What it has not yet got of this quarter's.</summary>
    public Amount CreditDemand { get; set; }

    public double YearlyRevenue => revenues.Sum();

    public double RiskWeight => Basel.RiskWeight(Gearing, isBank: false);

    protected override double MemoAssets => Store.Overstatement;

    protected override double MemoDebts => Debts.FutureInterestOwed;

    protected override RealParameter Subscription => P.Firms.Subscription;

    private double WeeklySales => sales.Sum() / Calendar.Quarter;

    /// <summary>Equations 4.7, 4.10 and 4.12, when a quarter opens.</summary>
    public void Plan()
    {
        double sold = WeeklySales * (Me[P.Firms.Target] == "literal" ? Calendar.Quarter : 1);
        target = sold > 0 ? sold / Me[P.Firms.Utilisation] : Math.Max(openingTarget, target);

        double inflation =
            World.Statistics.Indicators.ExpectedInflation / (Me[P.Firms.Indexation] == "literal" ? 1 : 4);
        double shortage = staffing.Count > 0 ? 1 - Indicators.RecencyMean(staffing) : 0;
        double progress = Me[P.Firms.Progress];
        Wage *= Math.Max(
            Books.Tick < WagesIndexedFrom
                ? Math.Exp(progress)
                : Math.Exp(progress * 5 / 6) + inflation + (Me[P.Firms.WagePressure] * shortage),
            1
        );

        double needed = Calendar.Quarter * Wage * (SkillFor(target) + (Me[P.Firms.FinanceMargin] * Staff.Skill));
        CreditDemand = Amount.Max(World.Money(needed) - Agent.Cash, Amount.Zero);
    }

    /// <summary>The listing sets what is left of the quarter's money against one week's wage.</summary>
    public void AdjustStaff()
    {
        double gap = target - Capacity(Staff.SkillWithRecruits);
        int weeksLeft = Calendar.Quarter - Books.WeekOf(Calendar.Quarter);
        Staff.Vacancy =
            gap <= 0
                ? 0
                : Math.Min(
                    SkillFor(gap),
                    (
                        World.Number(Agent.Cash)
                        + (weeksLeft * ((WeeklySales * Price) - (Wage * Staff.Skill)))
                        - Debts.BankServiceInQuarter()
                    ) / Wage
                );
        if (Books.Opens(Calendar.Quarter) && Capacity(Staff.Skill) > Slack * target)
        {
            Staff.Dismiss(Staff.Skill - SkillFor(target));
        }
    }

    public void Produce()
    {
        Store.Produce(World.Scale.Round(Capacity(Staff.Skill)), World.Money(Wage * Staff.Skill));
        Staff.WorkWeek();
        staffing.Remember(Staff.Skill / SkillFor(target), Calendar.Quarter);
        if (Books.Opens(Calendar.Quarter))
        {
            Reprice();
        }
    }

    /// <summary>Returns the week's value added.</summary>
    public Amount CloseWeek()
    {
        sales.Remember(World.Scale.ToDouble(Store.Sold), Calendar.Quarter);
        revenues.Remember(World.Number(Store.Revenue), Calendar.Year);
        profit += Store.Revenue;
        return Store.CloseWeek(Price);
    }

    public void PayFee() => profit -= World.Banks[Agent.Bank!].ChargeFee(Agent, P.Firms.Fee);

    /// <summary>If it cannot pay, its last money goes first to the claim then due.</summary>
    public void PayWagesAndLenders()
    {
        if ((Books.Closes(Calendar.Month) ? Staff.TryPay() : Amount.Zero) is not { } wages)
        {
            Fail(isIlliquid: true, dueInstrument: Staff.WageArrears);
            return;
        }

        profit -= wages;
        if (Debts.Service() is { } missed)
        {
            Fail(isIlliquid: true, dueLoan: missed);
        }
    }

    /// <summary>Equations 4.22 and 4.23 at a year's end, and the test of solvency in every week.</summary>
    public void SettleAccounts()
    {
        if (Books.Closes(Calendar.Year))
        {
            Amount beforeTax = profit - Debts.InterestPaid;
            Amount earnings = PayTax(beforeTax, Agent.Cash);
            Amount dividend = PayDividend(Amount.Min(earnings, Agent.Cash).Times(Me[P.Firms.Payout]));
            Books.Figures.Declare(Figure.Taxes, Agent, beforeTax - earnings);
            Books.Figures.Declare(Figure.Dividends, Agent, dividend);
            profit = Debts.InterestPaid = Amount.Zero;
        }

        if (Equity < Amount.Zero)
        {
            Fail(isIlliquid: false);
        }
    }

    protected override int Delay(bool isRetry) => isRetry ? Calendar.Month : Me[P.Firms.EntryDelay];

    /// <summary>A newcomer has no price or wage of its own, and takes those that it sees.</summary>
    protected override void StartAfresh() =>
        (target, Price, Wage) = (Math.Max(openingTarget, target), World.Statistics.Price, World.Statistics.MeanWage);

    /// <summary>Equation 4.16.</summary>
    private double Capacity(double skill) => Math.Pow(World.Technology * skill, Me[P.Firms.LabourShare]);

    private double SkillFor(double output) => Math.Pow(output, 1 / Me[P.Firms.LabourShare]) / World.Technology;

    /// <summary>Equation 4.17.</summary>
    private void Reprice()
    {
        double inflation =
            Books.Tick < PricesIndexedFrom
                ? Math.Exp(Me[P.Firms.Progress]) - 1
                : World.Statistics.Indicators.ExpectedInflation;
        double costs =
            (Calendar.Quarter * SkillFor(target) * Wage)
            + (Calendar.Quarter / Calendar.Month * Debts.MonthlyInterest)
            + Me[P.Firms.Fee];
        double price = Math.Max(
            (Me[P.Firms.MarkUp] + inflation) * costs / (Calendar.Quarter * target),
            World.Number(new Amount(1))
        );
        Price = Math.Abs((price / Price) - 1) > LeastRepricing ? price : Price;
    }

    /// <summary>After the claim then due come banks, then other lenders, then wages and tax.</summary>
    private void Fail(bool isIlliquid, Instrument? dueInstrument = null, Loan? dueLoan = null)
    {
        States.Fail(Agent, isIlliquid);
        Staff.DismissUnpaid();
        Store.Scrap();
        bool IsDue(Instrument instrument, Loan? loan) =>
            instrument == dueInstrument || (loan is not null && loan == dueLoan);
        var creditors = new Hierarchy(
            debt => IsDue(debt.Instrument, debt.Loan),
            debt => debt.Loan is not null && debt.Creditor.Is(Roles.Bank),
            debt => debt.Loan is not null
        );
        Close(FileClaims(ResolutionTerms.WindUp(creditors), claim => IsDue(claim.Account.Instrument, claim.Loan) ? 0
                : claim.Loan is null ? 3
                : claim.Creditor.Is(Roles.Bank) ? 1
                : 2));
        Debts.Refresh();
        sales.Clear();
        revenues.Clear();
        staffing.Clear();
        profit = CreditDemand = Debts.InterestPaid = Amount.Zero;
    }
}
