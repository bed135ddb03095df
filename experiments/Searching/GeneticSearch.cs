using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Experiments;

/// <summary>What to search for, and how.</summary>
internal sealed record SearchSettings(List<Variation> Genes, Objective Objective, bool Maximise)
{
    public int Population { get; init; }

    public int Generations { get; init; }

    /// <summary>The search stops once the objective is this good.</summary>
    public double? Target { get; init; }

    public int Seeds { get; init; }

    public int Jobs { get; init; }

    public required IReadOnlyList<Selector> Selectors { get; init; }

    public required IReadOnlyList<GeneticOperator> Operators { get; init; }
}

/// <summary>
/// One set of values with its objective, averaged over the seeds; that is null if any run did not complete or has none.
/// </summary>
internal sealed record Candidate(string[] Values, double? Objective, Outcome Outcome, string? Problem);

/// <summary>
/// The end of a search. <paramref name="Stop"/> is <c>generations</c>, <c>target</c>, <c>violation</c> or
/// <c>interrupted</c>.
/// </summary>
internal sealed record SearchResult(Candidate? Best, int Generations, long Runs, string Stop, string? Problem);

/// <summary>
/// Searches parameter ranges with a genetic algorithm. Every candidate runs on the same seeds, under every rule.
/// </summary>
internal sealed class GeneticSearch(Func<IEnumerable<string>, Scenario> load, SearchSettings settings, string folder)
{
    public const string ResultFile = "search.json";
    public const string WinnerFile = "best.toml";

    private readonly ConcurrentDictionary<string, Candidate> known = [];
    private long runs;

    public SearchResult Run(Action<long> progress, CancellationToken cancellation)
    {
        OutputFolder.Claim(folder, ResultFile, new JsonObject { ["complete"] = false });
        using var log = new CsvFile(
            Path.Combine(folder, "generations.csv"),
            ["generation", "rank", .. settings.Genes.Select(gene => gene.Key), "objective", "outcome"]
        );
        var breeder = new Breeder(
            settings.Population,
            settings.Genes.Count,
            settings.Selectors,
            settings.Operators,
            RandomStreams.Create(load([]).Seed, "search")
        );
        var result = new SearchResult(null, 0, 0, "generations", null);
        for (
            List<double[]> population = breeder.First();
            result.Generations < settings.Generations && result.Stop == "generations";

        )
        {
            Workers.InParallel(
                population.DistinctBy(KeyOf).Where(genes => !known.ContainsKey(KeyOf(genes))),
                settings.Jobs,
                genes => known[KeyOf(genes)] = Evaluate(genes, cancellation)
            );
            if (cancellation.IsCancellationRequested)
            {
                result = result with { Stop = "interrupted" };
                break;
            }

            List<(double[] Genes, Candidate Candidate)> ranked =
            [
                .. population
                    .Select(genes => (genes, known[KeyOf(genes)]))
                    .OrderBy(member => Cost(member.Item2.Objective)),
            ];
            result = Record(ranked.ConvertAll(member => member.Candidate), result.Generations + 1, log);
            progress(result.Generations);
            population = breeder.Next(ranked.ConvertAll(member => (member.Genes, Cost(member.Candidate.Objective))));
        }

        if (result.Best is { } best)
        {
            ScenarioFiles.Save(
                ScenarioOf(best.Values) with
                {
                    Description = "The best candidate of a search.",
                },
                Path.Combine(folder, WinnerFile)
            );
        }

        OutputFolder.Replace(Path.Combine(folder, ResultFile), RunJson.Text(Json(result)));
        return result;
    }

    public JsonObject Json(SearchResult result) =>
        new()
        {
            ["complete"] = result.Stop != "interrupted",
            ["consistent"] = result.Stop != "violation",
            ["stop"] = result.Stop,
            ["generations"] = result.Generations,
            ["runs"] = result.Runs,
            ["objective"] = result.Best?.Objective,
            ["best"] = result.Best is null
                ? null
                : new JsonObject(
                    settings.Genes.Zip(result.Best.Values, (gene, value) =>
                        KeyValuePair.Create(gene.Key, JsonNode.Parse(value))
                    )
                ),
            ["scenario"] = result.Best is null ? null : Path.Combine(folder, WinnerFile),
            ["problem"] = result.Problem,
            ["folder"] = folder,
        };

    private double Cost(double? objective) => (settings.Maximise ? -objective : objective) ?? double.PositiveInfinity;

    private string[] ValuesOf(double[] genes) => [.. settings.Genes.Zip(genes, (gene, fraction) => gene.At(fraction))];

    private string KeyOf(double[] genes) => string.Join(' ', ValuesOf(genes));

    private Scenario ScenarioOf(string[] values) =>
        load(settings.Genes.Zip(values, (gene, value) => $"{gene.Key}={value}"));

    private SearchResult Record(List<Candidate> ranked, int generation, CsvFile log)
    {
        foreach ((int rank, Candidate member) in ranked.Index())
        {
            member
                .Values.Aggregate(log.Number(generation).Number(rank + 1), (line, value) => line.Raw(value))
                .Number(member.Objective)
                .Text(RunJson.Word(member.Outcome))
                .EndRow();
        }

        log.Flush();
        Candidate? broken = ranked.Find(member => member.Outcome == Outcome.Violation);
        string stop =
            broken is not null ? "violation"
            : settings.Target is not null && Cost(ranked[0].Objective) <= Cost(settings.Target) ? "target"
            : "generations";
        return new SearchResult(
            ranked[0].Objective is null ? null : ranked[0],
            generation,
            Interlocked.Read(ref runs),
            stop,
            broken?.Problem
        );
    }

    private Candidate Evaluate(double[] genes, CancellationToken cancellation)
    {
        string[] values = ValuesOf(genes);
        Scenario scenario = ScenarioOf(values);
        MemoryBudget.OfProcess.Require(scenario);
        double? sum = 0;
        for (int i = 0; i < settings.Seeds; i++)
        {
            List<SeriesRow> rows = [];
            RunResult result = Simulation.Run(
                scenario with
                {
                    Seed = unchecked(scenario.Seed + i),
                },
                new RunOptions { OnTick = rows.Add, Cancellation = cancellation }
            );
            Interlocked.Increment(ref runs);
            if (result.Outcome != Outcome.Completed)
            {
                return new Candidate(
                    values,
                    null,
                    result.Outcome,
                    result.Violations is [var first, ..]
                        ? $"with {string.Join(", ", values)}, seed {result.Scenario.Seed}:\n{first}"
                        : null
                );
            }

            sum += settings.Objective.Of(rows);
        }

        return new Candidate(values, sum / settings.Seeds, Outcome.Completed, null);
    }
}
