using Crisis.Sfc.Model;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

/// <summary>Sums up one run's series as it goes, so that memory does not grow with its ticks.</summary>
internal sealed class RunFigures(Design design)
{
    /// <summary>Who lost what in resolutions, by the name of its figure.</summary>
    public static readonly OrderedDictionary<string, Func<ResolutionTotals, decimal>> Losses = new()
    {
        ["loss_depositors"] = totals => totals.Depositors,
        ["loss_other_creditors"] = totals => totals.OtherCreditors,
        ["loss_shareholders"] = totals => totals.Shareholders,
        ["loss_taxpayers"] = totals => totals.Taxpayers,
    };

    private readonly OrderedDictionary<string, Window> windows = [];

    /// <summary>Each series from tick 1, at every <see cref="Design.Stride"/>th tick.</summary>
    public OrderedDictionary<string, List<double>> Series { get; } = [];

    public void Add(SeriesRow row)
    {
        bool isKept = (row.Tick - 1) % design.Stride == 0;
        foreach (string name in row.Names)
        {
            if (Series.TryAdd(name, []))
            {
                windows[name] = new Window();
            }

            windows[name].Add(row[name], isInside: row.Tick >= design.From);
            ThinnedSeries.Add(Series[name], name, row[name], isKept);
        }
    }

    public OrderedDictionary<string, double> Summarise(RunResult result)
    {
        OrderedDictionary<string, double> figures = [];
        foreach ((string name, Window window) in windows)
        {
            if (ThinnedSeries.IsCount(name))
            {
                figures[$"total_{name}"] = window.Sum;
            }
            else
            {
                figures[$"mean_{name}"] = window.Mean;
                figures[$"sd_{name}"] = window.Deviation;
                figures[$"final_{name}"] = window.Last;
            }
        }

        foreach ((string name, Func<ResolutionTotals, decimal> loss) in Losses)
        {
            figures[name] = (double)result.Resolutions.Sum(loss);
        }

        return figures;
    }

    /// <summary>One series over the ticks that figures cover.</summary>
    private sealed class Window
    {
        private readonly RunningStatistics moments = new();

        public double Sum { get; private set; }

        public double Last { get; private set; }

        /// <summary>
        /// A run that ends before the window opens is represented by its last tick, rather than dropped.
        /// </summary>
        public double Mean => moments.Count > 0 ? Sum / moments.Count : Last;

        public double Deviation => moments.Count > 1 ? moments.StandardDeviation : 0;

        public void Add(double value, bool isInside)
        {
            Last = value;
            if (isInside)
            {
                Sum += value;
                moments.Push(value);
            }
        }
    }
}
