using Crisis.Sfc.Model;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes per-agent panels and cross-section statistics, with the statistics of the CRISIS manual's recorder. Closed
/// agents are left out.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private readonly Recording recording;
    private readonly Ledger books;
    private readonly List<AgentVariable> variables;
    private readonly LongTable? panel;
    private readonly LongTable statistics;
    private int recorded = -1;

    /// <summary>The files are <paramref name="prefix"/> followed by <c>panel</c> and <c>cross-section</c>.</summary>
    public Recorder(Recording recording, string prefix, long run, Ledger books, Economy economy)
    {
        this.recording = recording;
        this.books = books;
        variables = AgentVariable.Resolve(recording.Variables, books, economy);
        panel = recording.Panel
            ? new LongTable(prefix + "panel", recording.Format, run, ["agent", "sector", "variable"])
            : null;
        statistics = new LongTable(
            prefix + "cross-section",
            recording.Format,
            run,
            ["sector", "variable", "statistic"]
        );
    }

    public static string[] FileNames => ["panel.csv", "panel.parquet", "cross-section.csv", "cross-section.parquet"];

    public void CloseTick()
    {
        if (books.LastTick.Tick % recording.Every == 0)
        {
            Record();
        }
    }

    /// <summary>The last tick is always recorded, if the books still stand as it left them.</summary>
    public void Finish(bool atClose)
    {
        if (atClose && recorded != books.LastTick.Tick)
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

    private static IEnumerable<(string, double)> Describe(double[] values)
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
        recorded = books.LastTick.Tick;
        foreach (AgentVariable variable in variables)
        {
            Agent[] agents =
            [
                .. books.Agents.Where(agent => agent.Sector == variable.Sector && agent.Status != AgentStatus.Closed),
            ];
            double[] values = [.. agents.Select(variable.Read)];
            foreach ((Agent agent, double value) in panel is null ? [] : agents.Zip(values))
            {
                panel!.Add(recorded, agent.Name, variable.Sector.Name, variable.Name, value);
            }

            foreach ((string statistic, double value) in Describe(values))
            {
                statistics.Add(recorded, variable.Sector.Name, variable.Name, statistic, value);
            }
        }
    }
}
