using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

internal static class FuzzCommand
{
    public static Command Create(Terminal terminal)
    {
        var model = new Option<string?>("--model")
        {
            Description = "The model to fuzz; by default all of them in turn.",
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
        var command = new Command("fuzz", "Run random scenarios under every rule, and shrink any that fails.")
        {
            model,
            cases,
            seed,
            folder,
            plant,
        };
        command.Does(parsed =>
            Run(
                terminal,
                Models(parsed.GetValue(model)),
                new FuzzOptions
                {
                    Cases = parsed.GetValue(cases) ?? 1000,
                    Seed = parsed.GetValue(seed) ?? 1,
                    Plant = plant.Read(parsed),
                },
                parsed.GetValue(folder)
            )
        );
        return command;
    }

    /// <summary>A built-in scenario's name stands for its model.</summary>
    private static IReadOnlyList<ModelDefinition> Models(string? name) =>
        name is null ? ModelDefinition.BuiltIn
        : Scenario.BuiltIn.Contains(name) ? [Scenario.Load(name).Model]
        :
        [
            ModelDefinition.BuiltIn.FirstOrDefault(known => known.Name == name)
                ?? throw InputException.Unknown(
                    new Location("--model"),
                    "model",
                    name,
                    ModelDefinition.BuiltIn.Select(known => known.Name)
                ),
        ];

    private static ExitCode Run(
        Terminal terminal,
        IReadOnlyList<ModelDefinition> models,
        FuzzOptions options,
        string? folder
    )
    {
        const string reportFile = "fuzz.json";
        var started = new JsonObject { ["complete"] = false };
        if (folder is not null)
        {
            OutputFolder.Claim(folder, reportFile, started);
        }

        FuzzReport report = terminal.WithProgress("cases", options.Cases, (progress, cancellation) =>
            Fuzzer.Run(models, options with { OnProgress = progress, Cancellation = cancellation })
        );
        folder ??= report.Failures.Count > 0 ? OutputFolder.New("fuzz") : null;
        List<(FuzzFailure Failure, string Path)> failures =
        [
            .. report.Failures.Select(
                (failure, i) => (failure, Path.Combine(folder!, $"failure-{i + 1}-{failure.Rule}.toml"))
            ),
        ];
        failures.ForEach(saved => ScenarioFiles.Save(saved.Failure.Scenario, saved.Path, everyParameter: false));
        JsonObject json = Json(report, options, failures);
        if (folder is not null)
        {
            OutputFolder.Replace(Path.Combine(folder, reportFile), RunJson.Text(json));
        }

        terminal.Print(() => json, console => Print(console, report, failures));
        string? trouble =
            report.Cases < options.Cases ? $"interrupted after {report.Cases} of {options.Cases} cases."
            : options.Plant is not null && failures.Count == 0
                ? $"{options.Plant} was found in no case. Has the model anything for it to act on?"
            : null;
        return failures.Count > 0 ? ExitCode.Inconsistent : terminal.FailIf(trouble);
    }

    private static JsonObject Json(
        FuzzReport report,
        FuzzOptions options,
        List<(FuzzFailure Failure, string Path)> failures
    ) =>
        new()
        {
            ["cases"] = report.Cases,
            ["seed"] = options.Seed,
            ["complete"] = report.Cases == options.Cases,
            ["outcomes"] = RunJson.Counts(report.Outcomes),
            ["transitions"] = RunJson.Counts(report.Transitions),
            ["procedures"] = RunJson.Counts(report.Procedures),
            ["cases_with_bank_resolution"] = report.CasesWithBankResolution,
            ["idle_rules"] = RunJson.Array(report.IdleRules, id => id),
            ["failures"] = RunJson.Array(failures, saved => new JsonObject
            {
                ["rule"] = saved.Failure.Rule,
                ["scenario"] = saved.Path,
                ["cases"] = saved.Failure.Cases,
                ["message"] = saved.Failure.Message,
            }),
        };

    private static void Print(
        IAnsiConsole console,
        FuzzReport report,
        List<(FuzzFailure Failure, string Path)> failures
    )
    {
        console.Table(
            ["outcome", "cases"],
            report.Outcomes.Select(outcome => new[] { outcome.Key, $"{outcome.Value:N0}" }),
            firstNumeric: 1
        );
        if (report.Transitions.Count > 0)
        {
            console.Table(
                ["lifecycle transition", "times"],
                report.Transitions.Select(step => new[] { step.Key, step.Value == 0 ? "never" : $"{step.Value:N0}" }),
                firstNumeric: 1
            );
            console.WriteLine($"Cases that resolved a bank: {report.CasesWithBankResolution:N0}");
        }

        console.WriteLine(
            $"Rules with nothing to examine in any case: {(report.IdleRules.Count == 0 ? "none" : string.Join(' ', report.IdleRules))}\n"
        );
        foreach ((FuzzFailure failure, string path) in failures)
        {
            console.WriteLine(
                $"{failure.Message}\n  {failure.Cases:N0} case(s) like this; to repeat the smallest: crisis-sfc run {path}\n"
            );
        }

        console.WriteLine(
            $"{report.Cases:N0} cases: {(failures.Count == 0 ? "no violation and no crash" : $"{report.Outcomes["violation"]:N0} broke a rule and {report.Outcomes["crash"]:N0} crashed")}"
        );
    }
}
