using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A worker and consumer, who saves towards a buffer stock and never borrows (section 3.6).</summary>
internal sealed class Household : Customer
{
    private readonly World world;
    private readonly double learningSpeed;

    // Its net income in each of the last few months.
    private readonly Queue<double> incomes;

    // Null unless it was paid for a month's work today.
    private Amount? payToday;
    private Amount lastBenefit;
    private Amount restitutionDue;
    private Account? taxArrears;

    // What is left of its budget, and the weeks that this must last.
    private Amount unspent;
    private int weeksLeft = Calendar.WeeksInMonth;

    /// <summary>Appendix A.2: it starts with no job, and takes the opening wage for its past income.</summary>
    public Household(World world, AgentContext me, Region region, Bank bank, Random random)
        : base(world, me.Name, Sector.Households, bank)
    {
        this.world = world;
        Me = me;
        Region = region;
        GeneralSkill = region.DrawGeneralSkill(random);
        learningSpeed = Skills.LearningSpeed(GeneralSkill);
        Skill = region.Me[P.Regions.OpeningSkill];
        Wage = region.MeanWage;
        ReservationWage = Wage;
        incomes = new Queue<double>([Wage]);
        Budget = world.Money(Wage);
        unspent = Budget;
        IncomeDay = random.Next(Calendar.Month);
        ShoppingDay = random.Next(Calendar.Week);
        Shares = world.Clearinghouse.Index.HeldBy(Agent);
        world.Books.Jobs.SetEndowment(Agent, world.Books.Jobs.Scale.One);
        world.ByIncomeDay[IncomeDay].Add(this);
    }

    public AgentContext Me { get; }

    public Region Region { get; }

    /// <summary>Its holding of the index.</summary>
    public Holding Shares { get; }

    /// <summary>From 1 to 5, for life. It sets how fast it learns (section 3.2.5).</summary>
    public int GeneralSkill { get; }

    /// <summary>Its general skill counted from 0, for tables that have a place for each.</summary>
    public int SkillLevel => GeneralSkill - 1;

    /// <summary>Its specific skill: the most goods that it can make in a month.</summary>
    public double Skill { get; private set; }

    /// <summary>Its monthly wage, or the last that it had.</summary>
    public double Wage { get; set; }

    public double ReservationWage { get; private set; }

    public Job? Job { get; private set; }

    public bool IsEmployed => Job is not null;

    /// <summary>The day of the month on which it gets its wage or benefit.</summary>
    public int IncomeDay { get; private set; }

    /// <summary>The day of the week on which it shops.</summary>
    public int ShoppingDay { get; }

    /// <summary>What it means to spend in the month from its last income day.</summary>
    public Amount Budget { get; private set; }

    /// <summary>The dividends that it has had since its last income day.</summary>
    public Amount DividendsEarned { get; set; }

    /// <summary>
    /// Its income day becomes its employer's (section 3.1), and it owes back the benefit that is still to run.
    /// </summary>
    public void Join(Job job, double wage)
    {
        int today = Calendar.DayOfMonth(world.Books.Tick);
        restitutionDue += lastBenefit.Times(Calendar.Unexpired(IncomeDay, today));
        lastBenefit = Amount.Zero;
        world.ByIncomeDay[IncomeDay].Remove(this);
        world.ByIncomeDay[today].Add(this);
        IncomeDay = today;
        Job = job;
        Wage = wage;
    }

    /// <summary>Section 3.2.7: at first it holds out for the wage that it had.</summary>
    public void Leave()
    {
        world.Books.Jobs.End(Job!);
        Job = null;
        ReservationWage = Wage;
    }

    /// <summary>Equation 24, down to the benefit on its last wage.</summary>
    public void LowerReservationWage()
    {
        double lowered = ReservationWage * (1 - Me[P.Labour.ReservationStep]);
        double floor = Wage * Region.Me[P.Regions.BenefitRate];
        ReservationWage = Math.Max(lowered, floor);
    }

    /// <summary>A month's work, in which it learns on its employer's technology.</summary>
    public void Work(Amount pay, double technology)
    {
        payToday = pay;
        Skill = Skills.Learn(Skill, learningSpeed, technology);
    }

