using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class AuditCommand
{
    private const int Shown = 10;

    public static Command Create(Terminal terminal)
    {
        const string description =
            "Re-check a run folder: replay its journal, or without one run it again and compare digests.";
        var command = new Command("audit", description);
        var folder = new RunFolderOptions(command);
        command.Does(parsed =>
        {
            StoredRun run = folder.Open(terminal, parsed);
            AuditResult result = terminal.WithProgress("ticks", run.Ticks.Count - 1, progress =>
                Auditor.Audit(run, progress)
            );
            if (!result.IsComplete)
            {
                terminal.Warn(
                    "the run did not finish, so this folder is incomplete. "
                        + $"It was audited up to its last stored tick, {result.Ticks}."
                );
            }

            terminal.Print(() => Json(result), console => Print(console, result));
            return result.Consistent ? ExitCode.Consistent : ExitCode.Inconsistent;
        });
        return command;
    }

    private static string Word(RuleStatus? status) => status is { } known ? RunJson.Word(known) : "unchecked";

    private static JsonObject Json(AuditResult result) =>
        new()
        {
            ["consistent"] = result.Consistent,
            ["method"] = result.FromJournal ? "journal" : "re-run",
            ["complete"] = result.IsComplete,
            ["ticks"] = result.Ticks,
            ["entries"] = result.Entries,
            ["digest"] = result.Digest,
            ["violations"] = RunJson.Array(result.Violations, finding => FindingsOutput.Json(finding, nameKey: "rule")),
            ["rules"] = RunJson.Array(result.Rules, rule => new JsonObject
            {
                ["id"] = rule.Id,
                ["status"] = Word(rule.Status),
                ["limit"] = rule.Limit,
            }),
        };

    private static void Print(IAnsiConsole console, AuditResult result)
    {
        FindingsOutput.Print(console, result.Violations, Shown);
        PrintLimits(console, result);
        IEnumerable<string> counts = result
            .Rules.CountBy(rule => Word(rule.Status))
            .Select(count => $"{count.Value} {count.Key}");
        console.WriteLine($"Rules: {string.Join(", ", counts)}\n");
        string method = result.FromJournal ? "replayed the journal" : "ran the scenario again";
        console.Verdict(
            result.Consistent,
            $"{method} to tick {result.Ticks:N0}, {result.Entries:N0} entries, digest {result.Digest}"
        );
    }

    /// <summary>What a journal cannot show: first the rules left out, and then those checked in part.</summary>
    private static void PrintLimits(IAnsiConsole console, AuditResult result)
    {
        var limits =
            from rule in result.Rules
            where rule.Limit is not null
            group rule.Id by (InPart: rule.Status is not null, Why: rule.Limit);
        foreach (var ids in limits.OrderBy(ids => ids.Key.InPart))
        {
            string extent = ids.Key.InPart ? "Checked in part" : "Not checked";
            console.WriteLine($"{extent}, as {ids.Key.Why}: {string.Join(' ', ids)}");
        }
    }
}
