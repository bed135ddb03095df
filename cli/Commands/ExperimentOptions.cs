using System.CommandLine;
using System.CommandLine.Parsing;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>What compare and sweep share: where and how a plan is carried out.</summary>
internal sealed class ExperimentOptions : BatchOptions
{
    private const int DefaultShards = 100;

    private readonly Option<string?> shard = new("--shard") { Description = "Do only every Nth run, starting with run I.", HelpName = "I/N" };
    private readonly Option<bool> slurm = new("--slurm") { Description = "Submit the runs as a Slurm job array, wait, and merge." };
    private readonly NumberOption<int> shards = new("--shards", 1, 1_000_000, $"Tasks in that array; by default one for each run, up to {DefaultShards}.");
    private readonly Option<string[]> sbatch = new("--sbatch") { Description = "An option for sbatch, as in --sbatch=--time=30; repeat for more.", HelpName = "OPTION", Arity = ArgumentArity.OneOrMore };

    public ExperimentOptions(Command command, int defaultRuns)
        : base(command, defaultRuns)
    {
        Array.ForEach<Option>([shard, slurm, shards, sbatch], command.Options.Add);
        Recording = new RecordingOptions(command);
    }

    public RecordingOptions Recording { get; }

    /// <summary>How to start this same program again.</summary>
    private static string[] Self => Path.GetFileNameWithoutExtension(Environment.ProcessPath) switch
    {
        "crisis-sfc" => [Environment.ProcessPath!],
        "dotnet" => [Environment.ProcessPath!, typeof(Tool).Assembly.Location],
        _ => ["dotnet", typeof(Tool).Assembly.Location],
    };

    public ExitCode Execute(Terminal terminal, ParseResult parsed, Plan plan)
    {
        Shard? part = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null;
        (int jobs, int tasks) = (Jobs(parsed), parsed.GetValue(shards) ?? Math.Min(plan.Design.Runs, DefaultShards));
        if (parsed.GetValue(slurm) ? part is not null : parsed.GetValue(shards) is not null || parsed.GetValue(sbatch) is [_, ..])
        {
            throw new InputException(new Location(slurm.Name), "--shards and --sbatch go with it, and --shard does not.");
        }

        List<string> definition = Definition(parsed);
        Design design = plan.Design with { Command = string.Join(' ', definition.Prepend("crisis-sfc").Select(Slurm.Quoted)) };
        ExperimentFolder folder = ExperimentFolder.Claim(Folder(parsed) ?? ExperimentFolder.DefaultPath(design), design);
        int toDo = folder.Missing.Count((part ?? Shard.All).Has);
        if (part is { } own)
        {
            folder.Start(own);
        }

        if (parsed.GetValue(slurm) && toDo > 0)
        {
            terminal.WithProgress("runs", toDo, progress => Slurm.Run(folder, [.. Self, .. definition], tasks, parsed.GetValue(JobsOption), parsed.GetValue(sbatch) ?? [], terminal.Warn, progress));
            terminal.Warn($"the tasks' logs are in {folder.In("slurm")}.");
            return ExperimentOutput.Finish(terminal, ExperimentFolder.Merge([folder.Path], null));
        }

        terminal.WithProgress("runs", toDo, (progress, cancellation) => ExperimentRunner.Run(plan, folder, part ?? Shard.All, jobs, progress, cancellation));
        return folder.Missing.Any() ? ExperimentOutput.Partial(terminal, folder, part ?? Shard.All) : ExperimentOutput.Finish(terminal, folder);
    }

    /// <summary>The words of the command that say what the experiment is, without those that say where and how to run it.</summary>
    private List<string> Definition(ParseResult parsed)
    {
        Option[] placing = [FolderOption, JobsOption, shard, slurm, shards, sbatch];
        HashSet<Token> dropped = new(placing.Select(parsed.GetResult).SelectMany(result => result?.Tokens ?? []), ReferenceEqualityComparer.Instance);
        return [.. parsed.Tokens.Where(token => !dropped.Contains(token) && !(token.Type == TokenType.Option && (token.Value == "--json" || placing.Any(option => option.Name == token.Value)))).Select(token => token.Value)];
    }
}
