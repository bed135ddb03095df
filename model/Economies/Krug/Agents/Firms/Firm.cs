using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A firm. It makes the one good from labour alone, and borrows for a quarter's wages. This part has its plans and its
/// production (sections 4.2.5 and 4.2.7).
/// </summary>
internal sealed partial class Firm : Company
{
    // In the listing, firms together first aim at twice what all households would make in one firm.
    private const double OpeningTargetMultiple = 2;

    // The listing's opening prices lie up to this share below the parameter, and its wages up to this share above.
    private const double OpeningPriceSpread = 0.05;
    private const double OpeningWageSpread = 0.001;

    // The ticks at which expected inflation starts to enter prices and wages, from the listing.
    private const int PricesIndexedFrom = 100;
    private const int WagesIndexedFrom = 250;

    // The listing skips a change of price that is no larger than this share.
    private const double LeastRepricing = 0.015;

    // The listing dismisses nobody until capacity passes this multiple of the target.
    private const double MostCapacity = 1.05;

    // Week by week: the last quarter's quantities sold, the last year's revenues, and the last quarter's skill employed
    // over skill needed.
    private readonly Queue<double> sales = [];
    private readonly Queue<double> revenues = [];
    private readonly Queue<double> staffing = [];

    // The quantity that it aims to make each week: q* in equation 4.7.
    private readonly double openingTarget;
    private double target;

    public Firm(World world, AgentContext me, Random random)
        : base(world, me, world.Books.AddAgent(me.Name, Sector.Firms, random.Pick(world.Banks).Agent), world.FirmStates)
    {
        Staff = new Staff(world, this);
        Store = new Store(world, Agent);
        Debts = new Borrowing(world, Agent);

        double allSkill = world.Households.Sum(household => household.Skill);
        openingTarget = OpeningTargetMultiple * Capacity(allSkill) / me[P.Firms.Count];
        target = openingTarget;

        double price = me[P.Firms.OpeningPrice] * (1 - (OpeningPriceSpread * random.NextDouble()));
        Price = world.Number(world.Quote(price));
        double wage = me[P.Firms.OpeningWage] * (1 + (OpeningWageSpread * random.NextDouble()));
        Wage = world.Number(world.Quote(wage));
    }

    public Staff Staff { get; }

    public Store Store { get; }

    public Borrowing Debts { get; }

    /// <summary>The price of a unit of its goods, before VAT.</summary>
    public double Price { get; private set; }

    /// <summary>The weekly wage for a unit of skill.</summary>
    public double Wage { get; private set; }

    /// <summary>What it wants to borrow for this quarter, and has not yet got.</summary>
    public Amount CreditDemand { get; set; }

    public double YearlyRevenue => revenues.Sum();

    public double RiskWeight => Basel.RiskWeight(Gearing, isBank: false);

    private double WeeklySales => sales.Sum() / Calendar.Quarter;

    /// <summary>Sets the target, wage and demand for credit of the quarter that opens.</summary>
    public void PlanQuarter()
    {
        target = NextTarget();

        // In the listing wages never fall.
        Wage *= Math.Max(WageFactor(), 1);
        CreditDemand = FinancingGap();
    }

    /// <summary>Posts the week's vacancy, and when a quarter opens dismisses those that it does not need.</summary>
    public void AdjustStaff()
    {
        double outputLacking = target - Capacity(Staff.SkillWithRecruits);
        Staff.Vacancy = outputLacking <= 0 ? 0 : Math.Min(SkillFor(outputLacking), AffordableSkill());
        if (Books.Opens(Calendar.Quarter) && Capacity(Staff.Skill) > MostCapacity * target)
        {
            Staff.Dismiss(excess: Staff.Skill - SkillFor(target));
        }
    }

    /// <summary>Makes all that its staff can, and when a quarter opens sets its price.</summary>
    public void Produce()
    {
        Quantity output = World.GoodsScale.Round(Capacity(Staff.Skill));
        Amount wages = World.Money(Wage * Staff.Skill);
        Store.Produce(output, wages);
        Staff.WorkWeek();
        staffing.Remember(Staff.Skill / SkillFor(target), Calendar.Quarter);
        if (Books.Opens(Calendar.Quarter))
        {
            Reprice();
        }
    }

