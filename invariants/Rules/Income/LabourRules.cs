namespace Crisis.Sfc.Invariants;

/// <summary>The job register against workers' endowments, declared labour and the wages that were paid.</summary>
internal static class LabourRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R43",
                "labour hired equals labour sold, within endowments",
                "C, D",
                LabourMatches,
                Roles.Household
            ),
            Rule.Define(
                "R60",
                "wages go to those who hold the jobs, at their contracts' rates",
                "J, C, P",
                WagesFollowJobs,
                Roles.Household,
                declare: "jobs and paydays, with books.Jobs.Hire, books.Jobs.SetWage and books.Terms.DeclarePayday"
            ),
        ];

    private static void LabourMatches(Inspection tick)
    {
        JobRegister jobs = tick.Books.Jobs;
        int now = tick.Books.Tick;
        SparseSums hired = tick.NewSums();
        SparseSums sold = tick.NewSums();
        foreach (ref readonly JobLine job in jobs.Lines)
        {
            if (job.LastTick >= now)
            {
                hired.Add(job.Employer, job.Labour.MinorUnits);
                sold.Add(job.Worker, job.Labour.MinorUnits);
            }
        }

        tick.HasExamined = !sold.Keys.IsEmpty;
        NoneSellsMoreThanItHas(tick, sold);
        foreach (int closed in tick.Books.Closed)
        {
            Int128 labour = hired[closed] + sold[closed];
            tick.EqualFor(closed, "labour under contract", labour, LifecycleRules.Allowed, 0, jobs.Scale);
        }

        if (tick.Books.Figures.LabourHired is { IsInUse: true } declared)
        {
            tick.EqualByAgent("labour declared", declared.BySubject, "labour under contract", hired, jobs.Scale);
        }
    }

    private static void NoneSellsMoreThanItHas(Inspection tick, SparseSums sold)
    {
        JobRegister jobs = tick.Books.Jobs;
        foreach (int worker in sold.Keys)
        {
            long endowment = jobs.EndowmentOf(worker).MinorUnits;
            if (sold[worker] > endowment)
            {
                tick.Fail(tick.Agents[worker], "labour sold", sold[worker], "its endowment", endowment, jobs.Scale);
            }
        }
    }

    private static void WagesFollowJobs(Inspection tick)
    {
        FlowSums wages = tick.Journal.Of(Flow.Wages);
        if (!tick.Books.Terms.HasPaydays)
        {
            tick.LacksDeclaration = wages.TotalPaid != 0;
            return;
        }

        var due = new WagesDue(tick);
        due.AddJobs();
        due.ShareOutTheRest(wages);
        foreach (int employer in tick.Union(wages.Paid, due.Owed))
        {
            // An employer with jobs that have no wage may pay any more, which those jobs share.
            bool mayPayMore = due.LabourWithoutWage[employer] > 0;
            Int128 paid = wages.Paid[employer];
            Int128 owed = mayPayMore ? Int128.Max(paid, due.Owed[employer]) : due.Owed[employer];
            tick.EqualFor(employer, "wages paid", paid, "wages owed on its jobs", owed);
        }

        foreach (int worker in tick.Union(wages.Received, due.Most))
        {
            Int128 received = wages.Received[worker];
            Int128 earned = Int128.Clamp(received, due.Least[worker], due.Most[worker]);
            tick.EqualFor(worker, "wages received", received, "wages earned in its jobs", earned);
        }
    }
}
