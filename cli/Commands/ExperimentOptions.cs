using System.CommandLine;
using System.CommandLine.Parsing;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>What compare and sweep share: where and how a plan is carried out.</summary>
internal sealed class ExperimentOptions : BatchOptions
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

    public ExperimentOptions(Command command, int defaultRuns)
        : base(command, defaultRuns)
    {
        Array.ForEach<Option>([shard, slurm, shards, sbatch], command.Options.Add);
        Recording = new RecordingOptions(command);
    }

    public RecordingOptions Recording { get; }

    /// <summary>How to start this same program again.</summary>
    private static string[] Self =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
        {
            "crisis-sfc" => [Environment.ProcessPath!],
            "dotnet" => [Environment.ProcessPath!, typeof(Tool).Assembly.Location],
            _ => ["dotnet", typeof(Tool).Assembly.Location],
        };

    public ExitCode Execute(Terminal terminal, ParseResult parsed, Plan plan)
    {
        Shard? part = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null;
        if (
            parsed.GetValue(slurm)
                ? part is not null
                : parsed.GetValue(shards) is not null || parsed.GetValue(sbatch) is [_, ..]
        )
        {
            throw new InputException(
                new Location(slurm.Name),
                "--shards and --sbatch go with it, and --shard does not."
            );
        }

        Design design = plan.Design with
        {
            Command = Shell.Command(["crisis-sfc", .. Definition(parsed)]),
            Inputs = Scenarios.Inputs.Hashes,
        };
        string path = Folder(parsed) ?? ExperimentFolder.DefaultPath(design);
        if (parsed.GetValue(slurm) && ExperimentFolder.RunsToDo(path, design).Any())
        {
            return Submit(terminal, parsed, design, path);
        }

        // Before the folder is claimed, so that a refusal leaves it free for a smaller experiment.
        Shard own = part ?? Shard.All;
        int jobs = plan.Admit(
            ExperimentFolder.RunsToDo(path, design).Where(own.Has),
            Jobs(parsed),
            MemoryBudget.OfProcess,
            terminal.Warn
        );

        using var claim = ExperimentClaim.Take(path, design);
        ExperimentFolder folder = claim.Folder;
        if (part is not null)
        {
            folder.Start(own);
        }

        int toDo = folder.Missing.Count(own.Has);
        terminal.WithProgress("runs", toDo, (progress, cancellation) =>
            ExperimentRunner.Run(plan, folder, own, jobs, progress, cancellation)
        );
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
        HashSet<Token> dropped = new(
            placing.Select(parsed.GetResult).SelectMany(result => result?.Tokens ?? []),
            ReferenceEqualityComparer.Instance
        );
        return
        [
            .. parsed
                .Tokens.Where(token =>
                    !dropped.Contains(token)
                    && !(
                        token.Type == TokenType.Option
                        && (token.Value == "--json" || placing.Any(option => option.Name == token.Value))
                    )
                )
                .Select(token => token.Value),
        ];
    }
}
