using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

/// <summary>One case's runs, summed as they are read.</summary>
internal sealed class CaseSums(string label)
{
    public string Label => label;

    public SortedDictionary<string, int> Outcomes { get; } = new(StringComparer.Ordinal);

    public OrderedDictionary<string, RunningStatistics> Figures { get; } = [];

    /// <summary>In a comparison: each figure less the baseline's on the same seed.</summary>
    public OrderedDictionary<string, RunningStatistics> Differences { get; } = [];

    /// <summary>For the cases that a report draws: each series by tick, over the runs still going then.</summary>
    public OrderedDictionary<string, List<RunningStatistics>> Series { get; } = [];

    public void AddFigures(RunRecord run, RunRecord? baseline)
    {
        Outcomes[run.Outcome] = Outcomes.GetValueOrDefault(run.Outcome) + 1;
        foreach ((string name, double value) in run.Figures)
        {
            Push(Figures, name, value);
            if (baseline is not null && baseline.Figures.TryGetValue(name, out double paired))
            {
                Push(Differences, name, value - paired);
            }
        }
    }

    public void AddSeries(RunRecord run)
    {
        foreach ((string name, List<double> values) in run.Series)
        {
            Series.TryAdd(name, []);
            List<RunningStatistics> ticks = Series[name];
            while (ticks.Count < values.Count)
            {
                ticks.Add(new RunningStatistics());
            }

            foreach ((RunningStatistics tick, double value) in ticks.Zip(values))
            {
                tick.Push(value);
            }
        }
    }

    private static void Push(OrderedDictionary<string, RunningStatistics> samples, string name, double value)
    {
        samples.TryAdd(name, new RunningStatistics());
        samples[name].Push(value);
    }
}
