namespace Crisis.Sfc.Experiments;

/// <summary>
/// A design together with the means to run it. Making one loads every case, so a bad one is refused before any run
/// starts.
/// </summary>
internal sealed class Plan
{
    public const int DefaultComparisonSeeds = 10;

    private const int ShockTicksKept = 20;

    private readonly Func<int, Scenario> loadCase;
    private readonly List<Footprint> footprints = [];

    private Plan(Design design, Func<int, Scenario> loadCase, ExperimentOptions options)
    {
        this.loadCase = loadCase;
        Options = options;
        if (design.FirstSeed > long.MaxValue - design.Seeds)
        {
            throw new InputException(new Location("--seed"), "it is too large to count upwards from.");
        }

        using var hash = new DesignHash(design, options);
        SortedSet<int> shockTicks = [];
        for (int index = 0; index < design.Cases.Length; index++)
        {
            Scenario scenario = loadCase(index);
            footprints.Add(Footprint.Of(scenario));
            hash.AddCase(design.Label(index), scenario);
            shockTicks.UnionWith(EventTicks(scenario));

            // The cases of a sweep are of one economy, so the first speaks for all.
            if (index == 0 || design.IsComparison)
            {
                options.Recording?.Validate(scenario);
            }
        }

        (string basis, string fingerprint) = hash.Finish();
        Design = design with
        {
            Basis = basis,
            Fingerprint = fingerprint,
            HasUnknownCode = hash.HasUnknownCode,
            Scenario = ScenarioWriter.Write(loadCase(0), everyParameter: false),
            ShockTicks = [.. shockTicks.Take(ShockTicksKept)],
        };
    }

    public Design Design { get; private set; }

    public ExperimentOptions Options { get; }

    /// <summary>
    /// Every variant runs for the baseline's ticks on its seeds. By default the figures start at the first shock or
    /// policy change.
    /// </summary>
    public static Plan Compare(IReadOnlyList<Scenario> scenarios, ExperimentOptions options)
    {
        Scenario baseline = scenarios[0];
        if (scenarios.Any(scenario => scenario.Ticks != baseline.Ticks))
        {
            options.Note($"every variant runs for the baseline's {baseline.Ticks} ticks.");
        }

        options.Validate(baseline.Ticks);
        int seeds = options.Runs ?? DefaultComparisonSeeds;
        RequireSize(scenarios.Count, seeds);

        int firstEvent = scenarios.SelectMany(EventTicks).Where(tick => tick <= baseline.Ticks).DefaultIfEmpty(1).Min();
        int from = options.From ?? firstEvent;
        string[][] cases = [.. scenarios.Select(scenario => new[] { scenario.Name })];
        var design = new Design(Design.Comparison, ["scenario"], cases, seeds, baseline.Seed, from, baseline.Ticks);
        return new Plan(design, LoadCase, options);

        Scenario LoadCase(int index) => scenarios[index] with { Ticks = baseline.Ticks, Seed = baseline.Seed };
    }

    /// <summary>
    /// The grid of all listed values, times a Latin hypercube of <paramref name="samples"/> points in the ranges.
    /// </summary>
    public static Plan Sweep(ScenarioLoader load, IEnumerable<string> vary, int? samples, ExperimentOptions options)
    {
        List<Variation> variations = Variation.Parse(vary, load);
        Scenario basis = load([]);
        options.Validate(basis.Ticks);
        int seeds = options.Runs ?? 1;
        var grid = new SweepGrid(variations, samples);
        RequireSize(grid.Size, seeds);

        string[] keys = [.. variations.Select(variation => variation.Key)];
        string[][] cases = grid.Cases(basis.Seed);
        var design = new Design(Design.Sweep, keys, cases, seeds, basis.Seed, options.From ?? 1, basis.Ticks);
        return new Plan(design, LoadCase, options);

        Scenario LoadCase(int index) => load(keys.Zip(cases[index], (key, value) => $"{key}={value}"));
    }

    /// <summary>Notes the command that repeats the experiment, and the hashes of the files that it read.</summary>
    public void NoteOrigin(string command, Dictionary<string, string> inputs) =>
        Design = Design with { Command = command, Inputs = inputs };

    public Scenario ScenarioOf(int run) => loadCase(Design.CaseOf(run)) with { Seed = Design.SeedOf(run) };

    /// <summary>How many of these runs to make at a time, going by the largest.</summary>
    /// <exception cref="InputException">One of them cannot fit in memory.</exception>
    public int Admit(IEnumerable<int> runs)
    {
        List<int> cases = [.. runs.Select(Design.CaseOf)];
        if (cases.Count == 0)
        {
            return Options.Jobs;
        }

        int largest = cases.MaxBy(index => footprints[index].Least);
        string name = Design.Keys.Length == 0 ? loadCase(largest).Name : Design.Label(largest);
        Footprint most = cases.Select(index => footprints[index]).Aggregate(Footprint.Max);
        return MemoryBudget.OfProcess.Admit(most, name, Math.Min(Options.Jobs, cases.Count), Options.Note);
    }

    private static IEnumerable<int> EventTicks(Scenario scenario) =>
        scenario.Shocks.Select(shock => shock.Tick).Concat(scenario.Changes.Select(change => change.Tick));

    private static void RequireSize(double cases, int seeds)
    {
        if (cases * seeds > Design.MaxRuns)
        {
            throw new InputException(
                new Location("--runs"),
                $"that makes {cases * seeds:N0} runs, and an experiment can have at most {Design.MaxRuns:N0}."
            );
        }
    }
}
