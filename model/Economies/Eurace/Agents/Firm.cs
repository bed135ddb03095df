using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The inputs for a month's output, and their cost at the last known prices.</summary>
internal readonly record struct Inputs(int Labour, double Investment, Amount Cost);

/// <summary>
/// A maker of the consumption good (section 3.2). Once a month, on its own day, it plans, borrows, hires, invests and
/// produces.
/// </summary>
internal sealed class Firm : Customer
{
    private readonly World world;
    private readonly IPricing pricing;
    private readonly double[] deliveries;
    private Func<double, Inputs> inputsFor = _ => default;
    private double labourPerGood;

    public Firm(World world, AgentContext me, Region region, Bank bank, Random random)
        : base(world, me.Name, Sector.Firms, bank)
    {
        (this.world, Me, Region, ActivationDay) = (world, me, region, random.Next(Calendar.Month));
        (Capital, Staff, Accounts) = (
            new CapitalStock(world, this),
            new Workforce(world, this),
            new FirmAccounts(world, this)
        );
        Technology = Capital.Chosen.Productivity;
        Price = Staff.BaseWage * (1 + me[P.Firms.MarkUp]);
        Shelves = [.. world.Regions.Select(each => each.Mall.AddShelf(this))];
        deliveries = new double[Shelves.Length];
        pricing = me[P.Firms.Pricing] == "survey" ? new SurveyPricing(world, this) : new MarkUpPricing(world, this);
    }

    public AgentContext Me { get; }

    public Region Region { get; }

    public int ActivationDay { get; }

    public CapitalStock Capital { get; }

    public Workforce Staff { get; }

    public FirmAccounts Accounts { get; }

    /// <summary>By region.</summary>
    public Shelf[] Shelves { get; }

    /// <summary>The day from which it has been idle, if it is.</summary>
    public int? IdleSince { get; private set; }

    public bool IsActive => IdleSince is null;

    /// <summary>
    /// Whether it produced on its last activation day, and has not yet drawn up that month's accounts.
    /// </summary>
    public bool HasMonthToClose { get; private set; }

    public double Price { get; private set; }

    /// <summary>The mean productivity of the capital that it last ran.</summary>
    public double Technology { get; private set; }

    /// <summary>Its latest month's.</summary>
    public double Output { get; private set; }

    public Inputs Inputs { get; private set; }

    /// <summary>The stock beyond expected demand in its latest plan.</summary>
    public double PlannedBuffer { get; private set; }

    public double ServiceQuantile => Normal.InvCDF(0, 1, Me[P.Firms.ServiceLevel]);

    /// <summary>Equation 36.</summary>
    public Amount CreditNeed =>
        Amount.Max(Accounts.Obligations + Accounts.Dividend + Inputs.Cost - Agent.Cash, Amount.Zero);

    /// <summary>The lesser of technology and skill, over all their workers; null if they have none.</summary>
    public static double? MeanProductivity(IReadOnlyList<Firm> firms) =>
        firms.Sum(firm => firm.Staff.Count) is > 0 and int workers
            ? firms.Sum(firm => firm.Staff.Count * Math.Min(firm.Technology, firm.Staff.Skills.Specific)) / workers
            : null;

    /// <summary>A price is at least one minor unit, so that any budget buys a finite quantity.</summary>
    public void ReviewPrice(bool isRestarting = false) =>
        Price = Math.Max(pricing.Review(isRestarting), world.Number(new Amount(1)));

