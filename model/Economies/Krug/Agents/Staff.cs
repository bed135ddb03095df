using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>A firm's workers. Recruits start with the next month, and everyone is paid at a month's end.</summary>
internal sealed class Staff(World world, Firm firm)
{
    public static readonly Instrument WageArrears = new("wage-arrears", InstrumentKind.Claim);

    private readonly List<Household> workers = [];
    private readonly List<Household> recruits = [];
    private int weeksUnpaid;

    /// <summary>Of those at work.</summary>
    public Quantity Labour { get; private set; }

    /// <summary>Ψ.</summary>
    public double Skill => world.Books.Jobs.Scale.ToDouble(Labour);

    public double SkillWithRecruits => Skill + recruits.Sum(recruit => recruit.Skill);

    /// <summary>The skill that it would still hire this week.</summary>
    public double Vacancy { get; set; }

    public void Recruit(Household household)
    {
        recruits.Add(household);
        (household.Employer, Vacancy) = (firm, Vacancy - household.Skill);
    }

    public void StartRecruits()
    {
        foreach (Household recruit in recruits)
        {
            (recruit.Job, Labour) = (
                world.Books.Jobs.Hire(firm.Agent, recruit.Agent, recruit.Labour, ticks: null),
                Labour + recruit.Labour
            );
        }

        workers.AddRange(recruits);
        recruits.Clear();
    }

    public void WorkWeek() => weeksUnpaid++;

    /// <summary>The most skilled go first, as long as they fit in the excess.</summary>
    public void Dismiss(double excess)
    {
        foreach (
            Household worker in workers
                .OrderByDescending(worker => worker.Skill)
                .ToList()
                .Where(worker => worker.Skill <= excess)
        )
        {
            excess -= worker.Skill;
            Release(worker);
        }
    }

    /// <summary>Pays everybody for the weeks worked and returns the cost, or nobody if it cannot.</summary>
    public Amount? TryPay()
    {
        Amount payroll = workers.Sum(WagesOf);
        if (payroll > firm.Agent.Cash)
        {
            return null;
        }

        DeclarePayday();
        double tax = firm.Me[P.Government.IncomeTax];
        workers.ForEach(worker =>
            world.Government.PayWithholding(firm.Agent, worker.Agent, WagesOf(worker), Flow.Wages, tax)
        );
        world.Books.Figures.Declare(Figure.Payroll, firm.Agent, payroll);
        weeksUnpaid = 0;
        return payroll;
    }

    /// <summary>What it owes them becomes a claim on the failed firm.</summary>
    public void DismissUnpaid()
    {
        DeclarePayday();
        foreach (Household worker in workers.Where(worker => WagesOf(worker).IsPositive))
        {
            world.Books.Claims.Accrue(
                world.Books.AccountOf(worker.Agent, WageArrears, firm.Agent),
                WagesOf(worker),
                Flow.Wages
            );
            world.Books.Figures.Declare(Figure.Payroll, firm.Agent, WagesOf(worker));
        }

        workers.ToList().ForEach(Release);
        recruits.ForEach(recruit => recruit.Employer = null);
        recruits.Clear();
        weeksUnpaid = 0;
        Vacancy = 0;
    }

    private void DeclarePayday() => world.Books.Terms.DeclarePayday(firm.Agent, weeksUnpaid * firm.Wage);

    private Amount WagesOf(Household worker) => world.Money(weeksUnpaid * firm.Wage * worker.Skill);

    private void Release(Household worker)
    {
        workers.Remove(worker);
        world.Books.Jobs.End(worker.Job!);
        (worker.Employer, worker.Job, Labour) = (null, null, Labour - worker.Labour);
    }
}
