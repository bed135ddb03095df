using System.Text.Json;
using System.Text.RegularExpressions;
using Tomlyn;

namespace Crisis.Sfc.SourceBugs;

/// <summary>An accounting bug, as one replacement in one source file.</summary>
internal sealed class Bug
{
    private static readonly TomlSerializerOptions LowerCaseKeys = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public string Name { get; set; } = "";

    /// <summary>
    /// Whether version 1.0.0 is known to have let it through. The others were written after the rules.
    /// </summary>
    public bool Known { get; set; }

    /// <summary>From the repository's root.</summary>
    public string File { get; set; } = "";

    /// <summary>Text that stands once in the file, however its lines are broken.</summary>
    public string Old { get; set; } = "";

    public string New { get; set; } = "";

    /// <summary>The name of a run in Runs.toml that reaches it.</summary>
    public string Run { get; set; } = "";

    /// <summary>Whether it damages only the stored journal, so that it takes an audit to find it.</summary>
    public bool Audit { get; set; }

    /// <summary>Every bug under its kind, which is its file's name.</summary>
    public static IEnumerable<(string Kind, Bug Bug)> ReadAll(string root) =>
        from path in Directory
            .GetFiles(Path.Combine(root, "tests", "SourceBugs", "Bugs"), "*.toml")
            .Order(StringComparer.Ordinal)
        from bug in Read<List<Bug>>(path)["bug"]
        select (Path.GetFileNameWithoutExtension(path), bug);

    /// <summary>The arguments of <c>crisis-sfc run</c>, by name.</summary>
    public static Dictionary<string, string[]> ReadRuns(string root) =>
        Read<string[]>(Path.Combine(root, "tests", "SourceBugs", "Runs.toml"));

    /// <summary>The file's text with the bug in it.</summary>
    /// <exception cref="InvalidOperationException">
    /// The source has changed, and the bug must be written anew.
    /// </exception>
    public string PutInto(string source)
    {
        IEnumerable<string> tokens = Regex.Matches(Old, @"\w+|\S").Select(token => Regex.Escape(token.Value));
        string[] around = Regex.Split(source, string.Join(@"\s*", tokens));
        return around.Length == 2
            ? string.Join(New, around)
            : throw new InvalidOperationException(
                $"{Name}: its old text stands {around.Length - 1} times in {File}, and must stand once."
            );
    }

    private static Dictionary<string, T> Read<T>(string path) =>
        TomlSerializer.Deserialize<Dictionary<string, T>>(System.IO.File.ReadAllText(path), LowerCaseKeys)!;
}
