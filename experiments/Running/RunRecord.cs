using Crisis.Sfc.Model;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

/// <summary>What an experiment keeps of one run.</summary>
/// <param name="Run">Its number.</param>
/// <param name="Fingerprint">Its experiment's.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="Ticks">Its last closed tick.</param>
/// <param name="Digest">Its digest.</param>
/// <param name="Problem">Its first violation, or the advice for going out of range.</param>
/// <param name="Rules">Each rule's status, by its id.</param>
/// <param name="Figures">Its summary figures.</param>
/// <param name="Series">
/// Its series from tick 1, for the report's bands; of a long run, only every so many ticks.
/// </param>
internal sealed record RunRecord(
    int Run,
    string Fingerprint,
    string Outcome,
    int Ticks,
    string Digest,
    string? Problem,
    Dictionary<string, RuleStatus> Rules,
    OrderedDictionary<string, double> Figures,
    OrderedDictionary<string, List<double>> Series
)
{
    public static readonly string[] Losses =
    [
        "loss_depositors",
        "loss_other_creditors",
        "loss_shareholders",
        "loss_taxpayers",
    ];

    private const int SeriesPoints = 500;

    public static int Stride(Design design) => Math.Max((design.Ticks + SeriesPoints - 1) / SeriesPoints, 1);

    /// <summary>Null if the run was interrupted.</summary>
    public static RunRecord? Of(Design design, int run, Scenario scenario, RunOptions options)
    {
        OrderedDictionary<string, List<double>> series = [];
        OrderedDictionary<string, Window> windows = [];
        RunResult result = Simulation.Run(scenario, options with { OnTick = row => Add(row, design, series, windows) });
        if (result.Outcome == Scenarios.Outcome.Interrupted)
        {
            return null;
        }

        // A run that ends before the window opens is represented by its last tick, rather than dropped.
        OrderedDictionary<string, double> figures = [];
        foreach ((string name, Window window) in windows)
        {
            if (ThinnedSeries.IsCount(name))
            {
                figures[$"total_{name}"] = window.Sum;
            }
            else
            {
                (double mean, double deviation) =
                    window.Moments.Count > 0
                        ? (
                            window.Sum / window.Moments.Count,
                            window.Moments.Count > 1 ? window.Moments.StandardDeviation : 0
                        )
                        : (window.Last, 0);
                figures[$"mean_{name}"] = mean;
                figures[$"sd_{name}"] = deviation;
                figures[$"final_{name}"] = window.Last;
            }
        }

        foreach ((int i, string name) in Losses.Index())
        {
            figures[name] = (double)result.Resolutions.Sum(totals => totals.Losses[i]);
        }

        Dictionary<string, RuleStatus> rules = result.Rules.ToDictionary(rule => rule.Rule.Id, rule => rule.Status);
        return new RunRecord(
            run,
            design.Fingerprint,
            RunJson.Word(result.Outcome),
            result.Ticks,
            result.Digest,
            result.Violations is [var first, ..] ? first.ToString() : result.Advice,
            rules,
            figures,
            series
        );
    }

    private static void Add(
        SeriesRow row,
        Design design,
        OrderedDictionary<string, List<double>> series,
        OrderedDictionary<string, Window> windows
    )
    {
        foreach (string name in row.Names)
        {
            if (series.TryAdd(name, []))
            {
                windows[name] = new Window();
            }

            windows[name].Add(row[name], isInside: row.Tick >= design.From);
            ThinnedSeries.Add(series[name], name, row[name], isKept: (row.Tick - 1) % Stride(design) == 0);
        }
    }

    private sealed class Window
    {
        public RunningStatistics Moments { get; } = new();

        public double Sum { get; private set; }

        public double Last { get; private set; }

        public void Add(double value, bool isInside)
        {
            Last = value;
            if (isInside)
            {
                Sum += value;
                Moments.Push(value);
            }
        }
    }
}
