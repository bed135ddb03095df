using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;
using FsCheck;
using FsCheck.Fluent;

namespace Crisis.Sfc.Benchmarks;

/// <summary>Holds the tool's estimates of memory against the live heap.</summary>
internal static class FootprintBenchmarks
{
    private const int Draws = 40;
    private const int TicksUnderWay = 3;

    private static readonly string[] Baselines =
    [
        "crisis/master",
        "crisis/mark-one",
        "eurace/baseline",
        "krug/shadow-b",
        "learning/baseline",
    ];

    private static readonly string[][] Enlargements =
    [
        ["households.count=30000"],
        ["firms.count=2000"],
        ["firms.count=500", "banks.count=100"],
        ["households.count=10000", "banks.count=50"],
    ];

    private static readonly (string Key, int Low, int High)[][] DrawnSizes =
    [
        [("households.count", 5000, 20_000)],
        [("firms.count", 1000, 4000)],
        [("firms.count", 200, 600), ("banks.count", 30, 100)],
        [("firms.count", 200, 600), ("regions.count", 30, 100), ("banks.count", 300, 1000)],
    ];

    public static void Estimates()
    {
        foreach (string name in Baselines)
        {
            IEnumerable<Scenario> enlarged = Enlargements.Select(sizes =>
                Scenario.Load(name, sizes) with
                {
                    Ticks = TicksUnderWay,
                }
            );
            double[] likely = [.. enlarged.Select(UnderWayOverLikely)];
            double least = Drawn(Scenario.Load(name).Model).Select(OpeningOverLeast).Min();
            Measure.Report(
                $"{name}: live when under way, over the likely need",
                $"{likely.Min():N2} to {likely.Max():N2}"
            );
            Measure.Report($"{name}: live at the opening, over the least (must pass 1)", $"{least:N2} at the lowest");
        }
    }

    /// <summary>The fuzzer's scenarios, with their odd settings, made large.</summary>
    private static IEnumerable<Scenario> Drawn(ModelDefinition model)
    {
        Random random = new(1);
        foreach (
            (int draw, Scenario scenario) in new ScenarioGenerator(model)
                .Scenarios.Sample(Draws, new Rnd(1), 10)
                .Index()
        )
        {
            foreach ((string key, int low, int high) in DrawnSizes[draw % DrawnSizes.Length])
            {
                if (model.Parameters.FirstOrDefault(parameter => parameter.Key == key) is { } size)
                {
                    scenario.Parameters.Set(size, random.Next(low, high));
                }
            }

            if (!scenario.Conflicts().Any())
            {
                yield return scenario;
            }
        }
    }

    private static double OpeningOverLeast(Scenario scenario) =>
        Live(scenario with { Ticks = 0 }, verify: false) / Footprint.Of(scenario).Least;

    private static double UnderWayOverLikely(Scenario scenario) =>
        Live(scenario, verify: true) / Footprint.Of(scenario).Likely;

    /// <summary>At the close of the last tick; infinite if the run goes out of range before that.</summary>
    private static double Live(Scenario scenario, bool verify)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        double live = double.PositiveInfinity;
        Simulation.Run(
            scenario,
            new RunOptions
            {
                Verify = verify,
                OnOpening = books =>
                    books.TickClosing += () =>
                    {
                        if (books.Tick == scenario.Ticks)
                        {
                            live = GC.GetTotalMemory(forceFullCollection: true) - before;
                        }
                    },
            }
        );
        return live;
    }
}
