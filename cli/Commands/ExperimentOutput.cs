using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using MathNet.Numerics.Statistics;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class ExperimentOutput
{
    private const int CasesShown = 30;

    /// <summary>Writes a complete experiment's tables and report, and prints what they say.</summary>
    public static ExitCode Finish(Terminal terminal, ExperimentFolder folder)
    {
        var results = new ExperimentResults(folder);
        results.Write();
        terminal.Print(() => Json(results, folder), console => Print(console, results, folder));
        int outOfRange = results.Outcomes.GetValueOrDefault(RunJson.Word(Outcome.OutOfRange));
        return !results.Consistent
            ? ExitCode.Inconsistent
            : terminal.FailIf(
                outOfRange == 0
                    ? null
                    : $"{outOfRange:N0} run(s) went out of range. They are in the results, with the ticks that they had."
            );
    }

    public static ExitCode Partial(Terminal terminal, ExperimentFolder folder, Shard shard)
    {
        int[] own = [.. Enumerable.Range(1, folder.Design.Runs).Where(shard.Has)];
        int done = own.Count(folder.Has);
        RunRecord? broken = own.Where(folder.Has)
            .Select(folder.Read)
            .FirstOrDefault(run => run.Outcome == RunJson.Word(Outcome.Violation));
        bool? consistent = done == 0 ? null : broken is null;
        terminal.Print(
            () =>
                new JsonObject
                {
                    ["complete"] = false,
                    ["consistent"] = consistent,
                    ["shard"] = shard.ToString(),
                    ["runs"] = done,
                    ["folder"] = folder.Path,
                },
            console =>
            {
                console.Write(broken is null ? "" : ExperimentReport.Problem(folder.Design, broken) + "\n");
                console.Verdict(
                    consistent,
                    shard == Shard.All
                        ? $"{done:N0} of the {own.Length:N0} runs are in {folder.Path}."
                        : $"{done:N0} of the {own.Length:N0} runs of shard {shard} are in {folder.Path}. "
                            + "With every shard done, crisis-sfc merge gives the results."
                );
            }
        );
        return broken is not null
            ? ExitCode.Inconsistent
            : terminal.FailIf(done < own.Length ? "interrupted. Repeat the command to finish the rest." : null);
    }

    private static JsonObject Intervals(OrderedDictionary<string, RunningStatistics> samples) =>
        new(
            samples.Select(sample =>
            {
                static JsonNode? Known(double value) => double.IsFinite(value) ? value : null;
                (double mean, double margin, long count) = Estimate.Of(sample.Value);
                return KeyValuePair.Create(
                    sample.Key,
                    (JsonNode?)
                        new JsonObject
                        {
                            ["mean"] = Known(mean),
                            ["low"] = Known(mean - margin),
                            ["high"] = Known(mean + margin),
                            ["runs"] = count,
                        }
                );
            })
        );

    private static JsonObject Json(ExperimentResults results, ExperimentFolder folder) =>
        new()
        {
            ["complete"] = true,
            ["consistent"] = results.Consistent,
            ["runs"] = results.Design.Runs,
            ["seeds"] = results.Design.Seeds,
            ["from"] = results.Design.From,
            ["ticks"] = results.Design.Ticks,
            ["outcomes"] = RunJson.Counts(results.Outcomes),
            ["problems"] = RunJson.Array(results.Problems, run => ExperimentReport.Problem(results.Design, run)),
            ["folder"] = folder.Path,
            ["cases"] = RunJson.Array(results.Cases, each => new JsonObject
            {
                ["name"] = each.Label,
                ["outcomes"] = RunJson.Counts(each.Outcomes),
                ["figures"] = Intervals(each.Figures),
                ["differences"] = Intervals(each.Differences),
            }),
        };

    private static void Print(IAnsiConsole console, ExperimentResults results, ExperimentFolder folder)
    {
        Design design = results.Design;
        bool isComparison = design.Kind == Design.Comparison;
        (IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows) = isComparison
            ? ExperimentReport.Differences(results, results.Headline)
            : ExperimentReport.Means(results, [.. results.Headline.Take(3)], CasesShown);
        console.WriteLine(
            $"Ticks {design.From} to {design.Ticks} on {design.Seeds} seed(s), with 95% intervals."
                + (
                    isComparison ? " The baseline, then each variant's paired difference; * excludes zero."
                    : results.Cases.Count > CasesShown ? $" The first {CasesShown} cases."
                    : ""
                )
        );
        console.Table(headings, rows, firstNumeric: 1);
        results
            .Problems.DistinctBy(run => run.Outcome)
            .ToList()
            .ForEach(run => console.WriteLine(ExperimentReport.Problem(design, run) + "\n"));
        console.Verdict(results.Consistent, ExperimentReport.Outcomes(results.Outcomes, design.Runs));
        console.WriteLine($"results.csv, summary.csv and report.html are in {folder.Path}");
    }
}
