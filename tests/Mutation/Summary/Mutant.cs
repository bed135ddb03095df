using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Mutation;

/// <summary>What the judge's cases made of a mutant.</summary>
internal enum Fate
{
    BreaksARule,
    Crashes,
    NeverEnds,
    ChangesResults,
    ChangesNothing,
}

/// <summary>
/// One change to the source. <paramref name="Key"/> names it by its text, so that it outlives edits elsewhere in the
/// file.
/// </summary>
internal sealed partial record Mutant(string Key, int Line, Fate Fate)
{
    private const int LongestExcerpt = 70;

    /// <summary>Those that compile, from one of Stryker's JSON reports.</summary>
    public static IEnumerable<Mutant> ReadAll(string path)
    {
        JsonNode report = JsonNode.Parse(File.ReadAllText(path));
        Dictionary<string, string> tests = report["testFiles"]
            .AsObject()
            .SelectMany(file => file.Value["tests"].AsArray())
            .ToDictionary(test => (string)test["id"], test => (string)test["name"]);
        return from file in report["files"].AsObject()
            let lines = ((string)file.Value["source"]).Split('\n')
            from mutant in file.Value["mutants"].AsArray()
            where (string)mutant["status"] is not ("Ignored" or "CompileError")
            let line = (int)mutant["location"]["start"]["line"]
            select new Mutant(KeyOf(file.Key, lines[line - 1], mutant), line, FateOf(mutant, tests));
    }

    private static string KeyOf(string file, string line, JsonNode mutant)
    {
        string fromThere = line[((int)mutant["location"]["start"]["column"] - 1)..];
        return string.Join('\t', Path.GetFileName(file), Excerpt(fromThere), Excerpt((string)mutant["replacement"]));
    }

    private static string Excerpt(string code)
    {
        string plain = Spaces().Replace(code, " ").Trim();
        return plain.Length <= LongestExcerpt ? plain : plain[..LongestExcerpt].TrimEnd();
    }

    private static Fate FateOf(JsonNode mutant, Dictionary<string, string> tests)
    {
        string[] failed = [.. (mutant["killedBy"]?.AsArray() ?? []).Select(id => tests[(string)id])];
        bool Fails(string test) => failed.Any(name => name.EndsWith(test, StringComparison.Ordinal));
        return (string)mutant["status"] switch
        {
            "Survived" or "NoCoverage" => Fate.ChangesNothing,
            "Timeout" => Fate.NeverEnds,
            _ when Fails("No_case_breaks_a_rule") => Fate.BreaksARule,
            _ when Fails("No_result_changes") && !Fails("No_case_crashes") => Fate.ChangesResults,
            _ => Fate.Crashes,
        };
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
