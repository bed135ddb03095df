namespace Crisis.Sfc.Experiments;

/// <summary>
/// A search whose ranges, objective and size have been checked, so that a bad one is refused before any run starts.
/// </summary>
internal sealed class SearchPlan
{
    private readonly ScenarioLoader load;

    public SearchPlan(ScenarioLoader load, IEnumerable<string> vary, SearchOptions search, ExperimentOptions options)
    {
        this.load = load;
        Search = search;
        ExtraRules = options.ExtraRules;
        Seeds = options.Runs ?? 1;
        Genes = ParseRanges(vary, load);
        if (options.Recording is not null)
        {
            throw new InputException(
                new Location("--record"),
                "a search records no agents. Record a run of its best scenario."
            );
        }

        Scenario basis = load([]);
        Seed = basis.Seed;
        search.Validate();
        options.Validate(basis.Ticks);
        SearchSize.Require(
            Genes,
            search.Population,
            search.Generations,
            Seeds,
            hasTarget: search.Target is not null,
            options.Note
        );

        Footprint footprint = SearchSize.FootprintOf(basis, Genes);
        Jobs = MemoryBudget.OfProcess.Admit(
            footprint,
            basis.Name,
            Math.Min(options.Jobs, search.Population),
            options.Note
        );

        var goal = new Location(search.Maximize ? "--maximize" : "--minimize");
        Objective = new Objective(search.Objective, goal, options.From ?? 1, Probe.SeriesOf(basis));
    }

    public SearchOptions Search { get; }

    public List<Variation> Genes { get; }

    public Objective Objective { get; }

    public IReadOnlyList<Rule> ExtraRules { get; }

    /// <summary>The scenario's, from which the search draws too.</summary>
    public long Seed { get; }

    /// <summary>How many seeds each candidate runs on.</summary>
    public int Seeds { get; }

    public int Jobs { get; }

    /// <summary>The values at these fractions of the ranges.</summary>
    public string[] ValuesOf(double[] fractions) => [.. Genes.Zip(fractions, (gene, fraction) => gene.At(fraction))];

    public IEnumerable<string> SettingsOf(string[] values) => Genes.Zip(values, (gene, value) => $"{gene.Key}={value}");

    public Scenario ScenarioOf(string[] values) => load(SettingsOf(values));

    /// <summary>Lower is better, and having no objective is worst.</summary>
    public double Cost(double? objective) => (Search.Maximize ? -objective : objective) ?? double.PositiveInfinity;

    private static List<Variation> ParseRanges(IEnumerable<string> vary, ScenarioLoader load)
    {
        List<Variation> genes = Variation.Parse(vary, load);
        Variation? listed = genes.Find(gene => gene.Range is null);
        if (listed is not null || genes.Count == 0)
        {
            throw new InputException(
                new Location("--vary"),
                $"a search needs a range, as in {listed?.Key ?? "KEY"}=LOW..HIGH. To try some values, use sweep."
            );
        }

        return genes;
    }
}
