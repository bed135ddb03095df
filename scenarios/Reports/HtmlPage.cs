using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>A report in one file that needs no network. Every method takes plain text and escapes it.</summary>
internal sealed class HtmlPage(string title)
{
    // Should any markup get through all the same, it can load nothing and send nothing.
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private readonly StringBuilder body = new($"<h1>{Escape(title)}</h1>\n");

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>A number to about four digits, such as 12.35 bn; empty for NaN.</summary>
    public static string Number(double value) =>
        Math.Abs(value) switch
        {
            double.NaN => "",
            >= 1e15 => value.ToString("0.###e0", CultureInfo.InvariantCulture),
            >= 1e12 => Number(value / 1e12) + " tn",
            >= 1e9 => Number(value / 1e9) + " bn",
            >= 1e6 => Number(value / 1e6) + " m",
            >= 1000 => value.ToString("N0", CultureInfo.InvariantCulture),
            _ => value.ToString("G4", CultureInfo.InvariantCulture),
        };

    public void Section(string heading, FormattableString note)
    {
        Add($"<h2>{Escape(heading)}</h2>");
        Text(note);
    }

    public void Text(FormattableString text) => Add($"<p>{Escape(FormattableString.Invariant(text))}</p>");

    public void Code(string text) => Add($"<pre>{Escape(text)}</pre>");

    /// <summary>A banner. <paramref name="consistent"/> is null for a run that was not verified.</summary>
    public void Verdict(bool? consistent, string details)
    {
        (string style, string verdict) = consistent switch
        {
            true => ("held", "Consistent"),
            false => ("broken", "Inconsistent"),
            null => ("", "Not verified"),
        };
        Add($"<div class=\"verdict {style}\"><strong>{verdict}</strong> {Escape(details)}</div>");
    }

    /// <summary>A tile for each rule, coloured by its status, and a folded table of them all.</summary>
    public void Rules(IReadOnlyList<(Rule Rule, RuleStatus Status)> rules)
    {
        string tiles = string.Concat(rules.Select(each => Tile(each.Rule, each.Status)));
        Add($"<div class=\"rules\">{tiles}</div>");

        IEnumerable<string> counts = rules
            .CountBy(each => each.Status)
            .OrderBy(count => count.Key)
            .Select(count => FormattableString.Invariant($"{count.Value} {RunJson.Word(count.Key)}"));
        string tally = string.Join(", ", counts);
        string summary = $"Checked every tick at zero tolerance: {tally}. An idle rule had nothing to examine.";
        string[][] rows = [.. rules.Select(each => new[] { each.Rule.Id, each.Rule.Title, RunJson.Word(each.Status) })];
        Folded(summary, () => Table(["Rule", "Holds", "Status"], rows));
    }

    public void Folded(string summary, Action content)
    {
        Add($"<details><summary>{Escape(summary)}</summary>");
        content();
        Add("</details>");
    }

    /// <summary>
    /// <paramref name="style"/> may have <c>numbers</c>, to align all but the first column right, and <c>sums</c>.
    /// </summary>
    public void Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, string style = "")
    {
        string header = TableRow("th", headings);
        string content = string.Concat(rows.Select(row => TableRow("td", row)));
        Add($"<div class=\"table\"><table class=\"{style}\">{header}{content}</table></div>");
    }

    public void Legend(IEnumerable<(string Label, string Colour)> entries)
    {
        string keys = string.Join(' ', entries.Select(entry => LegendKey(entry.Label, entry.Colour)));
        Add($"<p class=\"legend\">{keys}</p>");
    }

    /// <summary>Leaves a figure of <see cref="Charts"/> for report.js to draw.</summary>
    public void Chart(string caption, JsonObject figure)
    {
        JsonNode? height = figure["layout"]!["height"];
        string json = Escape(figure.ToJsonString());
        string chart = $"<div class=\"chart\" style=\"height:{height}px\" data-figure=\"{json}\"></div>";
        Add($"<figure><figcaption>{Escape(caption)}</figcaption>{chart}</figure>");
    }

    public void SmallCharts(IEnumerable<(string Caption, JsonObject Figure)> charts)
    {
        Add("<div class=\"charts\">");
        foreach ((string caption, JsonObject figure) in charts)
        {
            Chart(caption, figure);
        }

        Add("</div>");
    }

    public override string ToString()
    {
        return $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Escape(title)}</title><style>{Resource("report.css")}</style></head><body>
            {body}<script>{Resource("plotly.js")}</script>
            <script>{Resource("report.js")}</script></body></html>

            """;
    }

    private static string Tile(Rule rule, RuleStatus status) =>
        $"<span class=\"{RunJson.Word(status)}\" title=\"{Escape(rule.Title)}\">{Escape(rule.Id)}</span>";

    private static string TableRow(string tag, IEnumerable<string> cells)
    {
        string content = string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"));
        return $"<tr>{content}</tr>\n";
    }

    private static string LegendKey(string label, string colour) =>
        $"<span><i style=\"background:{colour}\"></i>{Escape(label)}</span>";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private void Add(string html) => body.Append(html).Append('\n');
}
