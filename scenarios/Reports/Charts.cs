using System.Text.Json.Nodes;

namespace Crisis.Sfc.Scenarios;

/// <summary>Figures for plotly.js. It reads some markup in labels, so users' names are escaped here too.</summary>
internal static class Charts
{
    public const string Shock = "#7b8794";
    public const string Failure = "#c0262d";

    // Okabe and Ito's palette, which readers with colour blindness can tell apart.
    private static readonly string[] Palette =
    [
        "#0072b2",
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#d55e00",
        "#333333",
        "#b8a900",
    ];

    public static string Colour(int index) => Palette[index % Palette.Length];

    public static JsonObject Line(string name, int colour, IEnumerable<double> x, IEnumerable<double> y) =>
        new()
        {
            ["name"] = Label(name),
            ["x"] = Numbers(x),
            ["y"] = Numbers(y),
            ["mode"] = x.Skip(1).Any() ? "lines" : "markers",
            ["line"] = new JsonObject { ["color"] = Colour(colour), ["width"] = 1.6 },
        };

    public static JsonObject Band(int colour, double[] x, IEnumerable<double> low, IEnumerable<double> high) =>
        new()
        {
            ["x"] = Numbers([.. x, .. x.Reverse()]),
            ["y"] = Numbers([.. low, .. high.Reverse()]),
            ["mode"] = "none",
            ["fill"] = "toself",
            ["fillcolor"] = Faint(colour, 0.2),
            ["hoverinfo"] = "skip",
        };

    /// <summary>The points, and where several share an x, a line through their means.</summary>
    public static JsonObject[] Effect(IReadOnlyList<string> x, IReadOnlyList<Estimate> y)
    {
        IGrouping<string, double>[] levels = [.. x.Zip(y).GroupBy(point => point.First, point => point.Second.Mean)];
        JsonObject means = Line("mean", 1, [], levels.Select(level => level.Average()));
        means["x"] = RunJson.Array(levels, level => Label(level.Key));
        means["mode"] = "lines";
        return levels.Length < x.Count ? [Points(x, y), means] : [Points(x, y)];
    }

    public static JsonObject Small(
        IEnumerable<JsonObject> traces,
        string xTitle,
        IEnumerable<(int Tick, string Colour)> marks
    )
    {
        JsonObject figure = Figure(traces, 205);
        figure["layout"]!["xaxis"]!["title"] = new JsonObject { ["text"] = Label(xTitle), ["standoff"] = 4 };
        figure["layout"]!["shapes"] = RunJson.Array(marks, mark => new JsonObject
        {
            ["type"] = "line",
            ["x0"] = mark.Tick,
            ["x1"] = mark.Tick,
            ["yref"] = "paper",
            ["y0"] = mark.Colour == Failure ? 0.92 : 0,
            ["y1"] = 1,
            ["line"] = new JsonObject
            {
                ["color"] = mark.Colour,
                ["width"] = mark.Colour == Failure ? 2 : 1,
                ["dash"] = mark.Colour == Failure ? "solid" : "dash",
            },
        });
        return figure;
    }

    /// <summary>One horizontal bar for each row, stacked from its parts.</summary>
    public static JsonObject Stacked(
        IReadOnlyList<string> rows,
        IEnumerable<(string Name, string Colour, IEnumerable<double> Values)> parts
    )
    {
        JsonObject figure = Figure(
            parts
                .Where(part => part.Values.Any(value => value != 0))
                .Select(part => new JsonObject
                {
                    ["type"] = "bar",
                    ["orientation"] = "h",
                    ["name"] = Label(part.Name),
                    ["y"] = RunJson.Array(rows, row => Label(row)),
                    ["x"] = Numbers(part.Values),
                    ["marker"] = new JsonObject { ["color"] = part.Colour },
                }),
            80 + (28 * rows.Count)
        );
        JsonNode layout = figure["layout"]!;
        (layout["barmode"], layout["showlegend"], layout["legend"]) = (
            "stack",
            true,
            new JsonObject
            {
                ["orientation"] = "h",
                ["traceorder"] = "normal",
                ["yanchor"] = "bottom",
                ["y"] = 1,
                ["x"] = 0,
            }
        );
        layout["yaxis"]!["autorange"] = "reversed";
        layout["yaxis"]!["type"] = "category";
        layout["yaxis"]!["ticksuffix"] = "  ";
        return figure;
    }

