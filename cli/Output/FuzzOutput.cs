using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>Prints what fuzzing found. <paramref name="paths"/> has the saved scenario of each failure.</summary>
internal sealed class FuzzOutput(FuzzReport report, FuzzOptions options, List<string> paths, UserModels own)
{
    private IEnumerable<(FuzzFailure Failure, string Path)> Failures => report.Failures.Zip(paths);

    public JsonObject Json() =>
        new()
        {
            ["cases"] = report.Cases,
            ["seed"] = options.Seed,
            ["complete"] = report.Cases == options.Cases,
            ["outcomes"] = RunJson.Counts(report.Outcomes),
            ["transitions"] = RunJson.Counts(report.Transitions),
            ["procedures"] = RunJson.Counts(report.Procedures),
            ["cases_with_bank_resolution"] = report.CasesWithBankResolution,
            ["idle_rules"] = RunJson.Array(report.IdleRules, id => id),
            ["failures"] = RunJson.Array(Failures, saved => Json(saved.Failure, saved.Path)),
        };

    public void Print(IAnsiConsole console)
    {
        PrintCoverage(console);
        foreach ((FuzzFailure failure, string path) in Failures)
        {
            console.WriteLine(failure.Message);
            console.WriteLine(
                $"  {failure.Cases:N0} case(s) like this; to repeat the smallest: {own.Suggest("run", path)}"
            );
            console.WriteLine();
        }

        string verdict =
            report.Failures.Count == 0
                ? "no violation and no crash"
                : $"{report.Outcomes["violation"]:N0} broke a rule and {report.Outcomes["crash"]:N0} crashed";
        console.WriteLine($"{report.Cases:N0} cases: {verdict}");
    }

    private static JsonObject Json(FuzzFailure failure, string path) =>
        new()
        {
            ["rule"] = failure.Rule,
            ["scenario"] = path,
            ["cases"] = failure.Cases,
            ["message"] = failure.Message,
        };

    private static string Times(int count) => count == 0 ? "never" : $"{count:N0}";

    private void PrintCoverage(IAnsiConsole console)
    {
        IEnumerable<string[]> outcomes = report.Outcomes.Select(outcome =>
            new[] { outcome.Key, $"{outcome.Value:N0}" }
        );
        console.Table(["outcome", "cases"], outcomes, firstNumeric: 1);
        if (report.Transitions.Count > 0)
        {
            IEnumerable<string[]> steps = report.Transitions.Select(step => new[] { step.Key, Times(step.Value) });
            console.Table(["lifecycle transition", "times"], steps, firstNumeric: 1);
            console.WriteLine($"Cases that resolved a bank: {report.CasesWithBankResolution:N0}");
        }

        string idle = string.Join(' ', report.IdleRules.DefaultIfEmpty("none"));
        console.WriteLine($"Rules with nothing to examine in any case: {idle}\n");
    }
}
