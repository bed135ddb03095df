using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using MathNet.Numerics.Statistics;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>What a comparison, a sweep or one of their shards prints when it ends.</summary>
internal static class ExperimentOutput
{
    private const int CasesShown = 30;
    private const int FiguresShown = 3;

    /// <summary>Writes a complete experiment's tables and report, and prints what they say.</summary>
    public static ExitCode Finish(Terminal terminal, ExperimentFolder folder)
    {
        var summary = new ExperimentSummary(folder);
        summary.Write();
        terminal.Print(() => Json(summary, folder), console => Print(console, summary, folder));
        if (summary.Consistent == false)
        {
            return ExitCode.Inconsistent;
        }

        int outOfRange = summary.Outcomes.GetValueOrDefault(RunJson.Word(Outcome.OutOfRange));
        string trouble =
            $"{outOfRange:N0} run(s) went out of range. They are in the results, with the ticks that they had.";
        return terminal.FailIf(outOfRange > 0 ? trouble : null);
    }

    public static ExitCode Partial(Terminal terminal, ExperimentFolder folder, Shard shard)
    {
        var progress = ShardProgress.Of(folder, shard);
        var json = new JsonObject
        {
            ["complete"] = false,
            ["consistent"] = progress.Consistent,
            ["shard"] = shard.ToString(),
            ["runs"] = progress.Done,
            ["folder"] = folder.Path,
        };
        terminal.Print(() => json, console => Print(console, progress, folder, shard));
        if (progress.FirstBroken is not null)
        {
            return ExitCode.Inconsistent;
        }

        return terminal.FailIf(
            progress.Done < progress.Runs ? "interrupted. Repeat the command to finish the rest." : null
        );
    }

    private static JsonObject Json(ExperimentSummary summary, ExperimentFolder folder) =>
        new()
        {
            ["complete"] = true,
            ["consistent"] = summary.Consistent,
            ["runs"] = summary.Design.Runs,
            ["seeds"] = summary.Design.Seeds,
            ["from"] = summary.Design.From,
            ["ticks"] = summary.Design.Ticks,
            ["outcomes"] = RunJson.Counts(summary.Outcomes),
            ["problems"] = RunJson.Array(summary.Problems, run => run.Describe(summary.Design)),
            ["folder"] = folder.Path,
            ["cases"] = RunJson.Array(summary.Cases, Json),
        };

    private static JsonObject Json(CaseSums sums) =>
        new()
        {
            ["name"] = sums.Label,
            ["outcomes"] = RunJson.Counts(sums.Outcomes),
            ["figures"] = Json(sums.Figures),
            ["differences"] = Json(sums.Differences),
        };

    private static JsonObject Json(OrderedDictionary<string, RunningStatistics> samples)
    {
        JsonObject json = [];
        foreach ((string name, RunningStatistics sample) in samples)
        {
            var interval = Interval.Of(sample);
            json[name] = new JsonObject
            {
                ["mean"] = ResultFiles.Known(interval.Mean),
                ["low"] = ResultFiles.Known(interval.Low),
                ["high"] = ResultFiles.Known(interval.High),
                ["runs"] = interval.Runs,
            };
        }

        return json;
    }

    private static void Print(IAnsiConsole console, ExperimentSummary summary, ExperimentFolder folder)
    {
        Design design = summary.Design;
        FigureTable table = design.IsComparison
            ? FigureTable.Differences(summary, summary.Headline)
            : FigureTable.Means(summary, [.. summary.Headline.Take(FiguresShown)], CasesShown);
        console.WriteLine(
            $"Ticks {design.From} to {design.Ticks} on {design.Seeds} seed(s), with 95% intervals.{Legend(design)}"
        );
        console.Table(table.Headings, table.Rows, firstNumeric: 1);
        foreach (RunRecord run in summary.Problems.DistinctBy(run => run.Outcome))
        {
            console.WriteLine(run.Describe(design) + "\n");
        }

        console.Verdict(summary.Consistent, FigureTable.Outcomes(summary));
        console.WriteLine($"results.csv, summary.csv and report.html are in {folder.Path}");
    }

    private static string Legend(Design design)
    {
        if (design.IsComparison)
        {
            return " The baseline, then each variant's paired difference; * excludes zero.";
        }

        return design.Cases.Length > CasesShown ? $" The first {CasesShown} cases." : "";
    }

    private static void Print(IAnsiConsole console, ShardProgress progress, ExperimentFolder folder, Shard shard)
    {
        if (progress.FirstBroken is { } broken)
        {
            console.WriteLine(broken.Describe(folder.Design));
        }

        string count = $"{progress.Done:N0} of the {progress.Runs:N0} runs";
        string details =
            shard == Shard.All
                ? $"{count} are in {folder.Path}."
                : $"{count} of shard {shard} are in {folder.Path}. "
                    + "With every shard done, crisis-sfc merge gives the results.";
        console.Verdict(progress.Consistent, details);
    }
}
