using Crisis.Sfc.Model;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes per-agent panels and cross-section statistics, with the statistics of the CRISIS manual's recorder. Closed
/// agents are left out.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private static readonly string[] PanelLabels = ["agent", "sector", "variable"];
    private static readonly string[] StatisticLabels = ["sector", "variable", "statistic"];

    private readonly Recording recording;
    private readonly Ledger books;
    private readonly List<AgentVariable> variables;
    private readonly LongTable? panel;
    private readonly LongTable statistics;
    private int? lastRecorded;

    /// <summary>The files are <paramref name="prefix"/> followed by <c>panel</c> and <c>cross-section</c>.</summary>
    public Recorder(Recording recording, string prefix, long run, Ledger books, Economy economy)
    {
        this.recording = recording;
        this.books = books;
        variables = AgentVariable.Resolve(recording.Variables, books, economy);
        if (recording.Panel)
        {
            panel = LongTable.Create(prefix + "panel", recording.Format, run, PanelLabels);
        }

        statistics = LongTable.Create(prefix + "cross-section", recording.Format, run, StatisticLabels);
    }

    public static string[] FileNames => ["panel.csv", "panel.parquet", "cross-section.csv", "cross-section.parquet"];

    public void CloseTick()
    {
        if (recording.Every is int every && books.LastTick.Tick % every == 0)
        {
            Record();
        }
    }

    /// <summary>The last tick is always recorded, if the books still stand as it left them.</summary>
    public void Finish(bool atClose)
    {
        if (atClose && lastRecorded != books.LastTick.Tick)
        {
            Record();
        }

        panel?.Finish();
        statistics.Finish();
    }

    public void Dispose()
    {
        panel?.Dispose();
        statistics.Dispose();
    }

    private static IEnumerable<(string Statistic, double Value)> Describe(double[] values)
    {
        var moments = new RunningStatistics(values);
        return
        [
            ("count", values.Length),
            ("mean", moments.Mean),
            ("min", moments.Minimum),
            ("max", moments.Maximum),
            ("sum", values.Sum()),
            ("product", values.Aggregate(1.0, (product, value) => product * value)),
            ("median", values.Median()),
            ("variance", moments.Variance),
            ("sd", moments.StandardDeviation),
            ("skew", moments.Skewness),
            ("kurtosis", moments.Kurtosis),
            ("se", moments.StandardDeviation / Math.Sqrt(values.Length)),
        ];
    }

    private void Record()
    {
        int tick = books.LastTick.Tick;
        lastRecorded = tick;
        variables.ForEach(variable => Record(tick, variable));
    }

    private void Record(int tick, AgentVariable variable)
    {
        Sector sector = variable.Sector;
        Agent[] agents = [.. books.Agents.Where(agent => agent.Sector == sector && agent.Status != AgentStatus.Closed)];
        double[] values = [.. agents.Select(variable.Read)];
        if (panel is not null)
        {
            foreach ((Agent agent, double value) in agents.Zip(values))
            {
                panel.Add(tick, agent.Name, sector.Name, variable.Name, value);
            }
        }

        foreach ((string statistic, double value) in Describe(values))
        {
            statistics.Add(tick, sector.Name, variable.Name, statistic, value);
        }
    }
}
