using System.Diagnostics;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Benchmarks;

internal static class EconomyBenchmarks
{
    public static void Crisis() => Tick("crisis/master", from: 200, window: 30);

    public static void Eurace() => Measure.InScratchFolder(folder =>
    {
        Tick("eurace/baseline", from: 1500, window: 400);
        Measure.Report("  peak memory of the whole run, with its report", $"{Measure.Tool("run", "eurace/baseline", "--out", folder).Bytes / 1e6:N0} MB");
    });

    public static void Memory()
    {
        Dictionary<int, long> live = new() { [300] = 0, [3000] = 0 };
        long before = GC.GetTotalMemory(forceFullCollection: true);
        Simulation.Run(Scenario.Load("crisis/master") with { Ticks = 3000 }, new RunOptions
        {
            OnTick = row =>
            {
                if (live.ContainsKey(row.Tick))
                {
                    live[row.Tick] = GC.GetTotalMemory(forceFullCollection: true) - before;
                }
            },
        });
        Measure.Report("Live memory of crisis/master at tick 3,000 over tick 300", $"{(double)live[3000] / live[300]:N3} ({live[3000] / 1e6:N1} MB)");
    }

    /// <summary>The median of the windows from some tick to the end, with the floor measured after each.</summary>
    private static void Tick(string scenario, int from, int window)
    {
        List<double> costs = [];
        long start = 0;
        RunResult result = Simulation.Run(Scenario.Load(scenario), new RunOptions
        {
            OnTick = row =>
            {
                if (row.Tick >= from && (row.Tick - from) % window == 0)
                {
                    if (start != 0)
                    {
                        costs.Add(Stopwatch.GetElapsedTime(start).TotalSeconds / window / Floor.Seconds());
                    }

                    start = Stopwatch.GetTimestamp();
                }
            },
        });
        Measure.Report($"A verified {scenario} tick, of {result.Entries / result.Ticks:N0} entries", $"{Measure.Median(costs):N0} floor payments");
    }
}
