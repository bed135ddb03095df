using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A firm's workers. Recruits start with the next month, as in the listing, and everyone is paid at a month's end
/// (section 4.2.8).
/// </summary>
internal sealed class Staff(World world, Firm firm)
{
    public static readonly Instrument WageArrears = new("wage-arrears", InstrumentKind.Claim);

    private readonly List<Household> workers = [];
    private readonly List<Household> recruits = [];
    private int weeksUnpaid;

    /// <summary>The skill of those at work, as the ledger's exact quantity.</summary>
    public Quantity Labour { get; private set; }

    /// <summary>The skill of those at work: Ψ in equation 4.16.</summary>
    public double Skill => world.Books.Jobs.Scale.ToDouble(Labour);

    public double SkillWithRecruits => Skill + recruits.Sum(recruit => recruit.Skill);

    /// <summary>The skill that the firm would still hire this week.</summary>
    public double Vacancy { get; set; }

    public void Recruit(Household household)
    {
        recruits.Add(household);
        household.Employer = firm;
        Vacancy -= household.Skill;
    }

    public void StartRecruits()
    {
        foreach (Household recruit in recruits)
        {
            recruit.Job = world.Books.Jobs.Hire(firm.Agent, recruit.Agent, recruit.Labour, ticks: null);
            Labour += recruit.Labour;
        }

        workers.AddRange(recruits);
        recruits.Clear();
    }

    public void WorkWeek() => weeksUnpaid++;

    /// <summary>As in the listing, the most skilled go first, as long as their skill fits in the excess.</summary>
    public void Dismiss(double excess)
    {
        List<Household> mostSkilledFirst = [.. workers.OrderByDescending(worker => worker.Skill)];
        foreach (Household worker in mostSkilledFirst)
        {
            if (worker.Skill <= excess)
            {
                excess -= worker.Skill;
                Release(worker);
            }
        }
    }

    /// <summary>
    /// Pays everybody for the weeks worked, and returns the cost. If the firm cannot, it pays nobody and returns null.
    /// </summary>
    public Amount? TryPay()
    {
        Amount payroll = workers.Sum(WagesOf);
        if (payroll > firm.Agent.Cash)
        {
            return null;
        }

        DeclarePayday();
        double taxRate = firm.Me[P.Government.IncomeTax];
        foreach (Household worker in workers)
        {
            world.Government.PayWithholding(firm.Agent, worker.Agent, WagesOf(worker), Flow.Wages, taxRate);
        }

        world.Books.Figures.Declare(Figure.Payroll, firm.Agent, payroll);
        weeksUnpaid = 0;
        return payroll;
    }

    /// <summary>Lets everybody go from a failed firm. By our choice, what it owes them becomes a claim on it.</summary>
    public void DismissUnpaid()
    {
        DeclarePayday();
        workers.ForEach(BookArrears);

        List<Household> leaving = [.. workers];
        leaving.ForEach(Release);
        foreach (Household recruit in recruits)
        {
            recruit.Employer = null;
        }

        recruits.Clear();
        weeksUnpaid = 0;
        Vacancy = 0;
    }

    private void DeclarePayday() => world.Books.Terms.DeclarePayday(firm.Agent, weeksUnpaid * firm.Wage);

    private Amount WagesOf(Household worker) => world.Money(weeksUnpaid * firm.Wage * worker.Skill);

    private void BookArrears(Household worker)
    {
        Amount wages = WagesOf(worker);
        if (wages.IsPositive)
        {
            Account arrears = world.Books.AccountOf(worker.Agent, WageArrears, firm.Agent);
            world.Books.Claims.Accrue(arrears, wages, Flow.Wages);
            world.Books.Figures.Declare(Figure.Payroll, firm.Agent, wages);
        }
    }

    private void Release(Household worker)
    {
        workers.Remove(worker);
        world.Books.Jobs.End(worker.Job!);
        worker.Employer = null;
        worker.Job = null;
        Labour -= worker.Labour;
    }
}
