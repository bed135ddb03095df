using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("list", "List the built-in scenarios.");
        command.Does(_ =>
        {
            Scenario[] all = [.. Scenario.BuiltIn.Select(name => Scenario.Load(name))];
            terminal.Print(
                () =>
                    RunJson.Array(all, scenario => new JsonObject
                    {
                        ["name"] = scenario.Name,
                        ["description"] = scenario.Description,
                    }),
                console =>
                    console.Table(
                        ["scenario", "description"],
                        all.Select(scenario => new[] { scenario.Name, scenario.Description })
                    )
            );
            return ExitCode.Consistent;
        });
        return command;
    }
}
