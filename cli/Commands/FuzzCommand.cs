using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal static class FuzzCommand
{
    private const string ReportFile = "fuzz.json";
    private const int DefaultCases = 1000;

    public static Command Create(Terminal terminal)
    {
        var model = new Option<string?>("--model")
        {
            Description = "The model to fuzz; by default all in turn, or with --models all of yours.",
            HelpName = "NAME",
        };
        var cases = new NumberOption<int>("--cases", 1, int.MaxValue, "How many scenarios to draw; 1,000 by default.");
        var seed = new NumberOption<long>(
            "--seed",
            0,
            long.MaxValue,
            "The same seed draws the same scenarios; 1 by default."
        );
        var folder = new Option<string?>("--out")
        {
            Description = "A new or empty folder for the report and the shrunk scenarios.",
            HelpName = "DIR",
        };
        var plant = new PlantOption();
        var models = new ModelsOption();
        var command = new Command("fuzz", "Run random scenarios under every rule, and shrink any that fails.");
        command.AddOptions(model, cases, seed, folder, plant, models);
        command.Does(parsed =>
        {
            UserModels own = models.Read(terminal, parsed);
            IReadOnlyList<ModelDefinition> chosen = Choose(parsed.GetValue(model), own.All);
            var options = new FuzzOptions
            {
                Cases = parsed.GetValue(cases) ?? DefaultCases,
                Seed = parsed.GetValue(seed) ?? 1,
                Plant = plant.Read(parsed),
            };
            return Run(terminal, chosen, options, parsed.GetValue(folder), own);
        });
        return command;
    }

    /// <summary>A built-in scenario's name stands for its model.</summary>
    private static IReadOnlyList<ModelDefinition> Choose(string? name, IReadOnlyList<ModelDefinition> own)
    {
        if (name is null)
        {
            return own.Count > 0 ? own : ModelDefinition.BuiltIn;
        }

        if (Scenario.BuiltIn.Contains(name))
        {
            return [Scenario.Load(name, models: own).Model];
        }

        ModelDefinition[] known = [.. own, .. ModelDefinition.BuiltIn];
        return [ScenarioReader.ModelNamed(name, known, new Location("--model"))];
    }

    private static ExitCode Run(
        Terminal terminal,
        IReadOnlyList<ModelDefinition> models,
        FuzzOptions options,
        string? folder,
        UserModels own
    )
    {
        if (folder is not null)
        {
            OutputFolder.Claim(folder, ReportFile, new JsonObject { ["complete"] = false });
        }

        FuzzReport report = terminal.WithProgress("cases", options.Cases, (progress, cancellation) =>
            Fuzzer.Run(models, options with { OnProgress = progress, Cancellation = cancellation })
        );
        bool hasFailed = report.Failures.Count > 0;
        folder ??= hasFailed ? OutputFolder.New("fuzz") : null;

        var output = new FuzzOutput(report, options, folder is null ? [] : SaveFailures(report, folder), own);
        if (folder is not null)
        {
            OutputFolder.Replace(Path.Combine(folder, ReportFile), RunJson.Text(output.Json()));
        }

        terminal.Print(output.Json, output.Print);
        return hasFailed ? ExitCode.Inconsistent : terminal.FailIf(Trouble(report, options, own));
    }

    private static List<string> SaveFailures(FuzzReport report, string folder)
    {
        List<string> paths = [];
        foreach (FuzzFailure failure in report.Failures)
        {
            string path = Path.Combine(folder, $"failure-{paths.Count + 1}-{failure.Rule}.toml");
            ScenarioFiles.Save(failure.Scenario, path, everyParameter: false);
            paths.Add(path);
        }

        return paths;
    }

    /// <summary>Why having found no failure proves too little, if it does.</summary>
    private static string? Trouble(FuzzReport report, FuzzOptions options, UserModels own)
    {
        if (report.Cases < options.Cases)
        {
            return $"interrupted after {report.Cases} of {options.Cases} cases.";
        }

        if (own.All.Count > 0 && report.Outcomes[RunJson.Word(Outcome.OutOfRange)] == report.Cases)
        {
            return "every case went out of range. Run the model to see where.";
        }

        return options.Plant is null
            ? null
            : $"{options.Plant} was found in no case. Has the model anything for it to act on?";
    }
}
