using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> source = ScenarioOptions.NewArgument();
        var folder = new Option<string?>("--out") { Description = "A new or empty folder for the results; by default a new one under runs/.", HelpName = "DIR" };
        var noVerify = new Option<bool>("--no-verify") { Description = "Do not check the rules." };
        var command = new Command("run", "Run a scenario, checking every rule at the close of every tick.") { source, folder, noVerify };
        var scenarioOptions = new ScenarioOptions(command);
        command.Does(parsed =>
        {
            Scenario scenario = scenarioOptions.Load(parsed, parsed.GetRequiredValue(source));
            return Run(terminal, scenario, new RunOptions { Verify = !parsed.GetValue(noVerify), Folder = parsed.GetValue(folder) ?? OutputFolder.New(scenario.Name) });
        });
        return command;
    }

    private static ExitCode Run(Terminal terminal, Scenario scenario, RunOptions options)
    {
        foreach (string note in scenario.Notes.Concat(Unreached(scenario)))
        {
            terminal.Warn(note);
        }

        SeriesRow? last = null;
        RunResult result = terminal.WithProgress("ticks", scenario.Ticks, (progress, cancellation) =>
            Simulation.Run(scenario, options with { Cancellation = cancellation, OnTick = row => progress((last = row).Tick) }));
        terminal.Print(
            () =>
            {
                JsonObject json = RunJson.Of(result);
                json["folder"] = result.Folder;
                return json;
            },
            console => RunSummary.Print(console, result, last));
        if (result.Outcome is Outcome.OutOfRange or Outcome.Interrupted)
        {
            terminal.Error.WriteLine($"error: {result.Advice ?? $"interrupted after tick {result.Ticks} of {scenario.Ticks}."}");
            return ExitCode.BadInput;
        }

        return result.Outcome == Outcome.Violation ? ExitCode.Inconsistent : ExitCode.Consistent;
    }

    private static IEnumerable<string> Unreached(Scenario scenario) =>
        scenario.Shocks.Select(shock => (shock.Tick, What: $"the {shock.Kind.Name} shock"))
            .Concat(scenario.Changes.Select(change => (change.Tick, What: $"the change to {change.Parameter}")))
            .Where(item => item.Tick > scenario.Ticks)
            .Select(item => $"{item.What} at tick {item.Tick} comes after the last tick, {scenario.Ticks}.");
}