    /// <summary>Notes the week's sales, once the goods market has closed.</summary>
    public void CloseWeek()
    {
        sales.Remember(World.GoodsScale.ToDouble(Store.Sold), Calendar.Quarter);
        revenues.Remember(World.Number(Store.Revenue), Calendar.Year);
        operatingProfit += Store.Revenue;
        Store.CloseWeek(Price);
    }

    /// <summary>By our choice, a newcomer has no price or wage of its own, and takes those that it sees.</summary>
    protected override void StartAfresh()
    {
        target = Math.Max(openingTarget, target);
        Price = World.Statistics.Price;
        Wage = World.Statistics.MeanWage;
    }

    /// <summary>What this much skill makes in a week (equation 4.16).</summary>
    private double Capacity(double skill) => Math.Pow(World.Technology * skill, Me[P.Firms.LabourShare]);

    /// <summary>The skill that makes this much in a week: the inverse of equation 4.16.</summary>
    private double SkillFor(double output) => Math.Pow(output, 1 / Me[P.Firms.LabourShare]) / World.Technology;

    /// <summary>
    /// Equation 4.7. As printed it makes a weekly target of a whole quarter's sales, and the weekly mean is our
    /// reading. The rule for a firm with no sales is the listing's.
    /// </summary>
    private double NextTarget()
    {
        int weeksCounted = Me[P.Firms.Target] == "literal" ? Calendar.Quarter : 1;
        double sold = WeeklySales * weeksCounted;
        return sold > 0 ? sold / Me[P.Firms.Utilisation] : Math.Max(openingTarget, target);
    }

    /// <summary>
    /// The new wage over the old (equation 4.10). As printed it adds a whole year's expected inflation each quarter,
    /// and a quarter of that is our reading.
    /// </summary>
    private double WageFactor()
    {
        double progress = Me[P.Firms.Progress];
        if (Books.Tick < WagesIndexedFrom)
        {
            return Math.Exp(progress);
        }

        // Once wages are indexed, the listing passes on 0.0025 of its progress of 0.003.
        double progressPassedOn = progress * 5 / 6;
        int spreadOverQuarters = Me[P.Firms.Indexation] == "literal" ? 1 : Calendar.QuartersInYear;
        double inflation = World.Statistics.Indicators.ExpectedInflation / spreadOverQuarters;

        // Equation 4.9, with the listing's skill in place of output.
        double employmentGap = staffing.Count > 0 ? 1 - Indicators.RecencyMean(staffing) : 0;
        return Math.Exp(progressPassedOn) + inflation + (Me[P.Firms.WagePressure] * employmentGap);
    }

    /// <summary>
    /// What its money lacks of the quarter's wages (equation 4.12). As in the listing, the margin is on its present
    /// staff alone.
    /// </summary>
    private Amount FinancingGap()
    {
        double skillToFinance = SkillFor(target) + (Me[P.Firms.FinanceMargin] * Staff.Skill);
        Amount needed = World.Money(Calendar.Quarter * Wage * skillToFinance);
        return Amount.Max(needed - Agent.Cash, Amount.Zero);
    }

    /// <summary>
    /// The listing's limit on hiring: the money that it expects to have left at the quarter's end, over one week's
    /// wage. Expecting sales to go on as before is our choice.
    /// </summary>
    private double AffordableSkill()
    {
        double weeklySurplus = (WeeklySales * Price) - (Wage * Staff.Skill);
        double surplusToCome = Books.WeeksLeftIn(Calendar.Quarter) * weeklySurplus;
        double moneyLeft = World.Number(Agent.Cash) + surplusToCome - Debts.BankServiceInQuarter();
        return moneyLeft / Wage;
    }

    /// <summary>Equation 4.17. As in the listing, the quarter's costs include the account fee.</summary>
    private void Reprice()
    {
        double wages = Calendar.Quarter * SkillFor(target) * Wage;
        double interest = Calendar.MonthsInQuarter * Debts.MonthlyInterest;
        double costs = wages + interest + Me[P.Firms.Fee];

        double inflation =
            Books.Tick < PricesIndexedFrom
                ? Math.Exp(Me[P.Firms.Progress]) - 1
                : World.Statistics.Indicators.ExpectedInflation;
        double markedUp = (Me[P.Firms.MarkUp] + inflation) * costs / (Calendar.Quarter * target);
        double minorUnit = World.Number(new Amount(1));
        double newPrice = Math.Max(markedUp, minorUnit);
        if (Math.Abs((newPrice / Price) - 1) > LeastRepricing)
        {
            Price = newPrice;
        }
    }
}
