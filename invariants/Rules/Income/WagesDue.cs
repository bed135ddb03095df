namespace Crisis.Sfc.Invariants;

/// <summary>What the tick's paydays make of the jobs that were in force on them, in minor units.</summary>
internal sealed class WagesDue(Inspection tick)
{
    private readonly List<JobLine> withoutWage = [];

    /// <summary>By employer, on the jobs that have a wage.</summary>
    public SparseSums Owed { get; } = tick.NewSums();

    /// <summary>By employer, the labour in its other jobs.</summary>
    public SparseSums LabourWithoutWage { get; } = tick.NewSums();

    /// <summary>By worker, the least that it may have earned.</summary>
    public SparseSums Least { get; } = tick.NewSums();

    /// <summary>By worker, the most. It differs from <see cref="Least"/> only by the rounding of a split.</summary>
    public SparseSums Most { get; } = tick.NewSums();

    public void AddJobs()
    {
        // The set repeats the dictionary's keys, and is much quicker to ask for each job.
        IndexSet employers = tick.Records.NewSet();
        Dictionary<int, List<Payday>> paydays = [];
        foreach (Payday payday in tick.Books.Terms.Paydays)
        {
            int employer = payday.Employer.Id;
            if (!employers.Contains(employer))
            {
                employers.Add(employer);
                paydays.Add(employer, []);
            }

            paydays[employer].Add(payday);
        }

        if (paydays.Count == 0)
        {
            return;
        }

        ReadOnlySpan<JobLine> lines = tick.Books.Jobs.Lines;
        for (int line = 0; line < lines.Length; line++)
        {
            if (!employers.Contains(lines[line].Employer))
            {
                continue;
            }

            foreach (Payday payday in paydays[lines[line].Employer])
            {
                Add(tick.Books.Jobs.Contracts[line], lines[line], payday);
            }
        }
    }

    /// <summary>
    /// The jobs that have no wage share, by their labour, what their employer paid beyond the others.
    /// </summary>
    public void ShareOutTheRest(FlowSums wages)
    {
        foreach (JobLine job in withoutWage)
        {
            Int128 rest = Int128.Max(wages.Paid[job.Employer] - Owed[job.Employer], 0);
            FairShare share = FairShare.Of(rest, job.Labour.MinorUnits, LabourWithoutWage[job.Employer]);
            Least.Add(job.Worker, share.Least);
            Most.Add(job.Worker, share.Most);
        }
    }

    private void Add(Job job, JobLine line, Payday payday)
    {
        bool hadBegun = job.FirstTick < tick.Books.Tick || job.FirstPayday <= payday.Number;
        bool hadEnded = job.EndPayday <= payday.Number;
        if (!hadBegun || hadEnded)
        {
            return;
        }

        if (WageOf(job, payday) is { } wage)
        {
            Owed.Add(line.Employer, wage);
            Least.Add(line.Worker, wage);
            Most.Add(line.Worker, wage);
        }
        else
        {
            withoutWage.Add(line);
            LabourWithoutWage.Add(line.Employer, line.Labour.MinorUnits);
        }
    }

    /// <summary>A payday's common wage prevails over the job's own. It is null if there is neither.</summary>
    private Int128? WageOf(Job job, Payday payday)
    {
        if (payday.Wage is { } common)
        {
            double labour = tick.Books.Jobs.Scale.ToDouble(job.Labour);
            return tick.Books.Currency.Round(common * labour).MinorUnits;
        }

        return job.Wage is { } agreed ? Rounding.ValueAt(agreed, job.Labour.MinorUnits) : null;
    }
}
