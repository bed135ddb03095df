using System.Diagnostics;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Benchmarks;

internal static class CrisisBenchmarks
{
    /// <summary>Ticks 201-500, in windows of 30 with the floor measured after each.</summary>
    public static void Tick()
    {
        const int window = 30;
        List<double> costs = [];
        long start = 0;
        RunResult result = Simulation.Run(Scenario.Load("crisis/master"), new RunOptions
        {
            OnTick = row =>
            {
                if (row.Tick >= 200 && (row.Tick - 200) % window == 0)
                {
                    if (start != 0)
                    {
                        costs.Add(Stopwatch.GetElapsedTime(start).TotalSeconds / window / Floor.Seconds());
                    }

                    start = Stopwatch.GetTimestamp();
                }
            },
        });
        Measure.Report($"A verified crisis/master tick, of {result.Entries / result.Ticks:N0} entries", $"{Measure.Median(costs):N0} floor payments");
    }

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
}
