using System.Text.Json.Nodes;

namespace Crisis.Sfc.Scenarios;

/// <summary>The pieces of JSON that every figure for plotly.js is made of.</summary>
internal static class Plotly
{
    /// <summary>plotly.js reads some markup in labels, so users' names are escaped here too.</summary>
    public static string Label(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    public static JsonArray Labels(IEnumerable<string> texts) => RunJson.Array(texts, text => Label(text));

    /// <summary>JSON has no NaN or infinity, so those become nulls.</summary>
    public static JsonArray Numbers(IEnumerable<double> values) =>
        RunJson.Array(values, value => double.IsFinite(value) ? value : null);

    /// <summary>A colour that is given as #RRGGBB, with an opacity from 0 to 1.</summary>
    public static string Faint(string colour, double opacity)
    {
        byte[] channels = Convert.FromHexString(colour.TrimStart('#'));
        return FormattableString.Invariant($"rgba({string.Join(',', channels)},{opacity})");
    }

    /// <summary>Some traces in the layout that all our charts share. Its height is in pixels.</summary>
    public static JsonObject Figure(IEnumerable<JsonObject> traces, int height) =>
        new()
        {
            ["data"] = RunJson.Array(traces, trace => trace),
            ["layout"] = new JsonObject
            {
                ["height"] = height,
                ["showlegend"] = false,
                ["font"] = new JsonObject { ["family"] = "system-ui, sans-serif", ["size"] = 11 },
                ["margin"] = new JsonObject
                {
                    ["l"] = 44,
                    ["r"] = 8,
                    ["t"] = 6,
                    ["b"] = 34,
                },
                ["xaxis"] = new JsonObject
                {
                    ["automargin"] = true,
                    ["zeroline"] = false,
                    ["autotypenumbers"] = "convert types",
                },
                ["yaxis"] = new JsonObject { ["automargin"] = true, ["zerolinecolor"] = Charts.Neutral },
            },
        };
}
