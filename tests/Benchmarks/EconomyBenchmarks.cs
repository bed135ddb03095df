using System.Diagnostics;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Benchmarks;

internal static class EconomyBenchmarks
{
    public static void Crisis() => Tick("crisis/master", from: 200, window: 30);

    /// <summary>
    /// Whole processes, taken in turn, with the median of seven pairs, since one pair's ratio varies by a tenth or
    /// more.
    /// </summary>
    public static void Verification() =>
        Measure.InScratchFolder(folder =>
        {
            double Run(params string[] options) =>
                Measure
                    .Tool(["run", "crisis/master", "--out", Path.Combine(folder, Path.GetRandomFileName()), .. options])
                    .Seconds;

            Measure.Report(
                "A crisis/master run with the rules, over one with --no-verify",
                $"{Measure.Median(Enumerable.Range(0, 7).Select(_ => Run() / Run("--no-verify"))):N2} times the wall time"
            );
        });

    /// <summary>Ticks 21 to 60, after a run to warm up, with the median of three pairs.</summary>
    public static void Scale()
    {
        static double Seconds(int households, int firms)
        {
            long start = 0;
            Simulation.Run(
                Scenario.Load("crisis/master", Population(households, firms)) with
                {
                    Ticks = 60,
                },
                new RunOptions { OnTick = row => start = row.Tick == 20 ? Stopwatch.GetTimestamp() : start }
            );
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        Simulation.Run(Scenario.Load("crisis/master"));
        foreach (
            (string what, int firms) in new[]
            {
                ("Ten times the households and firms, in the same 52 sectors", 520),
                ("  ten times the households alone", 52),
            }
        )
        {
            Measure.Report(
                what,
                $"{Measure.Median(Enumerable.Range(0, 3).Select(_ => Seconds(10_000, firms) / Seconds(1000, 52))):N1} times the time"
            );
        }
    }

    public static void Million() =>
        Measure.InScratchFolder(folder =>
        {
            (double seconds, long bytes) = Measure.Tool([
                "run",
                "crisis/master",
                "--ticks",
                "5",
                "--out",
                folder,
                .. Population(1_000_000, 52).SelectMany(setting => new[] { "--set", setting }),
            ]);
            Measure.Report(
                "1,000,000 households, 5 verified ticks, as a whole process",
                $"{bytes / 1e9:N2} GB ({seconds:N0} s)"
            );
        });

    public static void Eurace() =>
        Measure.InScratchFolder(folder =>
        {
            Tick("eurace/baseline", from: 1500, window: 400);
            Measure.Report(
                "  peak memory of the whole run, with its report",
                $"{Measure.Tool("run", "eurace/baseline", "--out", folder).Bytes / 1e6:N0} MB"
            );
        });

    /// <summary>Whole runs on nine seeds, after three to warm up.</summary>
    public static void Krug()
    {
        foreach (string name in new[] { "krug/basel3", "krug/shadow-b" })
        {
            double[] costs =
            [
                .. Enumerable
                    .Range(1, 12)
                    .Select(seed =>
                        Measure.Seconds(() => Simulation.Run(Scenario.Load(name) with { Seed = seed }))
                        / Floor.Seconds()
                    ),
            ];
            Measure.Report(
                $"A verified {name} run of 3,000 ticks",
                $"{Measure.Median(costs[3..]) / 1e6:N0} million floor payments"
            );
        }

        LiveMemory("krug/basel3", 1500, 3000);

        // Accounts stay open once used, so memory settles only when every household has helped to found every company.
        LiveMemory("krug/basel3", 10_000, 15_000);
    }

    public static void Learning() =>
        Measure.InScratchFolder(folder =>
        {
            (double seconds, long bytes) = Measure.Tool("run", "learning/baseline", "--out", folder);
            Measure.Report(
                "Training learning/baseline, as a whole process",
                $"{seconds / Floor.Seconds() / 1e9:N1} billion floor payments ({seconds:N0} s), in {bytes / 1e6:N0} MB"
            );
        });

    public static void Memory() => LiveMemory("crisis/master", 300, 3000);

    private static string[] Population(int households, int firms) =>
        [$"households.count={households}", $"firms.count={firms}"];

    private static void LiveMemory(string scenario, int early, int late)
    {
        Dictionary<int, long> live = [];
        long before = GC.GetTotalMemory(forceFullCollection: true);
        Simulation.Run(
            Scenario.Load(scenario) with
            {
                Ticks = late,
            },
            new RunOptions
            {
                OnTick = row =>
                {
                    if (row.Tick == early || row.Tick == late)
                    {
                        live[row.Tick] = GC.GetTotalMemory(forceFullCollection: true) - before;
                    }
                },
            }
        );
        Measure.Report(
            $"Live memory of {scenario} at tick {late:N0} over tick {early:N0}",
            $"{(double)live[late] / live[early]:N3} ({live[late] / 1e6:N1} MB)"
        );
    }

    /// <summary>The median of the windows from some tick to the end, with the floor measured after each.</summary>
    private static void Tick(string scenario, int from, int window)
    {
        List<double> costs = [];
        long start = 0;
        RunResult result = Simulation.Run(
            Scenario.Load(scenario),
            new RunOptions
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
            }
        );
        Measure.Report(
            $"A verified {scenario} tick, of {result.Entries / result.Ticks:N0} entries",
            $"{Measure.Median(costs):N0} floor payments"
        );
    }
}
