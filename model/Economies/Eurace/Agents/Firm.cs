using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// A maker of the consumption good (section 3.2). Once a month, on its own day, it plans, borrows, hires, invests and
/// produces.
/// </summary>
internal sealed class Firm : Customer
{
    private readonly World world;
    private readonly IPricing pricing;

    // The tick from which it has been idle, if it is.
    private int? idleSince;

    public Firm(World world, AgentContext me, Region region, Bank bank, Random random)
        : base(world, me.Name, Sector.Firms, bank)
    {
        this.world = world;
        Me = me;
        Region = region;
        ActivationDay = random.Next(Calendar.Month);
        Capital = new CapitalStock(world, this);
        Staff = new Workforce(world, this);
        Accounts = new FirmAccounts(world, this);
        Plan = new ProductionPlan(world, this);
        Technology = Capital.Chosen.Productivity;
        Price = Staff.BaseWage * (1 + me[P.Firms.MarkUp]);
        Shelves = new Shelf[world.Regions.Count];
        foreach (Region market in world.Regions)
        {
            Shelves[market.Index] = market.Mall.AddShelf(this);
        }

        bool usesSurveys = me[P.Firms.Pricing] == P.Firms.BySurvey;
        pricing = usesSurveys ? new SurveyPricing(world, this) : new MarkUpPricing(world, this);
    }

    public AgentContext Me { get; }

    public Region Region { get; }

    /// <summary>The day of the calendar month on which its own month begins (section 3.1).</summary>
    public int ActivationDay { get; }

    public CapitalStock Capital { get; }

    public Workforce Staff { get; }

    public FirmAccounts Accounts { get; }

    public ProductionPlan Plan { get; }

    /// <summary>Its goods in each region's mall.</summary>
    public Shelf[] Shelves { get; }

    public bool IsActive => idleSince is null;

    /// <summary>Whether it is illiquid or insolvent, and has yet to be restructured.</summary>
    public bool HasFailed => world.FirmStates.HasFailed(Agent);

    /// <summary>
    /// Whether it produced on its last activation day, and has not yet drawn up that month's accounts.
    /// </summary>
    public bool HasMonthToClose { get; private set; }

    public double Price { get; private set; }

    /// <summary>The mean productivity of the capital that it last ran.</summary>
    public double Technology { get; private set; }

    /// <summary>The goods that it made in its latest month.</summary>
    public double Output { get; private set; }

    /// <summary>q in equation 5: the standard normal quantile of its service level.</summary>
    public double ServiceQuantile => Normal.InvCDF(mean: 0, stddev: 1, Me[P.Firms.ServiceLevel]);

    /// <summary>Equation 36.</summary>
    public Amount CreditNeed => Amount.Max(LiquidityNeed - Agent.Cash, Amount.Zero);

    /// <summary>A firm that cannot, after the credit market, is illiquid (section 3.3).</summary>
    public bool CanMeetObligations => Agent.Cash >= Accounts.Obligations;

    /// <summary>Equations 34 and 35.</summary>
    private Amount LiquidityNeed => Accounts.Obligations + Accounts.Dividend + Plan.Inputs.Cost;

    /// <summary>The lesser of technology and skill, over all their workers; null if they have none.</summary>
    public static double? MeanProductivity(IReadOnlyList<Firm> firms)
    {
        int workers = firms.Sum(firm => firm.Staff.Count);
        if (workers == 0)
        {
            return null;
        }

        return firms.Sum(firm => firm.Staff.Count * firm.Staff.Productivity) / workers;
    }

    /// <summary>Its probability of default as banks judge it, if this were all its debt.</summary>
    public double DefaultRiskWith(Amount debt) =>
        Bank.DefaultRisk(
            world.Number(debt),
            world.Number(Agent.OwnFunds),
            world.Parameters[P.Banks.DefaultSensitivity]
        );

