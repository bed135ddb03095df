using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>An employment contract.</summary>
public sealed class Job
{
    internal Job(Agent employer, Agent worker, Quantity labour, int lastTick)
    {
        Employer = employer;
        Worker = worker;
        Labour = labour;
        LastTick = lastTick;
    }

    /// <summary>Who hires.</summary>
    public Agent Employer { get; }

    /// <summary>Who works.</summary>
    public Agent Worker { get; }

    /// <summary>Labour for each tick, at <see cref="JobRegister.Scale"/>; above zero.</summary>
    public Quantity Labour { get; }

    /// <summary>It ends when this tick closes; <c>int.MaxValue</c> if it has no end.</summary>
    public int LastTick { get; internal set; }

    /// <summary>What it earns on each payday, for its labour; null if the contract does not say.</summary>
    public Price? Wage { get; internal set; }

    /// <summary>The first of that tick's paydays that came after it began.</summary>
    internal int FirstPayday { get; init; }

    /// <summary>The first of the open tick's paydays that came after it was ended.</summary>
    internal int EndPayday { get; set; } = int.MaxValue;

    /// <summary>The tick in which it began.</summary>
    internal int FirstTick { get; init; }

    /// <summary>Its place in the register, while it is in force.</summary>
    internal int Line { get; set; }
}

/// <summary>A job with its parties as numbers, in a flat list for the passes over them all.</summary>
internal record struct JobLine(int Employer, int Worker, Quantity Labour, int LastTick);

/// <summary>Who works for whom. Labour is on no balance sheet; wages are payments of their own.</summary>
public sealed class JobRegister
{
    private readonly Ledger books;
    private readonly List<Job> jobs = [];
    private readonly List<JobLine> lines = [];
    private Quantity[] endowments = [];

    internal JobRegister(Ledger books) => this.books = books;

    /// <summary>How finely labour divides: six decimals.</summary>
    public Scale Scale { get; } = new(6);

    /// <summary>The jobs in force in the open tick.</summary>
    public IEnumerable<Job> All => jobs.Where(job => job.LastTick >= books.Tick);

    /// <summary>With those ended in this tick.</summary>
    internal Span<JobLine> Lines => CollectionsMarshal.AsSpan(lines);

    /// <summary>One for each line.</summary>
    internal ReadOnlySpan<Job> Contracts => CollectionsMarshal.AsSpan(jobs);

    /// <summary>
    /// The most labour that a worker can sell in a tick (R43), at <see cref="Scale"/>; zero until it is set.
    /// </summary>
    /// <exception cref="ArgumentException">The worker is not in this ledger.</exception>
    public Quantity EndowmentOf(Agent worker)
    {
        books.Directory.Require(worker);
        return EndowmentOf(worker.Id);
    }

    /// <summary>Sets the most labour that a worker can sell in a tick: zero or more, at <see cref="Scale"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The labour is negative.</exception>
    /// <exception cref="ArgumentException">The worker is not in this ledger.</exception>
    public void SetEndowment(Agent worker, Quantity labour)
    {
        books.Directory.Require(worker);
        ArgumentOutOfRangeException.ThrowIfNegative(labour.MinorUnits, nameof(labour));
        Arrays.Fit(ref endowments, worker.Id + 1);
        books.Undo.Remember(this, (worker.Id, Labour: endowments[worker.Id]), static (register, old) =>
            register.endowments[old.Id] = old.Labour
        );
        endowments[worker.Id] = labour;
    }

    /// <summary>Registers a job that starts in this tick.</summary>
    /// <param name="employer">Who hires.</param>
    /// <param name="worker">Who works.</param>
    /// <param name="labour">For each tick, at <see cref="Scale"/>; above zero.</param>
    /// <param name="ticks">
    /// How long it lasts, this tick included: one or more, or null for as long as nobody ends it.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The labour or the ticks are zero or less.</exception>
    /// <exception cref="ArgumentException">An agent is not in this ledger.</exception>
    /// <exception cref="OverflowException">Its end is beyond the largest tick.</exception>
    public Job Hire(Agent employer, Agent worker, Quantity labour, int? ticks = 1)
    {
        books.Directory.Require(employer);
        books.Directory.Require(worker);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(labour.MinorUnits, nameof(labour));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ticks ?? 1, nameof(ticks));
        int lastTick = ticks is { } length ? books.Tick + length - 1 : int.MaxValue;
        var job = new Job(employer, worker, labour, lastTick)
        {
            Line = jobs.Count,
            FirstTick = books.Tick,
            FirstPayday = books.Terms.Paydays.Count,
        };
        books.Undo.Append(lines, new JobLine(employer.Id, worker.Id, labour, job.LastTick));
        return books.Undo.Append(jobs, job);
    }

    /// <summary>Sets what a job earns for its labour on each payday, from this tick's on (R60).</summary>
    /// <param name="job">The contract.</param>
    /// <param name="wage">Gross. For a wage per unit of labour, use <c>new Price(wage, Scale.One)</c>.</param>
    /// <exception cref="ArgumentException">The employer is not in this ledger.</exception>
    public void SetWage(Job job, Price wage)
    {
        books.Directory.Require(job.Employer);
        books.Undo.Remember(job, job.Wage, static (changed, old) => changed.Wage = old);
        job.Wage = wage;
    }

    /// <summary>
    /// Ends a job at once, so that it is not in force in this tick. One that has ended stays as it is.
    /// </summary>
    /// <exception cref="ArgumentException">The employer is not in this ledger.</exception>
    public void End(Job job)
    {
        books.Directory.Require(job.Employer);
        bool isInRegister = job.Line < jobs.Count && jobs[job.Line] == job;
        if (isInRegister)
        {
            books.Undo.Remember(this, (job, job.LastTick), static (register, old) =>
                register.SetLastTick(old.job, old.LastTick)
            );
            SetLastTick(job, Math.Min(job.LastTick, books.Tick - 1));
            books.Undo.Remember(job, job.EndPayday, static (ended, old) => ended.EndPayday = old);
            job.EndPayday = Math.Min(job.EndPayday, books.Terms.Paydays.Count);
        }
    }

    internal Quantity EndowmentOf(int worker) => worker < endowments.Length ? endowments[worker] : Quantity.Zero;

    /// <summary>
    /// The last job takes the place of each that has ended, so those that go on are mostly left alone.
    /// </summary>
    internal void EndTick()
    {
        Span<JobLine> all = Lines;
        int count = all.Length;
        for (int line = count - 1; line >= 0; line--)
        {
            if (all[line].LastTick > books.Tick)
            {
                continue;
            }

            count--;
            if (line < count)
            {
                all[line] = all[count];
                jobs[line] = jobs[count];
                jobs[line].Line = line;
            }
        }

        jobs.RemoveRange(count, jobs.Count - count);
        CollectionsMarshal.SetCount(lines, count);
    }

    private void SetLastTick(Job job, int tick)
    {
        Lines[job.Line].LastTick = tick;
        job.LastTick = tick;
    }
}
