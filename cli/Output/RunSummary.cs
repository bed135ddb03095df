using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>What a person sees when a run ends. The verdict comes last, where the eye lands.</summary>
internal sealed class RunSummary(RunResult result, SeriesRow? last, UserModels own)
{
    private const int ViolationsShown = 3;
    private const int MostRulesNamed = 6;

    public void Print(IAnsiConsole console)
    {
        Scenario scenario = result.Scenario;
        console.WriteLine($"{scenario.Name}, seed {scenario.Seed}. {scenario.Description}".TrimEnd());
        console.WriteLine();
        PrintBalanceSheet(console);
        PrintResolutions(console);
        PrintLastTick(console);
        PrintViolations(console);
        console.Verdict(result.Consistent, result.Ending);
        if (result.Consistent is not null)
        {
            PrintRules(console);
        }

        console.WriteLine($"Results are in {result.Folder}; open report.html there");
    }

    private static string Count(IGrouping<RuleStatus, string> rules)
    {
        string count = $"{rules.Count()} {RunJson.Word(rules.Key)}";
        bool areNamed = rules.Key != RuleStatus.Held && rules.Count() <= MostRulesNamed;
        return areNamed ? $"{count} ({string.Join(' ', rules)})" : count;
    }

    private void PrintBalanceSheet(IAnsiConsole console)
    {
        Matrix balanceSheet = result.Books.LastTick.BalanceSheet();
        if (result.Outcome != Outcome.Violation && balanceSheet.Rows.Count > 0)
        {
            console.Matrix($"Balance sheet at tick {result.Ticks}", balanceSheet, result.Books.Currency);
        }
    }

    private void PrintResolutions(IAnsiConsole console)
    {
        if (result.Resolutions.Count == 0)
        {
            return;
        }

        var unit = new MoneyUnit(result.Resolutions.SelectMany(totals => totals.Losses), result.Books.Currency);
        console.WriteLine($"Resolutions and who bore the losses, in {unit}");
        string[] headings =
        [
            "procedure",
            "times",
            "first tick",
            "depositors",
            "other creditors",
            "shareholders",
            "taxpayers",
        ];
        console.Table(headings, result.Resolutions.Select(Row), firstNumeric: 1);

        string[] Row(ResolutionTotals totals) =>
            [totals.Procedure, $"{totals.Count}", $"{totals.FirstTick}", .. totals.Losses.Select(unit.Show)];
    }

    private void PrintLastTick(IAnsiConsole console)
    {
        if (last is null)
        {
            return;
        }

        IEnumerable<string> figures = RunResult
            .HeadlineSeries.Where(last.Names.Contains)
            .Select(name => $"{name} {HtmlPage.Number(last[name])}");
        console.WriteLine($"Tick {last.Tick}: {string.Join(", ", figures)}");
        console.WriteLine();
    }

    /// <summary>The first violation of each of the first few rules.</summary>
    private void PrintViolations(IAnsiConsole console)
    {
        Violation[] firsts = [.. result.Violations.DistinctBy(violation => violation.Rule)];
        foreach (Violation violation in firsts.Take(ViolationsShown))
        {
            console.WriteLine(violation.ToString());
            if (violation.Agent is { } agent)
            {
                string explain = own.Suggest(
                    "explain",
                    result.Folder!,
                    "--agent",
                    agent,
                    "--tick",
                    $"{violation.Tick}"
                );
                console.WriteLine($"  to see more: {explain}");
            }

            console.WriteLine();
        }

        if (firsts.Length > ViolationsShown)
        {
            IEnumerable<string> others = firsts.Skip(ViolationsShown).Select(violation => violation.Rule.Id);
            console.WriteLine($"Also broken: {string.Join(", ", others)}\n");
        }
    }

    private void PrintRules(IAnsiConsole console)
    {
        IEnumerable<string> counts = result
            .Rules.GroupBy(rule => rule.Status, rule => rule.Rule.Id)
            .OrderBy(rules => rules.Key)
            .Select(Count);
        console.WriteLine(
            $"{result.Rules.Count} rules checked every tick at zero tolerance: {string.Join(", ", counts)}"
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
}
