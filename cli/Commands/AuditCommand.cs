using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class AuditCommand
{
    private const int Shown = 10;

    public static Argument<string> NewFolderArgument() => new("dir") { Description = "A run folder." };

    public static Command Create(Terminal terminal)
    {
        Argument<string> folder = NewFolderArgument();
        var command = new Command(
            "audit",
            "Re-check a run folder: replay its journal, or without one run it again and compare digests."
        )
        {
            folder,
        };
        command.Does(parsed =>
        {
            var run = new StoredRun(parsed.GetRequiredValue(folder));
            AuditResult result = terminal.WithProgress("ticks", run.Ticks.Count - 1, progress =>
                Auditor.Audit(run, progress)
            );
            if (!result.IsComplete)
            {
                terminal.Warn(
                    $"the run did not finish, so this folder is incomplete. It was audited up to its last stored tick, {result.Ticks}."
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
        foreach (
            IGrouping<(bool InPart, string Why), string> group in result
                .Rules.Where(rule => rule.Limit is not null)
                .GroupBy(rule => (InPart: rule.Status is not null, Why: rule.Limit!), rule => rule.Id)
                .OrderBy(group => group.Key.InPart)
        )
        {
            console.WriteLine(
                $"{(group.Key.InPart ? "Checked in part" : "Not checked")}, as {group.Key.Why}: {string.Join(' ', group)}"
            );
        }

        console.WriteLine(
            $"Rules: {string.Join(", ", result.Rules.CountBy(rule => Word(rule.Status)).Select(count => $"{count.Value} {count.Key}"))}\n"
        );
        console.Verdict(
            result.Consistent,
            $"{(result.FromJournal ? "replayed the journal" : "ran the scenario again")} to tick {result.Ticks:N0}, {result.Entries:N0} entries, digest {result.Digest}"
        );
    }
}
