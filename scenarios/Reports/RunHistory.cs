using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>What a run's report draws, gathered as the run goes and bounded whatever its length.</summary>
internal sealed class RunHistory(int ticks)
{
    private const int MostPoints = 3000;
    private const int MostMarks = 200;
    private const int MostOfAProcedure = 12;

    /// <summary>The ticks from one point of a series to the next.</summary>
    private readonly int stride = Math.Max((ticks + MostPoints - 1) / MostPoints, 1);

    public List<double> Ticks { get; } = [];

    public OrderedDictionary<string, List<double>> Series { get; } = [];

    /// <summary>
    /// Ticks in which a bank was resolved, without those too near the one before to be told apart in a chart.
    /// </summary>
    public List<int> BankFailures { get; } = [];

    /// <summary>The same for any other debtor.</summary>
    public List<int> OtherFailures { get; } = [];

    public List<ClaimWaterfall> Waterfalls { get; } = [];

    public void Add(SeriesRow row)
    {
        bool isKept = (row.Tick - 1) % stride == 0;
        if (isKept)
        {
            Ticks.Add(row.Tick);
        }

        foreach (string name in row.Names)
        {
            Series.TryAdd(name, []);
            ThinnedSeries.Add(Series[name], name, row[name], isKept);
        }
    }

    public void Add(Resolution resolution, int tick, Currency currency)
    {
        List<int> marks = resolution.Debtor.Is(Roles.Bank) ? BankFailures : OtherFailures;
        if (marks.Count == 0 || tick - marks[^1] > ticks / MostMarks)
        {
            marks.Add(tick);
        }

        int alike = Waterfalls.Count(waterfall => waterfall.Procedure == resolution.Procedure);
        if (alike < MostOfAProcedure)
        {
            Waterfalls.Add(ClaimWaterfall.Of(resolution, tick, currency));
        }
    }
}
