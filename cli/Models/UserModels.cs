using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>The models of the assemblies that a command line names.</summary>
/// <param name="Files">The assemblies, as they were named.</param>
/// <param name="All">Their models, with distinct names.</param>
internal sealed record UserModels(string[] Files, IReadOnlyList<ModelDefinition> All)
{
    /// <summary>A command to suggest, which names the same assemblies.</summary>
    public string Suggest(params string[] words)
    {
        IEnumerable<string> options = Files.SelectMany(file => new[] { "--models", file });
        return Shell.Command(["crisis-sfc", .. words, .. options]);
    }
}
