using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A firm's employees, and what it offers new ones (section 3.2.6).</summary>
internal sealed class Workforce(World world, Firm firm)
{
    private readonly List<Household> workers = [];

    public int Count => workers.Count;

    /// <summary>For a unit of skill.</summary>
    public double BaseWage { get; set; } = world.Number(world.Quote(firm.Region.Me[P.Regions.OpeningWage]));

    /// <summary>With no staff, those of its region's households.</summary>
    public Skills Skills =>
        Count == 0
            ? firm.Region.Skills
            : new(workers.Average(worker => worker.Skill), workers.Average(worker => worker.GeneralSkill));

    /// <summary>With no staff, what it would offer.</summary>
    public double MeanWage =>
        Count == 0 ? BaseWage * Math.Min(firm.Technology, Skills.Specific) : workers.Average(worker => worker.Wage);

    public Amount Payroll => workers.Sum(worker => world.Money(worker.Wage));

    /// <summary>
    /// By general skill less one. It cannot see an applicant's specific skill, and expects that of its own staff of
    /// that level.
    /// </summary>
    public double[] Offers()
    {
        double[] offers = new double[Skills.Levels];
        int[] counts = new int[Skills.Levels];
        foreach (Household worker in workers)
        {
            offers[worker.GeneralSkill - 1] += worker.Skill;
            counts[worker.GeneralSkill - 1]++;
        }

        for (int level = 0; level < offers.Length; level++)
        {
            offers[level] =
                BaseWage
                * Math.Min(
                    firm.Technology,
                    counts[level] > 0 ? offers[level] / counts[level] : firm.Region.SkillAt(level)
                );
        }

        return offers;
    }

    public void Hire(Household worker, double wage)
    {
        workers.Add(worker);
        worker.Join(world.Books.Jobs.Hire(firm.Agent, worker.Agent, world.Books.Jobs.Scale.One, ticks: null), wage);
        Agree(worker);
    }

    /// <summary>
    /// Dismisses down to a number, and further if it could not pay the rest. Then some leave by chance.
    /// </summary>
    public void Shed(int wanted, Random random)
    {
        random.Shuffle(CollectionsMarshal.AsSpan(workers));
        if (Count > wanted || Payroll > firm.Agent.Cash)
        {
            bool bySkill = firm.Me[P.Labour.Dismissals] == "least-skilled";
            workers
                .OrderBy(worker => bySkill ? worker.GeneralSkill : 0)
                .ToList()
                .TakeWhile(_ => Count > wanted || Payroll > firm.Agent.Cash)
                .Each(Release);
        }

        workers[..(Count * random.Next(firm.Me[P.Labour.Separations] + 1) / 100)].ForEach(Release);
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

    /// <summary>Writes a worker's monthly wage into its contract.</summary>
    private void Agree(Household worker) =>
        world.Books.Jobs.SetWage(worker.Job!, new Price(world.Money(worker.Wage), worker.Job!.Labour));

    private void Release(Household worker)
    {
        workers.Remove(worker);
        worker.Leave();
    }
}