    /// <summary>A price is at least one minor unit, so that any budget buys a finite quantity.</summary>
    public void ReviewPrice(bool isRestarting = false)
    {
        double leastPrice = world.Number(new Amount(1));
        Price = Math.Max(pricing.Review(isRestarting), leastPrice);
    }

    /// <summary>On its activation day, before the credit market, it works out what it will need.</summary>
    public void StartMonth()
    {
        double worn = Capital.Depreciate();
        Skills skills = Staff.Skills;
        Capital.Choose(skills);
        Plan.SetDeliveries(pricing);
        Plan.SetInputs(skills.Specific, worn);
        Accounts.StartMonth();
    }

    /// <summary>
    /// After the credit market it pays what it owes. If it is short it cuts its dividend (manual, section 6.4.2), and
    /// then its output (section 3.2.10).
    /// </summary>
    public void Finance()
    {
        Amount shortfall = CreditNeed;
        world.FirmStates.SetFunding(Agent, isShort: shortfall.IsPositive);
        Accounts.Dividend = Amount.Max(Accounts.Dividend - shortfall, Amount.Zero);
        Accounts.PayObligationsAndDividend();
        Plan.CutToFit(Agent.Cash);
    }

    /// <summary>Section 3.2.10, after the labour market.</summary>
    public void Produce()
    {
        Amount outlay = Invest();
        RunMachinery();
        Amount wages = Staff.Pay();
        Accounts.Record(wages, outlay);
        Deliver();
        HasMonthToClose = true;
    }

    /// <summary>Its accounts, and then the test of solvency (section 3.3).</summary>
    public void CloseMonth()
    {
        Accounts.CloseMonth();
        pricing.CloseMonth();
        world.FirmStates.TestSolvency(Agent);
        HasMonthToClose = false;
    }

    /// <summary>Section 3.3.1 and equations 61 and 62, on the day after it fails.</summary>
    public void Suspend()
    {
        Staff.DismissAll();
        Array.ForEach(Shelves, shelf => shelf.Destroy());
        world.FirmStates.Restructure(Agent, Me[P.Firms.DebtRescaling]);
        idleSince = world.Books.Tick;
        Output = 0;
        Plan.DropBuffer();
        Accounts.Dividend = Amount.Zero;
    }

    /// <summary>Section 3.3.1. That it starts again with a fresh survey is ours.</summary>
    public void RestartIfReady()
    {
        bool hasWaited = idleSince is int since && world.Books.Tick - since >= Me[P.Firms.IdleDays];
        if (!hasWaited)
        {
            return;
        }

        bool hasRestarted = world.FirmStates.TryRestart(Agent);
        if (hasRestarted)
        {
            idleSince = null;
            ReviewPrice(isRestarting: true);
        }
    }

    /// <summary>
    /// Returns the outlay. Wages come before capital, since recruits may have cost more than planned.
    /// </summary>
    private Amount Invest()
    {
        double units = Plan.Inputs.Investment;

        // Our reading of section 3.2.10: with vacancies unfilled it adapts its output to its staff, and so needs no
        // capital beyond what they can run.
        if (Staff.Vacancies > 0 && Me[P.Firms.Investment] == P.Firms.ForItsStaff)
        {
            double unequippedWorkers = Staff.Count - Capital.Units().Sum();
            units = Math.Clamp(unequippedWorkers, 0, units);
        }

        return Capital.Buy(units, budget: Agent.Cash - Staff.Payroll);
    }

    /// <summary>Equation 9.</summary>
    private void RunMachinery()
    {
        Shift shift = Capital.Run(Staff.Skills.Specific, Staff.Count);
        Output = shift.Output;
        Plan.NoteOutput(Output, Staff.Count);
        if (shift.Labour > 0)
        {
            Technology = shift.Technology;
        }
    }

    private void Deliver()
    {
        foreach (Region region in world.Regions)
        {
            Quantity goods = World.Scale.Round(Output * Plan.ShareOf(region));
            Shelves[region.Index].Deliver(goods);
        }
    }
}
