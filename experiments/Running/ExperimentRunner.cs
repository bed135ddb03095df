namespace Crisis.Sfc.Experiments;

/// <summary>
/// Does those of a shard's runs that a folder lacks. Each depends on its own scenario and seed alone, so neither order
/// nor threads reach a result.
/// </summary>
internal sealed class ExperimentRunner(Plan plan, ExperimentClaim claim, Shard shard, int jobs) : IDisposable
{
    public ExperimentFolder Folder => claim.Folder;

    public IEnumerable<int> RunsToDo => Folder.Missing.Where(shard.Has);

    /// <exception cref="InputException">A run cannot fit in memory, or the folder holds something else.</exception>
    public static ExperimentRunner Claim(Plan plan, string path, Shard shard)
    {
        // Before the folder is claimed, so that a refusal leaves it free for a smaller experiment.
        int jobs = plan.Admit(ExperimentFolder.RunsToDo(path, plan.Design).Where(shard.Has));
        return new ExperimentRunner(plan, ExperimentClaim.Take(path, plan.Design), shard, jobs);
    }

    public void Run(Action<long>? progress, CancellationToken cancellation)
    {
        long done = 0;
        IEnumerable<int> runs = RunsToDo.TakeWhile(_ => !cancellation.IsCancellationRequested);
        Workers.InParallel(runs, jobs, MakeAndStore);

        void MakeAndStore(int run)
        {
            if (Make(run, cancellation) is { } record)
            {
                Folder.Store(record);
                long doneNow = Interlocked.Increment(ref done);
                progress?.Invoke(doneNow);
            }
        }
    }

    public void Dispose() => claim.Dispose();

    /// <summary>Null if the run was interrupted.</summary>
    private RunRecord? Make(int run, CancellationToken cancellation)
    {
        var figures = new RunFigures(plan.Design);
        var options = new RunOptions
        {
            Cancellation = cancellation,
            ExtraRules = plan.Options.ExtraRules,
            Recording = plan.Options.Recording,
            RecordingPlace = (Folder.StartRun(run), run),
            OnTick = figures.Add,
        };
        RunResult result = Simulation.Run(plan.ScenarioOf(run), options).RequireVerdict();
        return result.Outcome == Outcome.Interrupted ? null : RunRecord.Of(run, plan.Design, result, figures);
    }
}
