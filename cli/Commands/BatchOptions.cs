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
    private readonly int defaultRuns;

    public BatchOptions(Command command, int defaultRuns)
    {
        this.defaultRuns = defaultRuns;
        runs = new(
            "--runs",
            1,
            Design.MaxRuns,
            $"Seeds for each case, counting up from --seed; {defaultRuns} by default."
        );
        Array.ForEach<Option>([runs, from, JobsOption, FolderOption], command.Options.Add);
        Scenarios = new ScenarioOptions(command);
    }

    public ScenarioOptions Scenarios { get; }

    protected NumberOption<int> JobsOption { get; } =
        new("--jobs", 1, 10_000, "Runs at a time; by default one for each core. Results do not depend on it.");

    protected Option<string?> FolderOption { get; } =
        new("--out") { Description = "The folder for the results; by default one under runs/.", HelpName = "DIR" };

    public int Seeds(ParseResult parsed) => parsed.GetValue(runs) ?? defaultRuns;

    public int? From(ParseResult parsed) => parsed.GetValue(from);

    public int Jobs(ParseResult parsed) => parsed.GetValue(JobsOption) ?? Environment.ProcessorCount;

    public string? Folder(ParseResult parsed) => parsed.GetValue(FolderOption);
}