    /// <summary>
    /// Its income day (section 3.6.1): benefit if it had no work, then tax, the month's budget, and its order for
    /// shares.
    /// </summary>
    public void Settle()
    {
        Amount wage = payToday ?? Amount.Zero;
        Amount benefits = DrawBenefits();
        Amount interest = TakeInterest();
        Amount restitution = PayRestitution();
        Amount tax = PayTax(wage, benefits, interest);

        Amount netIncome = wage + benefits + DividendsEarned + interest - tax - restitution;
        incomes.Remember(world.Number(netIncome), Me[P.Households.IncomeMemory]);
        DividendsEarned = Amount.Zero;
        payToday = null;
        PlanSpendingAndSaving();
    }

    /// <summary>Section 3.6.3: after the day's trading in shares, it can spend only what it has.</summary>
    public void CapBudget()
    {
        Budget = Amount.Min(Budget, Agent.Cash);
        unspent = Budget;
        weeksLeft = Calendar.WeeksInMonth;
    }

    /// <summary>
    /// Returns the week's budget: what is left of the month's, spread over the weeks that are left (manual, section
    /// 3.3.2).
    /// </summary>
    public Amount StartWeek()
    {
        var evenPart = new Amount(unspent.MinorUnits / Math.Max(weeksLeft, 1));
        weeksLeft--;
        return Amount.Min(evenPart, Agent.Cash);
    }

    public void Spend(Amount amount) => unspent -= amount;

    /// <summary>Equation 82, the buffer-stock rule. The floor at zero is ours.</summary>
    internal static double BufferStockBudget(double income, double wealth, double sensitivity, double target)
    {
        double excessWealth = wealth - (target * income);
        return Math.Max(income + (sensitivity * excessWealth), 0);
    }

    /// <summary>Returns what it drew: any unemployment benefit, and the transfer that everyone gets.</summary>
    private Amount DrawBenefits()
    {
        lastBenefit = payToday is null ? UnemploymentBenefit() : Amount.Zero;
        Amount benefits = lastBenefit + world.Money(Region.Me[P.Regions.Transfer]);
        Region.Government.PayBenefit(Agent, benefits);
        return benefits;
    }

    /// <summary>Manual, section 4.2.2.</summary>
    private Amount UnemploymentBenefit()
    {
        double onLastWage = Region.Me[P.Regions.BenefitRate] * Wage;
        double floor = Region.Me[P.Regions.BenefitFloor] * Region.MeanWage;
        return world.Money(Math.Max(onLastWage, floor));
    }

    /// <summary>Returns what it paid. What it cannot pay now waits for its next income day.</summary>
    private Amount PayRestitution()
    {
        Amount restitution = Amount.Min(restitutionDue, Agent.Cash);
        Region.Government.CollectRestitution(Agent, restitution);
        restitutionDue -= restitution;
        return restitution;
    }

    /// <summary>Returns what it paid. All income is taxed (section 3.6.1); a rate for each source is ours.</summary>
    private Amount PayTax(Amount wage, Amount benefits, Amount interest)
    {
        AgentContext policy = Region.Me;
        Amount assessed =
            wage.Times(policy[P.Regions.WageTax])
            + benefits.Times(policy[P.Regions.BenefitTax])
            + DividendsEarned.Times(policy[P.Regions.DividendTax])
            + interest.Times(policy[P.Regions.InterestTax]);
        return Region.Government.CollectIncomeTax(Agent, assessed, ref taxArrears);
    }

    /// <summary>Equations 82, 84 and 85.</summary>
    private void PlanSpendingAndSaving()
    {
        Amount wealth = Agent.Cash + world.Clearinghouse.Index.ValueOf(Shares.Units);
        double sensitivity = Me[P.Households.WealthSensitivity];
        double target = Me[P.Households.WealthTarget];
        double wish = BufferStockBudget(incomes.Average(), world.Number(wealth), sensitivity, target);
        Budget = world.AtMost(wish, wealth);
        world.Clearinghouse.Order(Shares, savings: wealth - Budget);
    }
}
