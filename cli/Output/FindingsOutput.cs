using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>One shape for every finding: what, where, both sides, the gap and a likely cause.</summary>
internal static class FindingsOutput
{
    public static JsonObject Json(Finding finding, string nameKey) =>
        new()
        {
            [nameKey] = finding.Check,
            ["where"] = finding.Where,
            ["gap"] = RunJson.Exact(finding.Gap),
            ["left"] = RunJson.Exact(finding.Left),
            ["right"] = RunJson.Exact(finding.Right),
            ["tick"] = finding.Tick,
            ["time"] = finding.Time,
            ["agent"] = finding.Agent,
            ["file"] = finding.Location?.File,
            ["line"] = finding.Location?.Line,
            ["hint"] = finding.Hint,
        };

    public static void Print(IAnsiConsole console, IReadOnlyList<Finding> findings, int most)
    {
        foreach (Finding finding in findings.Take(most))
        {
            string? tick = finding.Tick?.ToString(CultureInfo.InvariantCulture) ?? finding.Time;
            bool saysWhen =
                tick is null || finding.Where == tick || finding.Where.StartsWith("tick ", StringComparison.Ordinal);
            string when = saysWhen ? "" : $", tick {tick}";
            string figures = finding.Gap == 0 ? "" : $": {finding.Left} against {finding.Right}, gap {finding.Gap}";
            string place = finding.Location is { } location ? $"{location}: " : "";
            console.WriteLine(Tables.Printable($"{place}{finding.Check} at {finding.Where}{when}{figures}"));
            if (finding.Hint is not null)
            {
                console.WriteLine("  " + Tables.Printable(finding.Hint));
            }
        }

        if (findings.Count > most)
        {
            console.WriteLine($"and {findings.Count - most:N0} more; --json lists them all");
        }

        if (findings.Count > 0)
        {
            console.WriteLine();
        }
    }
}
