using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> source = ScenarioOptions.NewArgument();
        var folder = new Option<string?>("--out")
        {
            Description = "A new or empty folder for the results; by default a new one under runs/.",
            HelpName = "DIR",
        };
        var noVerify = new Option<bool>("--no-verify") { Description = "Do not check the rules." };
        var journal = new ChoiceOption<JournalFormat>("--journal", "Store every leg of every flow.");
        var plant = new PlantOption();
        var command = new Command("run", "Run a scenario, checking every rule at the close of every tick.")
        {
            source,
            folder,
            journal,
            noVerify,
            plant,
        };
        var scenarioOptions = new ScenarioOptions(command);
        var recordingOptions = new RecordingOptions(command);
        command.Does(parsed =>
        {
            Scenario scenario = scenarioOptions.Load(terminal, parsed, parsed.GetRequiredValue(source));
            scenario = scenario with { Plant = plant.Read(parsed) ?? scenario.Plant };
            if (scenario.Plant?.Tick > scenario.Ticks)
            {
                throw new InputException(
                    new Location(plant.Name),
                    $"{scenario.Plant} comes after the last tick, {scenario.Ticks}."
                );
            }

            var options = new RunOptions
            {
                Journal = journal.Read(parsed),
                Recording = recordingOptions.Read(parsed),
                Verify = !parsed.GetValue(noVerify),
            };
            MemoryBudget.OfProcess.Admit(Footprint.Of(scenario), scenario.Name, jobs: 1, terminal.Warn);
            options.Recording?.Validate(scenario);
            string path = parsed.GetValue(folder) ?? OutputFolder.New(scenario.Name);
            return Run(terminal, scenario, options with { Folder = path }, scenarioOptions.Models(terminal, parsed));
        });
        return command;
    }

    private static ExitCode Run(Terminal terminal, Scenario scenario, RunOptions options, UserModels own)
    {
        foreach (string note in Unreached(scenario))
        {
            terminal.Warn(note);
        }

        SeriesRow? last = null;
        RunResult result = terminal.WithProgress("ticks", scenario.Ticks, Simulate);
        JsonObject json = RunJson.Of(result);
        json["folder"] = result.Folder;
        terminal.Print(() => json, new RunSummary(result, last, own).Print);
        return result.Outcome switch
        {
            Outcome.Violation => ExitCode.Inconsistent,
            Outcome.Interrupted => terminal.FailIf($"interrupted after tick {result.Ticks} of {scenario.Ticks}."),
            _ => terminal.FailIf(result.Advice),
        };

        RunResult Simulate(Action<long> progress, CancellationToken cancellation)
        {
            return Simulation.Run(scenario, options with { Cancellation = cancellation, OnTick = Follow });

            void Follow(SeriesRow row)
            {
                last = row;
                progress(row.Tick);
            }
        }
    }

    private static IEnumerable<string> Unreached(Scenario scenario) =>
        scenario
            .Shocks.Select(shock => (shock.Tick, What: $"the {shock.Kind.Name} shock"))
            .Concat(scenario.Changes.Select(change => (change.Tick, What: $"the change to {change.Parameter}")))
            .Where(item => item.Tick > scenario.Ticks)
            .Select(item => $"{item.What} at tick {item.Tick} comes after the last tick, {scenario.Ticks}.");
}
