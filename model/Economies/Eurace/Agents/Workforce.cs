using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A firm's employees, and what it offers new ones (section 3.2.6).</summary>
internal sealed class Workforce(World world, Firm firm)
{
    private readonly List<Household> workers = [];

    public int Count => workers.Count;

    /// <summary>The workers that its plan still lacks; negative if it has too many.</summary>
    public int Vacancies => firm.Plan.Inputs.Labour - Count;

    /// <summary>What it offers a month for each unit of specific skill.</summary>
    public double BaseWage { get; private set; } = world.Number(world.Quote(firm.Region.Me[P.Regions.OpeningWage]));

    /// <summary>Its workers' mean skills. With no staff, those of its region's households.</summary>
    public Skills Skills => Count == 0 ? firm.Region.Skills : Skills.MeanOf(workers);

    /// <summary>What a worker makes in a month: the lesser of technology and skill.</summary>
    public double Productivity => Math.Min(firm.Technology, Skills.Specific);

    /// <summary>Its workers' mean wage. With no staff, what it would offer.</summary>
    public double MeanWage => Count == 0 ? BaseWage * Productivity : workers.Average(worker => worker.Wage);

    public Amount Payroll => workers.Sum(worker => world.Money(worker.Wage));

    private bool IsOverstaffed => Vacancies < 0 || Payroll > firm.Agent.Cash;

    /// <summary>
    /// Equation 19: its wage offer for each <see cref="Household.SkillLevel"/>. It cannot see an applicant's specific
    /// skill, and expects that of its own staff of that level, or else of the region's. It pays for none beyond its
    /// technology (manual, section 4.1.2).
    /// </summary>
    public double[] Offers()
    {
        Span<double> skillSums = stackalloc double[Skills.Levels];
        Span<int> counts = stackalloc int[Skills.Levels];
        foreach (Household worker in workers)
        {
            skillSums[worker.SkillLevel] += worker.Skill;
            counts[worker.SkillLevel]++;
        }

        double[] offers = new double[Skills.Levels];
        for (int level = 0; level < offers.Length; level++)
        {
            double expectedSkill = counts[level] > 0 ? skillSums[level] / counts[level] : firm.Region.SkillAt(level);
            offers[level] = BaseWage * Math.Min(firm.Technology, expectedSkill);
        }

        return offers;
    }

    /// <summary>Equation 18.</summary>
    public void RaiseBaseWage(double step) => BaseWage *= 1 + step;

    public void Hire(Household worker, double wage)
    {
        Job job = world.Books.Jobs.Hire(firm.Agent, worker.Agent, world.Books.Jobs.Scale.One, ticks: null);
        workers.Add(worker);
        worker.Join(job, wage);
        Agree(worker);
    }

    /// <summary>Dismisses those whom it does not need, and then loses some more by chance.</summary>
    public void Shed(Random random)
    {
        // This order breaks ties among those to be dismissed, and picks those who leave by chance.
        random.Shuffle(CollectionsMarshal.AsSpan(workers));
        DismissSurplus();

        int percent = random.Next(firm.Me[P.Labour.Separations] + 1);
        List<Household> leavers = workers[..(Count * percent / 100)];
        leavers.ForEach(Release);
    }

    public void DismissAll() => workers.ToList().ForEach(Release);

    public void RaiseWages(double growth)
    {
        foreach (Household worker in workers)
        {
            worker.Wage *= 1 + growth;
            Agree(worker);
        }
    }

    /// <summary>
    /// Pays for the coming month, in which the workers learn on the capital that they run. Returns the payroll.
    /// </summary>
    public Amount Pay()
    {
        Amount payroll = Amount.Zero;
        foreach (Household worker in workers)
        {
            Amount pay = world.Money(worker.Wage);
            world.Books.Pay(firm.Agent, worker.Agent, pay, Flow.Wages).OrThrow();
            worker.Work(pay, firm.Technology);
            payroll += pay;
        }

        world.Books.Figures.Declare(Figure.Payroll, firm.Agent, payroll);
        return payroll;
    }

    /// <summary>Down to its plan. That it goes further if it could not pay the rest is ours.</summary>
    private void DismissSurplus()
    {
        if (!IsOverstaffed)
        {
            return;
        }

        bool isBySkill = firm.Me[P.Labour.Dismissals] == P.Labour.LeastSkilledFirst;
        List<Household> firstToGo = isBySkill ? [.. workers.OrderBy(worker => worker.GeneralSkill)] : [.. workers];
        foreach (Household worker in firstToGo)
        {
            if (!IsOverstaffed)
            {
                break;
            }

            Release(worker);
        }
    }

    /// <summary>Writes a worker's monthly wage into its contract.</summary>
    private void Agree(Household worker)
    {
        Job job = worker.Job!;
        world.Books.Jobs.SetWage(job, new Price(world.Money(worker.Wage), job.Labour));
    }

    private void Release(Household worker)
    {
        workers.Remove(worker);
        worker.Leave();
    }
}
