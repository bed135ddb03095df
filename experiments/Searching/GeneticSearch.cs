using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// Searches parameter ranges with a genetic algorithm. Every candidate runs on the same seeds, under every rule.
/// </summary>
internal sealed class GeneticSearch(SearchPlan plan, string folder)
{
    private const string ResultFile = "search.json";

    // By their values as text, so that no candidate is run twice.
    private readonly ConcurrentDictionary<string, Candidate> known = [];
    private Candidate? best;
    private Candidate? broken;
    private int generations;
    private long runs;
    private volatile bool hasVerdict;

    public string LogPath => Path.Combine(folder, "generations.csv");

    public string WinnerPath => Path.Combine(folder, "best.toml");

    public SearchResult Run(Action<long>? progress, CancellationToken cancellation)
    {
        OutputFolder.Claim(folder, ResultFile, new JsonObject { ["complete"] = false });
        SearchStop stop = Evolve(progress, cancellation);
        SearchResult result = ResultOf(stop);
        if (result.Best is { } winner)
        {
            ScenarioFiles.Save(winner, WinnerPath);
        }

        OutputFolder.Replace(Path.Combine(folder, ResultFile), RunJson.Text(Json(result)));
        return result;
    }

    public JsonObject Json(SearchResult result)
    {
        JsonObject? values = result.Best is null ? null : [];
        foreach ((string key, string value) in result.Settings)
        {
            values![key] = JsonNode.Parse(value);
        }

        return new JsonObject
        {
            ["complete"] = result.Stop != SearchStop.Interrupted,
            ["consistent"] = result.Consistent,
            ["stop"] = RunJson.Word(result.Stop),
            ["generations"] = result.Generations,
            ["runs"] = result.Runs,
            ["objective"] = result.Objective,
            ["best"] = values,
            ["scenario"] = result.Best is null ? null : WinnerPath,
            ["problem"] = result.Problem,
            ["folder"] = folder,
        };
    }

    private SearchStop Evolve(Action<long>? progress, CancellationToken cancellation)
    {
        IEnumerable<string> keys = plan.Genes.Select(gene => gene.Key);
        using var log = new CsvFile(LogPath, ["generation", "rank", .. keys, "objective", "outcome"]);
        var breeder = new Breeder(plan.Search, plan.Genes.Count, RandomStreams.Create(plan.Seed, "search"));
        List<double[]> population = breeder.First();
        while (true)
        {
            EvaluateNew(population, cancellation);
            if (cancellation.IsCancellationRequested)
            {
                // The generation is not ranked, but a rule that broke in it still counts.
                broken = known.Values.FirstOrDefault(candidate => candidate.Outcome == Outcome.Violation);
                return broken is null ? SearchStop.Interrupted : SearchStop.Violation;
            }

            List<double[]> ranked = [.. population.OrderBy(CostOf)];
            Record(ranked.ConvertAll(genes => known[KeyOf(genes)]), log);
            progress?.Invoke(generations);
            if (ReasonToStop() is { } stop)
            {
                return stop;
            }

            population = breeder.Next(ranked.ConvertAll(genes => (genes, CostOf(genes))));
        }
    }

    private void EvaluateNew(List<double[]> population, CancellationToken cancellation)
    {
        IEnumerable<double[]> unknown = population.DistinctBy(KeyOf).Where(genes => !known.ContainsKey(KeyOf(genes)));
        Workers.InParallel(unknown, plan.Jobs, genes => known[KeyOf(genes)] = Evaluate(genes, cancellation));
    }

    private Candidate Evaluate(double[] genes, CancellationToken cancellation)
    {
        string[] values = plan.ValuesOf(genes);
        Scenario scenario = plan.ScenarioOf(values);
        MemoryBudget.OfProcess.Require(scenario);
        double? sum = 0;
        for (int offset = 0; offset < plan.Seeds; offset++)
        {
            long seed = unchecked(scenario.Seed + offset);
            List<SeriesRow> rows = [];
            var options = new RunOptions
            {
                OnTick = rows.Add,
                ExtraRules = plan.ExtraRules,
                Cancellation = cancellation,
            };
            RunResult result = Simulation.Run(scenario with { Seed = seed }, options).RequireVerdict();
            if (result.Outcome != Outcome.Interrupted)
            {
                Interlocked.Increment(ref runs);
                if (result.Consistent is not null)
                {
                    hasVerdict = true;
                }
            }

            if (result.Outcome != Outcome.Completed)
            {
                IEnumerable<string> settings = plan.SettingsOf(values);
                string? problem = result.Violations is [var first, ..]
                    ? $"with {string.Join(", ", settings)}, seed {seed}:\n{first}"
                    : null;
                return new Candidate(values, Objective: null, result.Outcome, problem);
            }

            sum += plan.Objective.Of(rows);
        }

        return new Candidate(values, sum / plan.Seeds, Outcome.Completed, Problem: null);
    }

    private void Record(List<Candidate> ranked, CsvFile log)
    {
        generations++;
        best = ranked[0].Objective is null ? null : ranked[0];
        broken = ranked.Find(candidate => candidate.Outcome == Outcome.Violation);
        foreach ((int index, Candidate candidate) in ranked.Index())
        {
            log.Number(generations).Number(index + 1);
            foreach (string value in candidate.Values)
            {
                log.Raw(value);
            }

            log.Number(candidate.Objective).Text(RunJson.Word(candidate.Outcome)).EndRow();
        }

        log.Flush();
    }

    private SearchStop? ReasonToStop()
    {
        if (broken is not null)
        {
            return SearchStop.Violation;
        }

        if (plan.Search.Target is { } target && plan.Cost(best?.Objective) <= plan.Cost(target))
        {
            return SearchStop.Target;
        }

        return generations == plan.Search.Generations ? SearchStop.Generations : null;
    }

    private SearchResult ResultOf(SearchStop stop)
    {
        var result = new SearchResult
        {
            Stop = stop,
            Consistent = hasVerdict ? broken is null : null,
            Generations = generations,
            Runs = runs,
            Problem = broken?.Problem,
        };
        if (best is null)
        {
            return result;
        }

        List<(string Key, string Value)> settings = [.. plan.Genes.Select(gene => gene.Key).Zip(best.Values)];
        return result with
        {
            Best = plan.ScenarioOf(best.Values) with { Description = "The best candidate of a search." },
            Objective = best.Objective,
            Settings = settings,
            Values = settings.ToDictionary(
                each => each.Key,
                each => double.Parse(each.Value, CultureInfo.InvariantCulture)
            ),
        };
    }

    private string KeyOf(double[] genes) => string.Join(' ', plan.ValuesOf(genes));

    private double CostOf(double[] genes) => plan.Cost(known[KeyOf(genes)].Objective);

    /// <summary>
    /// One set of values with its objective, averaged over the seeds; that is null if any run did not complete or has
    /// none.
    /// </summary>
    private sealed record Candidate(string[] Values, double? Objective, Outcome Outcome, string? Problem);
}
