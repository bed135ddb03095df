namespace Crisis.Sfc.Experiments;

internal static class ExperimentRunner
{
    /// <summary>
    /// Does the shard's runs that the folder lacks. Each depends on its own scenario and seed alone, so neither order
    /// nor threads reach a result.
    /// </summary>
    public static void Run(
        Plan plan,
        ExperimentFolder folder,
        Shard shard,
        int jobs,
        Action<long> progress,
        CancellationToken cancellation
    )
    {
        long done = 0;
        Workers.InParallel(
            folder.Missing.Where(shard.Has).TakeWhile(_ => !cancellation.IsCancellationRequested),
            jobs,
            run =>
            {
                var options = new RunOptions
                {
                    Cancellation = cancellation,
                    Recording = plan.Recording,
                    RecordingPlace = (folder.StartRun(run), run),
                };
                if (RunRecord.Of(plan.Design, run, plan.ScenarioOf(run), options) is { } record)
                {
                    folder.Store(record);
                    progress(Interlocked.Increment(ref done));
                }
            }
        );
    }
}
