using System.Globalization;
using System.Text.Json.Nodes;

namespace Crisis.Sfc.SourceBugs;

/// <summary>A run's folder, and the verdict that the tool printed for it. A crash prints none.</summary>
internal sealed class FinishedRun(string folder, string json)
{
    // Each line of these starts with its tick. The first has the digest of all entries so far, and the hash of the
    // stored journal.
    private static readonly string[] TickFiles = ["ticks.csv", "series.csv", "events.csv", "resolutions.csv"];

    private readonly JsonNode? verdict = json.Length == 0 ? null : JsonNode.Parse(json);

    public string Folder => folder;

    public bool IsConsistent => (bool?)verdict?["consistent"] == true;

    public int? FirstBrokenTick => Violations.Min(violation => (int?)violation["tick"]);

    public IEnumerable<string> RulesBrokenFirst =>
        Violations
            .Where(violation => (int?)violation["tick"] == FirstBrokenTick)
            .Select(violation => (string)violation["rule"]!)
            .Distinct()
            .Order(StringComparer.Ordinal);

    private IEnumerable<JsonNode> Violations => verdict?["violations"]?.AsArray().OfType<JsonNode>() ?? [];

    /// <summary>The first tick in which its books or output are not those of the other run.</summary>
    public int? FirstDifferenceFrom(FinishedRun other)
    {
        HashSet<(string File, string Line)> differing = [.. Lines()];
        differing.SymmetricExceptWith(other.Lines());
        return differing.Min(row => (int?)int.Parse(row.Line.Split(',')[0], CultureInfo.InvariantCulture));
    }

    private IEnumerable<(string File, string Line)> Lines() =>
        from file in TickFiles
        let path = Path.Combine(folder, file)
        where File.Exists(path)
        from line in File.ReadLines(path).Skip(1)
        select (file, line);
}
