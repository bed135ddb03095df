using System.CommandLine;
using System.CommandLine.Parsing;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>What compare and sweep share: where and how a plan is carried out.</summary>
internal sealed class PlanOptions : BatchOptions
{
    private readonly Option<string?> shard = new("--shard")
    {
        Description = "Do only every Nth run, starting with run I.",
        HelpName = "I/N",
    };
    private readonly Option<bool> slurm = new("--slurm")
    {
        Description = "Submit the runs as a Slurm job array, wait, and merge.",
    };
    private readonly NumberOption<int> shards = new(
        "--shards",
        1,
        1_000_000,
        $"Tasks in that array; by default one for each run, up to {JobArray.DefaultTasks}."
    );
    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        Description = "An option for sbatch, as in --sbatch=--time=30; repeat for more.",
        HelpName = "OPTION",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly RecordingOptions recording;

    public PlanOptions(Command command, int defaultRuns)
        : base(command, defaultRuns)
    {
        command.AddOptions(shard, slurm, shards, sbatch);
        recording = new RecordingOptions(command);
    }

    /// <summary>How to start this same program again.</summary>
    private static string[] Self =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
        {
            "crisis-sfc" => [Environment.ProcessPath!],
            "dotnet" => [Environment.ProcessPath!, typeof(Tool).Assembly.Location],
            _ => ["dotnet", typeof(Tool).Assembly.Location],
        };

    public override ExperimentOptions Read(Terminal terminal, ParseResult parsed) =>
        base.Read(terminal, parsed) with
        {
            Recording = recording.Read(parsed),
        };

    public ExitCode Execute(Terminal terminal, ParseResult parsed, Plan plan)
    {
        Shard? part = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null;
        bool isForSlurm = parsed.GetValue(slurm);
        bool hasSlurmOptions = parsed.GetValue(shards) is not null || parsed.GetValue(sbatch) is [_, ..];
        if (isForSlurm ? part is not null : hasSlurmOptions)
        {
            throw new InputException(
                new Location(slurm.Name),
                "--shards and --sbatch go with it, and --shard does not."
            );
        }

        plan.NoteOrigin(Shell.Command(["crisis-sfc", .. Definition(parsed)]), Scenarios.Inputs.Hashes);
        string path = plan.Options.Folder ?? ExperimentFolder.DefaultPath(plan.Design);
        bool mustSubmit = isForSlurm && ExperimentFolder.RunsToDo(path, plan.Design).Any();
        return mustSubmit ? Submit(terminal, parsed, plan.Design, path) : RunHere(terminal, plan, path, part);
    }

    private static ExitCode RunHere(Terminal terminal, Plan plan, string path, Shard? part)
    {
        Shard own = part ?? Shard.All;
        using var runner = ExperimentRunner.Claim(plan, path, own);
        ExperimentFolder folder = runner.Folder;
        if (part is not null)
        {
            folder.Start(own);
        }

        terminal.WithProgress("runs", runner.RunsToDo.Count(), runner.Run);
        return folder.Missing.Any()
            ? ExperimentOutput.Partial(terminal, folder, own)
            : ExperimentOutput.Finish(terminal, folder);
    }

    /// <summary>Memory is left for each task to judge, since the nodes have their own.</summary>
    private ExitCode Submit(Terminal terminal, ParseResult parsed, Design design, string path)
    {
        if (Scenarios.Inputs.Pipe is { } pipe)
        {
            throw new InputException(
                new Location(slurm.Name),
                $"the cluster's tasks cannot read {pipe}. Save it to a file."
            );
        }

        var array = JobArray.For(
            design.Runs,
            parsed.GetValue(shards),
            parsed.GetValue(sbatch) ?? [],
            SlurmQueue.MaxArraySize(),
            terminal.Warn
        );
        using var claim = ExperimentClaim.Take(path, design);
        var job = new SlurmJob(claim.Folder, array, Scenarios.Inputs, terminal.Warn);
        string[] command = [.. Self, .. Definition(parsed)];
        terminal.WithProgress("runs", claim.Folder.Missing.Count(), progress =>
            job.Run(command, parsed.GetValue(JobsOption), progress)
        );
        return ExperimentOutput.Finish(terminal, claim.Folder);
    }

    /// <summary>
    /// The words of the command that say what the experiment is, without those that say where and how to run it.
    /// </summary>
    private List<string> Definition(ParseResult parsed)
    {
        Option[] placing = [FolderOption, JobsOption, shard, slurm, shards, sbatch];
        IEnumerable<Token> placingValues = placing.SelectMany(option => parsed.GetResult(option)?.Tokens ?? []);
        HashSet<Token> droppedValues = new(placingValues, ReferenceEqualityComparer.Instance);
        string[] droppedNames = ["--json", .. placing.Select(option => option.Name)];
        return [.. parsed.Tokens.Where(token => !IsDropped(token)).Select(token => token.Value)];

        bool IsDropped(Token token) =>
            token.Type == TokenType.Option ? droppedNames.Contains(token.Value) : droppedValues.Contains(token);
    }
}
