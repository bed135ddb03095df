using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

/// <summary>What a comparison or a sweep came to.</summary>
public sealed record ExperimentResult
{
    private ExperimentResult() { }

    /// <summary>Whether every run was made. If it was cancelled first, there are no <see cref="Cases"/>.</summary>
    public bool IsComplete { get; private init; }

    /// <summary>
    /// Whether every finished run kept every rule; null if none has finished, or all went out of range before a rule
    /// had checked them.
    /// </summary>
    public bool? Consistent { get; private init; }

    /// <summary>The first tick that the figures cover.</summary>
    public int From { get; private init; }

    /// <summary>
    /// How many runs ended each way. One that collapsed or went out of range is in the figures with the ticks that it
    /// had.
    /// </summary>
    public IReadOnlyDictionary<Outcome, int> Outcomes { get; private init; } = new Dictionary<Outcome, int>();

    /// <summary>
    /// The first few runs that broke a rule or went out of range, each with its case, seed and cause.
    /// </summary>
    public IReadOnlyList<string> Problems { get; private init; } = [];

    /// <summary>The cases in order. In a comparison the baseline is first.</summary>
    public IReadOnlyList<CaseResult> Cases { get; private init; } = [];

    internal static ExperimentResult Of(ExperimentSummary summary) =>
        new()
        {
            IsComplete = true,
            Consistent = summary.Consistent,
            From = summary.Design.From,
            Outcomes = CaseResult.ByOutcome(summary.Outcomes),
            Problems = summary.Problems.ConvertAll(run => run.Describe(summary.Design)),
            Cases = [.. summary.Cases.Select((sums, index) => new CaseResult(sums, summary.Design, index))],
        };

    internal static ExperimentResult OfPart(ShardProgress progress, Design design) =>
        new()
        {
            Consistent = progress.Consistent,
            From = design.From,
            Outcomes = CaseResult.ByOutcome(progress.Outcomes),
            Problems = progress.FirstBroken is { } broken ? [broken.Describe(design)] : [],
        };
}

/// <summary>One scenario of a comparison, or one point of a sweep, over its seeds.</summary>
public sealed class CaseResult
{
    internal CaseResult(CaseSums sums, Design design, int index)
    {
        Name = sums.Label;
        Values = design.Keys.Zip(design.Cases[index]).ToDictionary();
        Outcomes = ByOutcome(sums.Outcomes);
        Figures = Intervals(sums.Figures);
        Differences = Intervals(sums.Differences);
    }

    /// <summary>The scenario's name, or the varied values as in <c>theta=0.2, alpha1=0.6</c>.</summary>
    public string Name { get; }

    /// <summary>
    /// The value of each varied key, as a scenario file would give it. In a comparison the one key is <c>scenario</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>How many of its runs ended each way.</summary>
    public IReadOnlyDictionary<Outcome, int> Outcomes { get; }

    /// <summary>
    /// Its figures, in the units of their series. A series X gives <c>mean_X</c>, <c>sd_X</c> and <c>final_X</c>, or
    /// <c>total_X</c> if its name ends in <c>_failures</c>. <c>loss_depositors</c>, <c>loss_other_creditors</c>,
    /// <c>loss_shareholders</c> and <c>loss_taxpayers</c> are in units of the currency.
    /// </summary>
    public IReadOnlyDictionary<string, Interval> Figures { get; }

    /// <summary>
    /// For a variant in a comparison, each figure less the baseline's on the same seed. Otherwise it is empty.
    /// </summary>
    public IReadOnlyDictionary<string, Interval> Differences { get; }

    internal static Dictionary<Outcome, int> ByOutcome(IReadOnlyDictionary<string, int> counts) =>
        Enum.GetValues<Outcome>()
            .ToDictionary(outcome => outcome, outcome => counts.GetValueOrDefault(RunJson.Word(outcome)));

    private static Dictionary<string, Interval> Intervals(OrderedDictionary<string, RunningStatistics> samples) =>
        samples.ToDictionary(sample => sample.Key, sample => Interval.Of(sample.Value));
}

/// <summary>A mean over seeds, with its 95% interval by Student's t.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Low">The interval's lower end; NaN with only one run.</param>
/// <param name="High">Its upper end; NaN with only one run.</param>
/// <param name="Runs">How many runs have the figure.</param>
public sealed record Interval(double Mean, double Low, double High, long Runs)
{
    internal static Interval Of(RunningStatistics sample)
    {
        (double mean, double margin, long count) = Estimate.Of(sample);
        return new Interval(mean, mean - margin, mean + margin, count);
    }
}
