using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using Spectre.Console;
using Rule = Crisis.Sfc.Invariants.Rule;

namespace Crisis.Sfc.Cli;

internal static class RulesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("rules", "List the consistency rules.");
        command.Does(_ => List(terminal));
        return command;
    }

    private static ExitCode List(Terminal terminal)
    {
        terminal.Print(
            () => RunJson.Array(Rule.Standard, rule => new JsonObject { ["id"] = rule.Id, ["title"] = rule.Title, ["compares"] = rule.Compares }),
            console =>
            {
                console.Table(["rule", "holds", "compares"], Rule.Standard.Select(rule => new[] { rule.Id, rule.Title, rule.Compares }));
                console.WriteLine("B stored balances, T control totals, J the tick's entries, C contracts and records, D figures that the economy declares");
            });
        return ExitCode.Consistent;
    }
}
