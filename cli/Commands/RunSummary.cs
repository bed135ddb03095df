using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>What a person sees when a run ends. The verdict comes last, where the eye lands.</summary>
internal static class RunSummary
{
    private const int ViolationsShown = 3;

    private static readonly string[] Headline =
    [
        "gdp",
        "output",
        "unemployment_rate",
        "loans",
        "loan_rate",
        "bank_equity",
    ];

    public static void Print(IAnsiConsole console, RunResult result, SeriesRow? last)
    {
        console.WriteLine(
            $"{result.Scenario.Name}, seed {result.Scenario.Seed}. {result.Scenario.Description}".TrimEnd()
        );
        console.WriteLine();
        Matrix balanceSheet = result.Books.LastTick.BalanceSheet();
        if (result.Outcome != Outcome.Violation && balanceSheet.Rows.Count > 0)
        {
            console.Matrix($"Balance sheet at tick {result.Ticks}", balanceSheet, result.Books.Currency);
        }

        PrintResolutions(console, result);
        if (last is not null)
        {
            console.WriteLine(
                $"Tick {last.Tick}: {string.Join(", ", Headline.Where(last.Names.Contains).Select(name => $"{name} {HtmlPage.Number(last[name])}"))}"
            );
            console.WriteLine();
        }

        PrintViolations(console, result.Violations, result.Folder);
        PrintVerdict(console, result);
    }

    /// <summary>The first violation of each of the first few rules.</summary>
    private static void PrintViolations(IAnsiConsole console, IReadOnlyList<Violation> violations, string? folder)
    {
        Violation[] firsts = [.. violations.DistinctBy(violation => violation.Rule)];
        foreach (Violation violation in firsts.Take(ViolationsShown))
        {
            console.WriteLine(
                $"{violation}\n{(violation.Agent is null ? "" : $"  to see more: crisis-sfc explain {folder} --agent {violation.Agent} --tick {violation.Tick}\n")}"
            );
        }

        if (firsts.Length > ViolationsShown)
        {
            console.WriteLine(
                $"Also broken: {string.Join(", ", firsts.Skip(ViolationsShown).Select(violation => violation.Rule.Id))}\n"
            );
        }
    }

    private static void PrintResolutions(IAnsiConsole console, RunResult result)
    {
        if (result.Resolutions.Count > 0)
        {
            var unit = new MoneyUnit(result.Resolutions.SelectMany(totals => totals.Losses), result.Books.Currency);
            console.WriteLine($"Resolutions and who bore the losses, in {unit}");
            console.Table(
                ["procedure", "times", "first tick", "depositors", "other creditors", "shareholders", "taxpayers"],
                result.Resolutions.Select(
                    IEnumerable<string> (totals) =>
                        [totals.Procedure, $"{totals.Count}", $"{totals.FirstTick}", .. totals.Losses.Select(unit.Show)]
                ),
                firstNumeric: 1
            );
        }
    }

    private static void PrintVerdict(IAnsiConsole console, RunResult result)
    {
        console.Verdict(result.Consistent, result.Ending);
        if (result.Consistent is not null)
        {
            IEnumerable<string> groups = result
                .Rules.GroupBy(rule => rule.Status, rule => rule.Rule.Id)
                .OrderBy(group => group.Key)
                .Select(group =>
                    $"{group.Count()} {RunJson.Word(group.Key)}"
                    + (group.Key == RuleStatus.Held || group.Count() > 6 ? "" : $" ({string.Join(' ', group)})")
                );
            console.WriteLine(
                $"{result.Rules.Count} rules checked every tick at zero tolerance: {string.Join(", ", groups)}"
            );
            foreach (string advice in result.WhatToDeclare)
            {
                console.WriteLine(advice);
            }

            if (result.Undeclared.Count > 0)
            {
                console.WriteLine(
                    "docs/terms.md explains each declaration, and says which are made once and which in every tick."
                );
            }
        }

        console.WriteLine($"Results are in {result.Folder}; open report.html there");
    }
}
