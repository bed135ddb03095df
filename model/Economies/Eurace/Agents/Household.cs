using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A worker and consumer, who saves towards a buffer stock and never borrows (section 3.6).</summary>
internal sealed class Household : Customer
{
    private const int Weeks = Calendar.Month / Calendar.Week;

    private readonly World world;
    private readonly Queue<double> incomes;
    private readonly double learningSpeed;
    private Amount lastBenefit;
    private Amount restitutionDue;
    private Account? taxArrears;
    private Amount unspent;
    private int weeksLeft = Weeks;

    public Household(World world, AgentContext me, Region region, Bank bank, Random random)
        : base(world, me.Name, Sector.Households, bank)
    {
        this.world = world;
        Me = me;
        Region = region;
        GeneralSkill = region.DrawGeneralSkill(random);
        (learningSpeed, Skill) = (Skills.LearningSpeed(GeneralSkill), region.Me[P.Regions.OpeningSkill]);
        Wage = ReservationWage = region.MeanWage;
        incomes = new Queue<double>([Wage]);
        unspent = Budget = world.Money(Wage);
        (IncomeDay, ShoppingDay) = (random.Next(Calendar.Month), random.Next(Calendar.Week));
        Shares = world.Clearinghouse.Index.HeldBy(Agent);
        world.Books.Jobs.SetEndowment(Agent, world.Books.Jobs.Scale.One);
        world.ByIncomeDay[IncomeDay].Add(this);
    }

    public AgentContext Me { get; }

    public Region Region { get; }

    public Holding Shares { get; }

    public int GeneralSkill { get; }

    public double Skill { get; private set; }

    /// <summary>Its wage, or the last that it had.</summary>
    public double Wage { get; set; }

    public double ReservationWage { get; private set; }

    public Job? Job { get; private set; }

    public int IncomeDay { get; private set; }

    public int ShoppingDay { get; }

    /// <summary>For the month since its income day.</summary>
    public Amount Budget { get; private set; }

    /// <summary>Since its last income day.</summary>
    public Amount DividendsEarned { get; set; }

    /// <summary>Today's, if it had a month's work.</summary>
    private Amount? Pay { get; set; }

    public void Join(Job job, double wage)
    {
        int today = Calendar.DayOfMonth(world.Books.Tick);
        restitutionDue += lastBenefit.Times(Calendar.Unexpired(IncomeDay, today));
        world.ByIncomeDay[IncomeDay].Remove(this);
        world.ByIncomeDay[today].Add(this);
        Job = job;
        Wage = wage;
        IncomeDay = today;
        lastBenefit = Amount.Zero;
    }

    public void Leave()
    {
        world.Books.Jobs.End(Job!);
        (Job, ReservationWage) = (null, Wage);
    }

    /// <summary>Equation 24.</summary>
    public void LowerReservationWage() =>
        ReservationWage = Math.Max(
            ReservationWage * (1 - Me[P.Labour.ReservationStep]),
            Wage * Region.Me[P.Regions.BenefitRate]
        );

    public void Work(Amount pay, double technology) =>
        (Pay, Skill) = (pay, Skills.Learn(Skill, learningSpeed, technology));

    /// <summary>
    /// Its income day: benefit if it had no work, then tax, the month's budget, and its order for shares.
    /// </summary>
    public void Settle()
    {
        Government government = Region.Government;
        AgentContext policy = Region.Me;
        lastBenefit = Pay is null
            ? world.Money(
                Math.Max(policy[P.Regions.BenefitRate] * Wage, policy[P.Regions.BenefitFloor] * Region.MeanWage)
            )
            : Amount.Zero;
        Amount wage = Pay ?? Amount.Zero;
        Amount benefits = lastBenefit + world.Money(policy[P.Regions.Transfer]);
        Amount interest = TakeInterest();
        government.PayBenefit(Agent, benefits);

        // What it cannot pay now waits for its next income day.
        Amount restitution = Amount.Min(restitutionDue, Agent.Cash);
        government.CollectRestitution(Agent, restitution);
        Amount assessed =
            wage.Times(policy[P.Regions.WageTax])
            + benefits.Times(policy[P.Regions.BenefitTax])
            + DividendsEarned.Times(policy[P.Regions.DividendTax])
            + interest.Times(policy[P.Regions.InterestTax]);
        Amount tax = government.CollectIncomeTax(Agent, assessed, ref taxArrears);

        incomes.Remember(
            world.Number(wage + benefits + DividendsEarned + interest - tax - restitution),
            Me[P.Households.IncomeMemory]
        );
        restitutionDue -= restitution;
        DividendsEarned = Amount.Zero;
        Pay = null;
        Plan();
    }

    /// <summary>After the day's trading in shares, it can spend only what it has.</summary>
    public void CapBudget() =>
        (unspent, Budget, weeksLeft) = (Amount.Min(Budget, Agent.Cash), Amount.Min(Budget, Agent.Cash), Weeks);

    /// <summary>What is left of the budget, spread over the weeks that are left.</summary>
    public Amount StartWeek() => Amount.Min(new Amount(unspent.MinorUnits / Math.Max(weeksLeft--, 1)), Agent.Cash);

    public void Spend(Amount amount) => unspent -= amount;

    /// <summary>Equation 82, the buffer-stock rule.</summary>
    internal static double BufferStockBudget(double income, double wealth, double sensitivity, double target) =>
        Math.Max(income + (sensitivity * (wealth - (target * income))), 0);

    private void Plan()
    {
        Amount wealth = Agent.Cash + world.Clearinghouse.Index.ValueOf(Shares.Units);
        Budget = world.AtMost(
            BufferStockBudget(
                incomes.Average(),
                world.Number(wealth),
                Me[P.Households.WealthSensitivity],
                Me[P.Households.WealthTarget]
            ),
            wealth
        );
        world.Clearinghouse.Order(Shares, wealth - Budget);
    }
}
