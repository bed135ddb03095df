using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>Each worker's wages against the job register.</summary>
internal static class WageRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R60",
                "wages go to those who hold the jobs, at their contracts' rates",
                "J, C, P",
                WagesFollowJobs,
                Roles.Household,
                declare: "jobs and paydays, with books.Jobs.Hire, books.Jobs.SetWage and books.Terms.DeclarePayday"
            ),
        ];

    private static void WagesFollowJobs(Inspection tick)
    {
        FlowSums wages = tick.Journal.Of(Flow.Wages);
        if (!tick.Books.Terms.HasPaydays)
        {
            tick.LacksDeclaration = wages.TotalPaid != 0;
            return;
        }

        var payroll = new Payroll(tick);
        payroll.AddJobs();
        payroll.ShareOutTheRest(wages);
        foreach (int employer in tick.Union(wages.Paid, payroll.Owed))
        {
            // An employer with jobs that have no wage may pay any more, which those jobs share.
            Int128 paid = wages.Paid[employer];
            Int128 owed =
                payroll.LabourWithoutWage[employer] > 0
                    ? Int128.Max(paid, payroll.Owed[employer])
                    : payroll.Owed[employer];
            tick.EqualFor(employer, "wages paid", paid, "wages owed on its jobs", owed);
        }

        foreach (int worker in tick.Union(wages.Received, payroll.Most))
        {
            Int128 received = wages.Received[worker];
            tick.EqualFor(
                worker,
                "wages received",
                received,
                "wages earned in its jobs",
                Int128.Clamp(received, payroll.Least[worker], payroll.Most[worker])
            );
        }
    }

    /// <summary>What the tick's paydays make of the jobs that were in force on them.</summary>
    private sealed class Payroll(Inspection tick)
    {
        private readonly List<JobLine> withoutWage = [];

        /// <summary>By employer, on the jobs that have a wage.</summary>
        public SparseSums Owed { get; } = tick.NewSums();

        /// <summary>By employer.</summary>
        public SparseSums LabourWithoutWage { get; } = tick.NewSums();

        /// <summary>By worker. It differs from <see cref="Most"/> only by the rounding of a split.</summary>
        public SparseSums Least { get; } = tick.NewSums();

        public SparseSums Most { get; } = tick.NewSums();

        public void AddJobs()
        {
            IndexSet employers = tick.Records.NewSet();
            Dictionary<int, List<Payday>> paydays = [];
            foreach (Payday payday in tick.Books.Terms.Paydays)
            {
                employers.Add(payday.Employer.Id);
                (CollectionsMarshal.GetValueRefOrAddDefault(paydays, payday.Employer.Id, out _) ??= []).Add(payday);
            }

            ReadOnlySpan<JobLine> lines = paydays.Count > 0 ? tick.Books.Jobs.Lines : [];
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
            if (!hadBegun || job.EndPayday <= payday.Number)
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

        private Int128? WageOf(Job job, Payday payday)
        {
            if (payday.Wage is { } common)
            {
                return tick.Books.Currency.Round(common * tick.Books.Jobs.Scale.ToDouble(job.Labour)).MinorUnits;
            }

            return job.Wage is { } agreed ? Rounding.ValueAt(agreed, job.Labour.MinorUnits) : null;
        }
    }
}
