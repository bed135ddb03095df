using System.CommandLine;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The options of every command that makes many runs.</summary>
internal class BatchOptions
{
    private readonly Option<int?> runs;
    private readonly Option<int?> from = new("--from") { Description = "The first tick that summary figures cover.", HelpName = "N" };
    private readonly int defaultRuns;

    public BatchOptions(Command command, int defaultRuns)
    {
        this.defaultRuns = defaultRuns;
        runs = new Option<int?>("--runs") { Description = $"Seeds for each case, counting up from --seed; {defaultRuns} by default.", HelpName = "N" };
        Array.ForEach<Option>([runs, from, JobsOption, FolderOption], command.Options.Add);
        Scenarios = new ScenarioOptions(command);
    }

    public ScenarioOptions Scenarios { get; }

    protected Option<int?> JobsOption { get; } = new("--jobs") { Description = "Runs at a time; by default one for each core. Results do not depend on it.", HelpName = "N" };

    protected Option<string?> FolderOption { get; } = new("--out") { Description = "The folder for the results; by default one under runs/.", HelpName = "DIR" };

    public int Seeds(ParseResult parsed) => parsed.InRange(runs, 1, Design.MaxRuns) ?? defaultRuns;

    public int? From(ParseResult parsed) => parsed.InRange(from, 1, Scenario.MaxTicks);

    public int Jobs(ParseResult parsed) => parsed.InRange(JobsOption, 1, 10_000) ?? Environment.ProcessorCount;

    public string? Folder(ParseResult parsed) => parsed.GetValue(FolderOption);
}