    /// <summary>Equations 4 to 6 and 10 to 13.</summary>
    public void Plan()
    {
        double worn = Capital.Depreciate();
        Skills skills = Staff.Skills;
        double quantile = ServiceQuantile;
        Capital.Choose(skills);
        PlannedBuffer = 0;
        foreach (Region region in world.Regions)
        {
            Demand demand = pricing.Expect(region);
            deliveries[region.Index] = Math.Max(
                demand.TargetStock(quantile) - World.Scale.ToDouble(Shelves[region.Index].Units),
                0
            );
            PlannedBuffer += Math.Max(quantile * demand.Deviation, 0);
        }

        Shift capacity = Capital.Run(skills.Specific);
        double wage = Staff.MeanWage * (1 + Me[P.Firms.WageMargin]);
        double mostInvestment = worn * Me[P.Firms.InvestmentCap];
        inputsFor = output =>
        {
            double investment = Math.Clamp(
                (output - capacity.Output) / Math.Min(Capital.Chosen.Productivity, skills.Specific),
                0,
                mostInvestment
            );
            double needed =
                output > capacity.Output
                    ? capacity.Labour + investment
                    : output * (Staff.Count > 0 && labourPerGood > 0 ? labourPerGood : 1 / skills.Specific);
            int labour = (int)Math.Round(Math.Min(needed, world.Households.Count));
            return new Inputs(
                labour,
                investment,
                world.Money((labour * wage) + (investment * world.Number(Capital.Chosen.Price)))
            );
        };
        Inputs = inputsFor(deliveries.Sum());
        Accounts.StartMonth();
    }

    /// <summary>
    /// After the credit market. Returns false if it cannot meet its obligations; otherwise it cuts its dividend, then
    /// its output, as far as it must.
    /// </summary>
    public bool Finance()
    {
        if (Agent.Cash < Accounts.Obligations)
        {
            world.FirmStates.MissPayment(Agent);
            return false;
        }

        world.FirmStates.SetFunding(Agent, isShort: CreditNeed.IsPositive);
        Accounts.Dividend = Amount.Max(Accounts.Dividend - CreditNeed, Amount.Zero);
        Accounts.PayObligationsAndDividend();
        for (int cuts = 1; Inputs.Cost > Agent.Cash; cuts++)
        {
            Inputs = inputsFor(deliveries.Sum() * Math.Max(1 - (cuts * Me[P.Firms.PlanCut]), 0));
        }

        return true;
    }

    /// <summary>Wages come before capital, since recruits may have cost more than planned.</summary>
    public void Produce()
    {
        // Section 3.2.10: with vacancies unfilled it adapts its output to its staff, and so needs no capital beyond
        // what they can run.
        bool isAdapted = Staff.Count < Inputs.Labour && Me[P.Firms.Investment] == "staffed";
        double investment = isAdapted
            ? Math.Clamp(Staff.Count - Capital.Units().Sum(), 0, Inputs.Investment)
            : Inputs.Investment;
        Amount outlay = Capital.Buy(investment, Agent.Cash - Staff.Payroll);
        Shift shift = Capital.Run(Staff.Skills.Specific, Staff.Count);
        (Output, labourPerGood) = (shift.Output, shift.Output > 0 ? Staff.Count / shift.Output : 0);
        Technology = shift.Labour > 0 ? shift.Technology : Technology;
        Accounts.Record(Staff.Pay(), outlay);

        double planned = deliveries.Sum();
        foreach ((Shelf shelf, double delivery) in Shelves.Zip(deliveries))
        {
            shelf.Deliver(World.Scale.Round(Output * (planned > 0 ? delivery / planned : 1.0 / Shelves.Length)));
            shelf.SoldInMonth = Quantity.Zero;
        }

        HasMonthToClose = true;
    }

    public void CloseMonth()
    {
        Accounts.CloseMonth();
        pricing.CloseMonth();
        world.FirmStates.TestSolvency(Agent);
        HasMonthToClose = false;
    }

    /// <summary>Section 3.3.1, on the day after it fails.</summary>
    public void Suspend()
    {
        Staff.DismissAll();
        Array.ForEach(Shelves, shelf => shelf.Destroy());
        world.FirmStates.Restructure(Agent, Me[P.Firms.DebtRescaling]);
        IdleSince = world.Books.Tick;
        Output = 0;
        PlannedBuffer = 0;
        Accounts.Dividend = Amount.Zero;
    }

    public void RestartIfReady()
    {
        if (world.Books.Tick - IdleSince >= Me[P.Firms.IdleDays] && world.FirmStates.TryRestart(Agent))
        {
            IdleSince = null;
            ReviewPrice(isRestarting: true);
        }
    }
}
