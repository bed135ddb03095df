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
            return (double?)formula.Evaluate((name, lag) => ValueIn(rows, name, lag));
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    private static decimal? ValueIn(IReadOnlyList<SeriesRow> rows, string name, int lag)
    {
        if (lag < 0 || lag >= rows.Count)
        {
            return null;
        }

        SeriesRow row = rows[^(lag + 1)];
        return name == Tick ? row.Tick : (decimal)row[name];
    }

    private static decimal? At(Formula series, Formula.Values values, decimal? tick) =>
        values(Tick, 0) - tick is { } back ? series.Evaluate((name, lag) => values(name, lag + (int)back)) : null;

    private static decimal? Correlate(List<double[]> pairs) =>
        pairs.Count > 1
            ? (decimal)Correlation.Pearson(pairs.Select(pair => pair[0]), pairs.Select(pair => pair[1]))
            : null;

    private static decimal? Summarise(Func<double[], double> statistic, List<double[]> rows) =>
        rows.Count > 0 ? (decimal)statistic([.. rows.Select(row => row[0])]) : null;

    private Formula.Node? Extend(string function, int count, Func<Formula[]> compile)
    {
        bool isOurs = count == 1 ? Statistics.ContainsKey(function) : count == 2 && function is "corr" or "at";
        if (isInsideStatistic || !isOurs)
        {
            return null;
        }

        isInsideStatistic = true;
        Formula[] arguments = compile();
        isInsideStatistic = false;
        names.UnionWith(arguments.SelectMany(argument => argument.Names.Keys));
        return function switch
        {
            "at" => values => At(arguments[0], values, arguments[1].Evaluate(values)),
            "corr" => values => Correlate(Window(arguments, values)),
            _ => values => Summarise(Statistics[function], Window(arguments, values)),
        };
    }

    /// <summary>
    /// The arguments' values in each tick covered. A tick at which a lag reaches before the run is left out.
    /// </summary>
    private List<double[]> Window(Formula[] arguments, Formula.Values values)
    {
        List<double[]> rows = [];
        int last = (int)(values(Tick, 0) ?? 0);
        for (int tick = from; tick <= last; tick++)
        {
            double[] row = Array.ConvertAll(arguments, argument => (double?)At(argument, values, tick) ?? double.NaN);
            if (!row.Any(double.IsNaN))
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}
