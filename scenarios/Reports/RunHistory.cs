using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>What a run's report draws, gathered as the run goes and bounded whatever its length.</summary>
internal sealed class RunHistory(int ticks)
{
    private const int MostPoints = 3000;
    private const int MostMarks = 200;
    private const int MostOfAProcedure = 12;

    private readonly int stride = Math.Max((ticks + MostPoints - 1) / MostPoints, 1);

    public List<double> Ticks { get; } = [];

    public OrderedDictionary<string, List<double>> Series { get; } = [];

    /// <summary>
    /// Ticks in which a bank was resolved, without those too near the one before to be told apart in a chart.
    /// </summary>
    public List<int> BankFailures { get; } = [];

    public List<int> OtherFailures { get; } = [];

    public List<Waterfall> Waterfalls { get; } = [];

    public void Add(SeriesRow row)
    {
        bool isKept = (row.Tick - 1) % stride == 0;
        Ticks.AddRange(isKept ? [row.Tick] : []);
        foreach (string name in row.Names)
        {
            Series.TryAdd(name, []);
            ThinnedSeries.Add(Series[name], name, row[name], isKept);
        }
    }

    public void Add(Resolution resolution, int tick, Currency currency)
    {
        List<int> marks = resolution.Debtor.Is(Roles.Bank) ? BankFailures : OtherFailures;
        marks.AddRange(marks.Count == 0 || tick - marks[^1] > ticks / MostMarks ? [tick] : []);
        if (Waterfalls.Count(waterfall => waterfall.Procedure == resolution.Procedure) == MostOfAProcedure)
        {
            return;
        }

        Func<Claim, Amount>[] outcomes =
        [
            claim => claim.Retained,
            claim => claim.Paid,
            claim => claim.Transferred,
            claim => claim.Converted,
            claim => claim.Loss,
        ];
        Waterfalls.Add(
            new Waterfall(
                resolution.Procedure,
                resolution.Debtor.Name,
                tick,
                resolution.Support.Sum(gift => currency.ToDouble(gift.Amount)),
                [
                    .. resolution
                        .Claims.GroupBy(claim => (claim.Rank, claim.Account.Instrument, claim.Creditor.Sector))
                        .Select(same =>
                            (
                                FormattableString.Invariant(
                                    $"rank {same.Key.Rank}: {same.Key.Instrument} of {same.Key.Sector}"
                                ),
                                Array.ConvertAll(outcomes, outcome =>
                                    same.Sum(claim => currency.ToDouble(outcome(claim)))
                                )
                            )
                        ),
                ]
            )
        );
    }

    /// <summary>
    /// One resolution's claims, most senior first, each as retained, paid, transferred, converted and lost.
    /// </summary>
    internal sealed record Waterfall(
        string Procedure,
        string Debtor,
        int Tick,
        double Support,
        (string Label, double[] Outcomes)[] Claims
    );
}
