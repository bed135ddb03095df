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

    public static string Number(double value) =>
        double.IsNaN(value)
            ? ""
            : Math.Abs(value) switch
            {
                >= 1e15 => value.ToString("0.###e0", CultureInfo.InvariantCulture),
                >= 1e12 => Number(value / 1e12) + " tn",
                >= 1e9 => Number(value / 1e9) + " bn",
                >= 1e6 => Number(value / 1e6) + " m",
                >= 1000 => value.ToString("N0", CultureInfo.InvariantCulture),
                _ => value.ToString("G4", CultureInfo.InvariantCulture),
            };

    public void Section(string heading, FormattableString note) => Add($"<h2>{Escape(heading)}</h2>").Text(note);

    public void Text(FormattableString text) => Add($"<p>{Escape(FormattableString.Invariant(text))}</p>");

    public void Code(string text) => Add($"<pre>{Escape(text)}</pre>");

    public void Verdict(bool? consistent, string details) =>
        Add(
            $"<div class=\"verdict {consistent switch { true => "held", false => "broken", null => "" }}\"><strong>{consistent switch { true => "Consistent", false => "Inconsistent", null => "Not verified" }}</strong> {Escape(details)}</div>"
        );

    public void Rules(IReadOnlyList<(Rule Rule, RuleStatus Status)> rules)
    {
        Add(
            $"<div class=\"rules\">{string.Concat(rules.Select(rule => $"<span class=\"{RunJson.Word(rule.Status)}\" title=\"{Escape(rule.Rule.Title)}\">{Escape(rule.Rule.Id)}</span>"))}</div>"
        );
        string counts = string.Join(
            ", ",
            rules
                .CountBy(rule => rule.Status)
                .OrderBy(count => count.Key)
                .Select(count => FormattableString.Invariant($"{count.Value} {RunJson.Word(count.Key)}"))
        );
        Folded($"Checked every tick at zero tolerance: {counts}. An idle rule had nothing to examine.", () =>
            Table(
                ["Rule", "Holds", "Status"],
                rules.Select(rule => new[] { rule.Rule.Id, rule.Rule.Title, RunJson.Word(rule.Status) })
            )
        );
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
        static string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>\n";
        Add(
            $"<div class=\"table\"><table class=\"{style}\">{Row("th", headings)}{string.Concat(rows.Select(row => Row("td", row)))}</table></div>"
        );
    }

    public void Legend(IEnumerable<(string Label, string Colour)> entries) =>
        Add(
            $"<p class=\"legend\">{string.Join(' ', entries.Select(entry => $"<span><i style=\"background:{entry.Colour}\"></i>{Escape(entry.Label)}</span>"))}</p>"
        );

    public void Chart(string caption, JsonObject figure) =>
        Add(
            $"<figure><figcaption>{Escape(caption)}</figcaption><div class=\"chart\" style=\"height:{figure["layout"]!["height"]}px\" data-figure=\"{Escape(figure.ToJsonString())}\"></div></figure>"
        );

    public void SmallCharts(IEnumerable<(string Caption, JsonObject Figure)> charts)
    {
        Add("<div class=\"charts\">");
        charts.ToList().ForEach(chart => Chart(chart.Caption, chart.Figure));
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

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private HtmlPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
