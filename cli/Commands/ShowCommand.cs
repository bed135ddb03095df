using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal static class ShowCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> source = ScenarioOptions.NewArgument();
        var command = new Command("show", "Print a scenario as TOML, with every parameter, its meaning and its range.")
        {
            source,
        };
        var options = new ScenarioOptions(command);
        command.Does(parsed =>
        {
            Scenario scenario = options.Load(terminal, parsed, parsed.GetRequiredValue(source));
            terminal.Print(() => Json(scenario), _ => terminal.Output.Write(scenario.ToToml()));
            return ExitCode.Consistent;
        });
        return command;
    }

    private static JsonObject Json(Scenario scenario) =>
        new()
        {
            ["name"] = scenario.Name,
            ["description"] = scenario.Description,
            ["model"] = scenario.Model.Name,
            ["ticks"] = scenario.Ticks,
            ["seed"] = scenario.Seed,
            ["parameters"] = RunJson.Array(scenario.Model.Parameters, parameter => new JsonObject
            {
                ["key"] = parameter.Key,
                ["value"] = RunJson.Value(scenario.Parameters.Get(parameter)),
                ["default"] = RunJson.Value(parameter.DefaultValue),
                ["range"] = parameter.Range,
                ["unit"] = parameter.Unit,
                ["fixed"] = parameter.IsFixed,
                ["meaning"] = parameter.Meaning,
            }),
            ["changes"] = RunJson.Array(scenario.Changes, change => new JsonObject
            {
                ["tick"] = change.Tick,
                ["key"] = change.Parameter.Key,
                ["value"] = RunJson.Value(change.Value),
            }),
            ["shocks"] = RunJson.Array(scenario.Shocks, Json),
        };

    private static JsonObject Json(Shock shock)
    {
        var json = new JsonObject { ["tick"] = shock.Tick, ["kind"] = shock.Kind.Name };
        foreach (Parameter parameter in shock.Kind.Parameters)
        {
            json[parameter.Key] = RunJson.Value(shock.Values.Get(parameter));
        }

        return json;
    }
}