    /// <summary>Sectors that pay at the left, flows in the middle, and sectors that receive at the right.</summary>
    public static JsonObject Sankey(IReadOnlyList<(string Sector, string Flow, double Paid, double Received)> flows)
    {
        List<string> sectors = [.. flows.Select(flow => flow.Sector).Distinct()];
        List<string> kinds = [.. flows.Select(flow => flow.Flow).Distinct()];
        (int Sector, int From, int To, double Value)[] links =
        [
            .. flows
                .Select(flow =>
                    (
                        Sector: sectors.IndexOf(flow.Sector),
                        Kind: (2 * sectors.Count) + kinds.IndexOf(flow.Flow),
                        flow.Paid,
                        flow.Received
                    )
                )
                .SelectMany(flow =>
                    new[]
                    {
                        (flow.Sector, flow.Sector, flow.Kind, flow.Paid),
                        (flow.Sector, flow.Kind, sectors.Count + flow.Sector, flow.Received),
                    }
                )
                .Where(link => link.Item4 > 0),
        ];
        var trace = new JsonObject
        {
            ["type"] = "sankey",
            ["valueformat"] = ",.4~s",
            ["node"] = new JsonObject
            {
                ["label"] = RunJson.Array([.. sectors, .. sectors, .. kinds], name => Label(name)),
                ["color"] = RunJson.Array(Enumerable.Range(0, (2 * sectors.Count) + kinds.Count), node =>
                    node < 2 * sectors.Count ? Colour(node % sectors.Count) : Shock
                ),
                ["pad"] = 16,
                ["thickness"] = 14,
                ["line"] = new JsonObject { ["width"] = 0 },
            },
            ["link"] = new JsonObject
            {
                ["source"] = RunJson.Array(links, link => link.From),
                ["target"] = RunJson.Array(links, link => link.To),
                ["value"] = Numbers(links.Select(link => link.Value)),
                ["color"] = RunJson.Array(links, link => Faint(link.Sector, 0.3)),
            },
        };
        return Figure([trace], 160 + (36 * Math.Min(kinds.Count, 14)));
    }

    /// <summary>Means with their intervals, against numbers or against names.</summary>
    private static JsonObject Points(IReadOnlyList<string> x, IReadOnlyList<Estimate> y) =>
        new()
        {
            ["name"] = "",
            ["x"] = RunJson.Array(x, value => Label(value)),
            ["y"] = Numbers(y.Select(estimate => estimate.Mean)),
            ["error_y"] = new JsonObject
            {
                ["array"] = Numbers(y.Select(estimate => estimate.Margin)),
                ["thickness"] = 1,
                ["color"] = Colour(0),
            },
            ["mode"] = "markers",
            ["marker"] = new JsonObject { ["color"] = Colour(0), ["size"] = x.Count > 50 ? 4 : 7 },
        };

    private static string Label(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    private static JsonArray Numbers(IEnumerable<double> values) =>
        RunJson.Array(values, value => double.IsFinite(value) ? value : null);

    private static string Faint(int colour, double opacity) =>
        FormattableString.Invariant($"rgba({string.Join(',', Convert.FromHexString(Colour(colour)[1..]))},{opacity})");

    private static JsonObject Figure(IEnumerable<JsonObject> traces, int height) =>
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
                ["yaxis"] = new JsonObject { ["automargin"] = true, ["zerolinecolor"] = "#cbd2d9" },
            },
        };
}
