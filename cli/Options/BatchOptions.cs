using System.CommandLine;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The options of every command that makes many runs.</summary>
internal class BatchOptions
{
    private readonly NumberOption<int> runs;
    private readonly NumberOption<int> from = new(
        "--from",
        1,
        Scenario.MaxTicks,
        "The first tick that summary figures cover."
    );

    public BatchOptions(Command command, int defaultRuns)
    {
        runs = new(
            "--runs",
            1,
            Design.MaxRuns,
            $"Seeds for each case, counting up from --seed; {defaultRuns} by default."
        );
        command.AddOptions(runs, from, JobsOption, FolderOption);
        Scenarios = new ScenarioOptions(command);
    }

    public ScenarioOptions Scenarios { get; }

    protected NumberOption<int> JobsOption { get; } =
        new(
            "--jobs",
            1,
            ExperimentOptions.MaxJobs,
            "Runs at a time; by default one for each core. Results do not depend on it."
        );

    protected Option<string?> FolderOption { get; } =
        new("--out") { Description = "The folder for the results; by default one under runs/.", HelpName = "DIR" };

    public virtual ExperimentOptions Read(Terminal terminal, ParseResult parsed) =>
        new()
        {
            Runs = parsed.GetValue(runs),
            From = parsed.GetValue(from),
            Jobs = parsed.GetValue(JobsOption) ?? Environment.ProcessorCount,
            Folder = parsed.GetValue(FolderOption),
            OnNote = terminal.Warn,
        };
}
