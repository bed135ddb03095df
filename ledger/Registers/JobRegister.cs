using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>An employment contract.</summary>
public sealed class Job
{
    internal Job(Agent employer, Agent worker, Quantity labour, int lastTick)
    {
        Employer = employer;
        Worker = worker;
        Parties = (employer.Id, worker.Id);
        Labour = labour;
        LastTick = lastTick;
    }

    /// <summary>Who hires.</summary>
    public Agent Employer { get; }

    /// <summary>Who works.</summary>
    public Agent Worker { get; }

    /// <summary>Labour for each tick.</summary>
    public Quantity Labour { get; }

    /// <summary>It ends when this tick closes.</summary>
    public int LastTick { get; internal set; }

    internal (int Employer, int Worker) Parties { get; }
}

/// <summary>Who works for whom. Labour is on no balance sheet; wages are payments of their own.</summary>
public sealed class JobRegister
{
    private readonly Ledger books;
    private readonly List<Job> jobs = [];
    private Quantity[] endowments = [];
    private int nextEnd = int.MaxValue;

    internal JobRegister(Ledger books) => this.books = books;

    /// <summary>How finely labour divides: six decimals.</summary>
    public Scale Scale { get; } = new(6);

    /// <summary>The jobs in force in the open tick.</summary>
    public IEnumerable<Job> All => jobs.Where(job => job.LastTick >= books.Tick);

    /// <summary>With those ended in this tick.</summary>
    internal ReadOnlySpan<Job> Contracts => CollectionsMarshal.AsSpan(jobs);

    /// <summary>The most labour that a worker can sell in a tick (R43).</summary>
    public Quantity EndowmentOf(Agent worker) => EndowmentOf(worker.Id);

    /// <summary>Sets the most labour that a worker can sell in a tick.</summary>
    public void SetEndowment(Agent worker, Quantity labour)
    {
        books.Directory.Require(worker);
        ArgumentOutOfRangeException.ThrowIfNegative(labour.MinorUnits, nameof(labour));
        Arrays.Fit(ref endowments, worker.Id + 1);
        books.Undo.Remember(this, (worker.Id, Labour: endowments[worker.Id]), static (register, old) => register.endowments[old.Id] = old.Labour);
        endowments[worker.Id] = labour;
    }

    /// <summary>Registers a job for a number of ticks starting with this one, or until it is ended if that is null.</summary>
    public Job Hire(Agent employer, Agent worker, Quantity labour, int? ticks = 1)
    {
        books.Directory.Require(employer);
        books.Directory.Require(worker);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(labour.MinorUnits, nameof(labour));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ticks ?? 1, nameof(ticks));
        var job = new Job(employer, worker, labour, ticks is { } length ? books.Tick + length - 1 : int.MaxValue);
        nextEnd = Math.Min(nextEnd, job.LastTick);
        return books.Undo.Append(jobs, job);
    }

    /// <summary>Ends a job at once.</summary>
    public void End(Job job)
    {
        books.Undo.Remember(job, job.LastTick, static (ended, old) => ended.LastTick = old);
        job.LastTick = Math.Min(job.LastTick, books.Tick - 1);
        nextEnd = Math.Min(nextEnd, job.LastTick);
    }

    internal Quantity EndowmentOf(int worker) => worker < endowments.Length ? endowments[worker] : Quantity.Zero;

    internal void EndTick()
    {
        if (nextEnd <= books.Tick)
        {
            nextEnd = int.MaxValue;
            jobs.RemoveAll(job =>
            {
                bool hasEnded = job.LastTick <= books.Tick;
                nextEnd = hasEnded ? nextEnd : Math.Min(nextEnd, job.LastTick);
                return hasEnded;
            });
        }
    }
}
