using System.CommandLine;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The argument and option of every command that takes a run folder.</summary>
internal sealed class RunFolderOptions
{
    private readonly Argument<string> folder = new("dir") { Description = "A run folder." };
    private readonly ModelsOption models = new();

    public RunFolderOptions(Command command)
    {
        command.Arguments.Add(folder);
        command.Options.Add(models);
    }

    public StoredRun Open(Terminal terminal, ParseResult parsed) =>
        new(parsed.GetRequiredValue(folder), models.Read(terminal, parsed).All);
}
