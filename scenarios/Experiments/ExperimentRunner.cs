using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Crisis.Sfc.Scenarios;

internal static class ExperimentRunner
{
    /// <summary>Does the shard's runs that the folder lacks. Each depends on its own scenario and seed alone, so neither order nor threads reach a result.</summary>
    public static void Run(Plan plan, ExperimentFolder folder, Shard shard, int jobs, Action<long> progress, CancellationToken cancellation)
    {
        long done = 0;
        InParallel(folder.Missing.Where(shard.Has).TakeWhile(_ => !cancellation.IsCancellationRequested), jobs, run =>
        {
            var options = new RunOptions { Cancellation = cancellation, Recording = plan.Recording, RecordingPlace = (folder.StartRun(run), run) };
            if (RunRecord.Of(plan.Design, run, plan.ScenarioOf(run), options) is { } record)
            {
                folder.Store(record);
                progress(Interlocked.Increment(ref done));
            }
        });
    }

    /// <summary>Hands out items one at a time, since runs differ in length, and throws a worker's own exception.</summary>
    public static void InParallel<T>(IEnumerable<T> items, int jobs, Action<T> work)
    {
        try
        {
            Parallel.ForEach(Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering), new ParallelOptions { MaxDegreeOfParallelism = jobs }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
