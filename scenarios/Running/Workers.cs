using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Crisis.Sfc.Scenarios;

/// <summary>Does runs side by side.</summary>
internal static class Workers
{
    /// <summary>
    /// Hands out items one at a time, since runs differ in length, and throws a worker's own exception.
    /// </summary>
    public static void InParallel<T>(IEnumerable<T> items, int jobs, Action<T> work)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = jobs },
                work
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
