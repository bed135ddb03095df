using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var models = new ModelsOption();
        var command = new Command("list", "List the built-in scenarios, and with --models your own models.") { models };
        command.Does(parsed =>
        {
            IEnumerable<Scenario> builtIn = Scenario.BuiltIn.Select(name => Scenario.Load(name));
            IEnumerable<Scenario> own = models.Read(terminal, parsed).All.Select(WithDefaults);
            Scenario[] all = [.. builtIn, .. own];
            terminal.Print(() => RunJson.Array(all, Json), console => Print(console, all));
            return ExitCode.Consistent;
        });
        return command;
    }

    private static Scenario WithDefaults(ModelDefinition model) =>
        new(model) { Description = $"A model in {model.Origin?.File ?? "your assembly"}, with its defaults." };

    private static JsonObject Json(Scenario scenario) =>
        new() { ["name"] = scenario.Name, ["description"] = scenario.Description };

    private static void Print(IAnsiConsole console, Scenario[] all) =>
        console.Table(
            ["scenario", "description"],
            all.Select(scenario => new[] { scenario.Name, scenario.Description })
        );
}
