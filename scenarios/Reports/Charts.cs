using System.Text.Json.Nodes;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The traces and figures that reports draw with plotly.js. A colour that is a number is a place in the palette.
/// </summary>
internal static class Charts
{
    public const string Shock = "#7b8794";
    public const string Failure = "#c0262d";
    public const string Neutral = "#cbd2d9";

    // Okabe and Ito's palette, which readers with colour blindness can tell apart.
    public const string Blue = "#0072b2";
    public const string Orange = "#e69f00";
    public const string Green = "#009e73";
    public const string Purple = "#cc79a7";
    public const string SkyBlue = "#56b4e9";
    public const string Vermilion = "#d55e00";
    public const string Black = "#333333";
    public const string Yellow = "#b8a900";

    // In pixels.
    private const int SmallHeight = 205;
    private const int HeightAroundBars = 80;
    private const int HeightOfBar = 28;

    private const double BandOpacity = 0.2;

    /// <summary>Where a failure's mark starts, as a share of the chart's height. It runs to the top.</summary>
    private const double FootOfFailure = 0.92;

    /// <summary>Any more are drawn smaller.</summary>
    private const int MostLargePoints = 50;

    private static readonly string[] Palette = [Blue, Orange, Green, Purple, SkyBlue, Vermilion, Black, Yellow];

    /// <summary>The palette's colours from 0, and then the same again.</summary>
    public static string Colour(int index) => Palette[index % Palette.Length];

    public static JsonObject Line(string name, int colour, IEnumerable<double> x, IEnumerable<double> y)
    {
        // A line through one point would not show.
        string mode = x.Skip(1).Any() ? "lines" : "markers";
        return Trace(name, Colour(colour), Plotly.Numbers(x), y, mode);
    }

    /// <summary>The area between two lines, outlined along the lower and back along the upper.</summary>
    public static JsonObject Band(int colour, double[] x, IEnumerable<double> low, IEnumerable<double> high) =>
        new()
        {
            ["x"] = Plotly.Numbers([.. x, .. x.Reverse()]),
            ["y"] = Plotly.Numbers([.. low, .. high.Reverse()]),
            ["mode"] = "none",
            ["fill"] = "toself",
            ["fillcolor"] = Plotly.Faint(Colour(colour), BandOpacity),
            ["hoverinfo"] = "skip",
        };

    /// <summary>The points, and where several share an x, a line through their means.</summary>
    public static JsonObject[] Effect(IReadOnlyList<string> x, IReadOnlyList<Estimate> y)
    {
        IGrouping<string, double>[] levels = [.. x.Zip(y).GroupBy(point => point.First, point => point.Second.Mean)];
        if (levels.Length == x.Count)
        {
            return [Points(x, y)];
        }

        JsonArray names = Plotly.Labels(levels.Select(level => level.Key));
        IEnumerable<double> means = levels.Select(level => level.Average());
        return [Points(x, y), Trace("mean", Orange, names, means, mode: "lines")];
    }

    /// <summary>
    /// A figure for a grid of many. Each mark's colour is <see cref="Shock"/> or <see cref="Failure"/>.
    /// </summary>
    public static JsonObject Small(
        IEnumerable<JsonObject> traces,
        string xTitle,
        IEnumerable<(int Tick, string Colour)> marks
    )
    {
        JsonObject figure = Plotly.Figure(traces, SmallHeight);
        JsonNode layout = figure["layout"]!;
        layout["xaxis"]!["title"] = new JsonObject { ["text"] = Plotly.Label(xTitle), ["standoff"] = 4 };
        layout["shapes"] = RunJson.Array(marks, mark => Mark(mark.Tick, mark.Colour));
        return figure;
    }

    /// <summary>One horizontal bar for each row, stacked from its parts.</summary>
    public static JsonObject Stacked(
        IReadOnlyList<string> rows,
        IEnumerable<(string Name, string Colour, IEnumerable<double> Values)> parts
    )
    {
        IEnumerable<JsonObject> traces = parts
            .Where(part => part.Values.Any(value => value != 0))
            .Select(part => Bars(part.Name, part.Colour, rows, part.Values));
        JsonObject figure = Plotly.Figure(traces, HeightAroundBars + (HeightOfBar * rows.Count));
        JsonNode layout = figure["layout"]!;
        layout["barmode"] = "stack";
        layout["showlegend"] = true;
        layout["legend"] = new JsonObject
        {
            ["orientation"] = "h",
            ["traceorder"] = "normal",
            ["yanchor"] = "bottom",
            ["y"] = 1,
            ["x"] = 0,
        };
        JsonNode rowAxis = layout["yaxis"]!;
        rowAxis["autorange"] = "reversed";
        rowAxis["type"] = "category";
        rowAxis["ticksuffix"] = "  ";
        return figure;
    }

    private static JsonObject Trace(string name, string colour, JsonArray x, IEnumerable<double> y, string mode) =>
        new()
        {
            ["name"] = Plotly.Label(name),
            ["x"] = x,
            ["y"] = Plotly.Numbers(y),
            ["mode"] = mode,
            ["line"] = new JsonObject { ["color"] = colour, ["width"] = 1.6 },
        };

    /// <summary>Means with their intervals, against numbers or against names.</summary>
    private static JsonObject Points(IReadOnlyList<string> x, IReadOnlyList<Estimate> y) =>
        new()
        {
            ["name"] = "",
            ["x"] = Plotly.Labels(x),
            ["y"] = Plotly.Numbers(y.Select(estimate => estimate.Mean)),
            ["error_y"] = new JsonObject
            {
                ["array"] = Plotly.Numbers(y.Select(estimate => estimate.Margin)),
                ["thickness"] = 1,
                ["color"] = Blue,
            },
            ["mode"] = "markers",
            ["marker"] = new JsonObject { ["color"] = Blue, ["size"] = x.Count > MostLargePoints ? 4 : 7 },
        };

    /// <summary>A short solid stroke for a failure, and otherwise a dashed line of the full height.</summary>
    private static JsonObject Mark(int tick, string colour)
    {
        bool isFailure = colour == Failure;
        return new JsonObject
        {
            ["type"] = "line",
            ["x0"] = tick,
            ["x1"] = tick,
            ["yref"] = "paper",
            ["y0"] = isFailure ? FootOfFailure : 0,
            ["y1"] = 1,
            ["line"] = new JsonObject
            {
                ["color"] = colour,
                ["width"] = isFailure ? 2 : 1,
                ["dash"] = isFailure ? "solid" : "dash",
            },
        };
    }

    private static JsonObject Bars(string name, string colour, IEnumerable<string> rows, IEnumerable<double> values) =>
        new()
        {
            ["type"] = "bar",
            ["orientation"] = "h",
            ["name"] = Plotly.Label(name),
            ["y"] = Plotly.Labels(rows),
            ["x"] = Plotly.Numbers(values),
            ["marker"] = new JsonObject { ["color"] = colour },
        };
}
