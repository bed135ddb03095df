using Crisis.Sfc.Model;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// A formula over a run's series. A bare name is its last value, and statistics cover the ticks from <c>from</c> on.
/// </summary>
internal sealed class Objective
{
    private const string Tick = "tick";

    private static readonly Dictionary<string, Func<double[], double>> Statistics = new()
    {
        ["mean"] = values => values.Average(),
        ["sum"] = values => values.Sum(),
        ["min"] = values => values.Min(),
        ["max"] = values => values.Max(),
        ["last"] = values => values[^1],
        ["median"] = values => values.Median(),
        ["sd"] = values => values.StandardDeviation(),
        ["var"] = values => values.Variance(),
        ["skew"] = values => values.Skewness(),
        ["kurtosis"] = values => values.Kurtosis(),
    };

    private readonly Formula formula;
    private readonly HashSet<string> names = [];
    private readonly int from;
    private bool isInsideStatistic;

    /// <exception cref="InputException">
    /// It is no formula, or names a series that is not among <paramref name="series"/>.
    /// </exception>
    public Objective(string text, Location location, int from, IReadOnlyList<string>? series)
    {
        this.from = from;
        formula = new Formula(text, location, Extend, [.. Statistics.Keys, "corr", "at"]);
        names.UnionWith(formula.Names.Keys);
        if (names.FirstOrDefault(name => name != Tick && series?.Contains(name) == false) is { } unknown)
        {
            throw InputException.Unknown(location, "series", unknown, series!);
        }

        if (names.Count == 0)
        {
            throw new InputException(location, "it uses no series, so every run would score the same.");
        }
    }

    /// <summary>Null where it has no value, as when the run ended too soon or a logarithm is of zero.</summary>
    public double? Of(IReadOnlyList<SeriesRow> rows)
    {
        try
        {
            return (double?)
                formula.Evaluate(
                    (name, lag) =>
                        lag < 0 || lag >= rows.Count ? null
                        : name == Tick ? rows[^(lag + 1)].Tick
                        : (decimal)rows[^(lag + 1)][name]
                );
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    private static decimal? At(Formula series, Formula.Values values, decimal? tick) =>
        values(Tick, 0) - tick is { } back ? series.Evaluate((name, lag) => values(name, lag + (int)back)) : null;

    private Formula.Node? Extend(string function, int count, Func<Formula[]> compile)
    {
        if (
            isInsideStatistic
            || !(count == 1 ? Statistics.ContainsKey(function) : count == 2 && function is "corr" or "at")
        )
        {
            return null;
        }

        isInsideStatistic = true;
        Formula[] arguments = compile();
        isInsideStatistic = false;
        names.UnionWith(arguments.SelectMany(argument => argument.Names.Keys));

        // A tick at which a lag reaches before the run is left out.
        double[][] Window(Formula.Values values) =>
            [
                .. Enumerable
                    .Range(from, Math.Max((int)(values(Tick, 0) ?? 0) - from + 1, 0))
                    .Select(tick =>
                        Array.ConvertAll(arguments, argument => (double?)At(argument, values, tick) ?? double.NaN)
                    )
                    .Where(row => !row.Any(double.IsNaN)),
            ];
        return function switch
        {
            "at" => values => At(arguments[0], values, arguments[1].Evaluate(values)),
            "corr" => values =>
                Window(values) is { Length: > 1 } rows
                    ? (decimal)Correlation.Pearson(rows.Select(row => row[0]), rows.Select(row => row[1]))
                    : null,
            _ => values =>
                Window(values) is { Length: > 0 } rows
                    ? (decimal)Statistics[function]([.. rows.Select(row => row[0])])
                    : null,
        };
    }
}
