using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

/// <summary>One case's runs, summed as they are read.</summary>
internal sealed class CaseResults(string label)
{
    public string Label => label;

    public SortedDictionary<string, int> Outcomes { get; } = new(StringComparer.Ordinal);

    public OrderedDictionary<string, RunningStatistics> Figures { get; } = [];

    /// <summary>In a comparison: each figure less the baseline's on the same seed.</summary>
    public OrderedDictionary<string, RunningStatistics> Differences { get; } = [];

    /// <summary>For the cases that a report draws: each series by tick, over the runs still going then.</summary>
    public OrderedDictionary<string, List<RunningStatistics>> Series { get; } = [];
}

/// <summary>
/// Reads a complete experiment one run at a time, in run order, and writes its tables. Memory does not grow with the
/// seeds.
/// </summary>
internal sealed class ExperimentResults
{
    public const int CasesDrawn = 8;

    private const int ProblemsKept = 5;

    private const string RunsFile = "results.csv";
    private const string SummaryFile = "summary.csv";
    private const string ReportFile = "report.html";

    private readonly ExperimentFolder folder;

    public ExperimentResults(ExperimentFolder folder)
    {
        this.folder = folder;
        Cases = [.. Design.Cases.Select((_, index) => new CaseResults(Design.Label(index)))];
        HashSet<int> drawn =
        [
            .. Enumerable.Range(0, CasesDrawn).Select(i => (int)((long)i * (Cases.Count - 1) / (CasesDrawn - 1))),
        ];
        for (int run = 1; run <= Design.Runs; run++)
        {
            Add(folder.Read(run), isDrawn: drawn.Contains(Design.CaseOf(run)));
        }
    }

    public static string[] FileNames => [RunsFile, SummaryFile, ReportFile];

    public Design Design => folder.Design;

    public List<CaseResults> Cases { get; }

    public SortedDictionary<string, int> Outcomes { get; } = new(StringComparer.Ordinal);

    public List<string> Figures { get; } = [];

    /// <summary>A rule is broken if it was in any run, and otherwise held if it was in any.</summary>
    public Dictionary<string, RuleStatus> Rules { get; } = [];

    /// <summary>The first few runs that broke a rule or went out of range.</summary>
    public List<RunRecord> Problems { get; } = [];

    public bool Consistent => !Outcomes.ContainsKey(RunJson.Word(Outcome.Violation));

    /// <summary>
    /// The figures to show first: losses, failures, and the means of the series that every economy may have.
    /// </summary>
    public IEnumerable<string> Headline =>
        Figures
            .Where(name =>
                name
                    is "mean_gdp"
                        or "mean_output"
                        or "mean_unemployment_rate"
                        or "mean_loans"
                        or "mean_loan_rate"
                        or "mean_bank_equity"
                || name.StartsWith("total_", StringComparison.Ordinal)
            )
            .Concat(HasLosses ? RunRecord.Losses : []);

    public bool HasLosses =>
        Cases.Exists(each => RunRecord.Losses.Any(loss => each.Figures.GetValueOrDefault(loss)?.Maximum > 0));

    public void Write()
    {
        OutputFolder.Replace(folder.In(RunsFile), WriteRuns);
        OutputFolder.Replace(folder.In(SummaryFile), WriteSummary);
        OutputFolder.Replace(folder.In(ReportFile), ExperimentReport.Of(this));
    }

    private static double? Known(double value) => double.IsFinite(value) ? value : null;

    private static void Push(OrderedDictionary<string, RunningStatistics> samples, string name, double value)
    {
        samples.TryAdd(name, new RunningStatistics());
        samples[name].Push(value);
    }

    /// <summary>A varied value is a number or a user's text, which must not become a formula.</summary>
    private CsvFile WriteCase(CsvFile file, int index) =>
        Design
            .Cases[index]
            .Aggregate(file, (line, value) => NumberReader.LooksNumeric(value) ? line.Raw(value) : line.Text(value));

    private void Add(RunRecord record, bool isDrawn)
    {
        CaseResults own = Cases[Design.CaseOf(record.Run)];
        own.Outcomes[record.Outcome] = own.Outcomes.GetValueOrDefault(record.Outcome) + 1;
        Outcomes[record.Outcome] = Outcomes.GetValueOrDefault(record.Outcome) + 1;
        foreach ((string rule, RuleStatus status) in record.Rules)
        {
            RuleStatus[] both = [status, Rules.GetValueOrDefault(rule, status)];
            Rules[rule] = both.Contains(RuleStatus.Broken) ? RuleStatus.Broken : both.Min();
        }

        if (record.Problem is not null && Problems.Count(other => other.Outcome == record.Outcome) < ProblemsKept)
        {
            Problems.Add(record);
        }

        RunRecord? baseline =
            Design.Kind == Design.Comparison && own != Cases[0]
                ? folder.Read(((record.Run - 1) % Design.Seeds) + 1)
                : null;
        Figures.AddRange([.. record.Figures.Keys.Except(Figures)]);
        foreach ((string name, double value) in record.Figures)
        {
            Push(own.Figures, name, value);
            if (baseline?.Figures.TryGetValue(name, out double paired) == true)
            {
                Push(own.Differences, name, value - paired);
            }
        }

        foreach ((string name, List<double> values) in isDrawn ? record.Series : [])
        {
            own.Series.TryAdd(name, []);
            List<RunningStatistics> ticks = own.Series[name];
            ticks.AddRange(
                Enumerable.Range(0, Math.Max(values.Count - ticks.Count, 0)).Select(_ => new RunningStatistics())
            );
            foreach ((RunningStatistics tick, double value) in ticks.Zip(values))
            {
                tick.Push(value);
            }
        }
    }

    private void WriteRuns(string path)
    {
        using var file = new CsvFile(path, ["run", .. Design.Keys, "seed", "outcome", "ticks", "digest", .. Figures]);
        for (int run = 1; run <= Design.Runs; run++)
        {
            RunRecord record = folder.Read(run);
            WriteCase(file.Number(run), Design.CaseOf(run))
                .Number(Design.SeedOf(run))
                .Text(record.Outcome)
                .Number(record.Ticks)
                .Text(record.Digest);
            Figures
                .Aggregate(file, (line, name) => line.Number(Known(record.Figures.GetValueOrDefault(name, double.NaN))))
                .EndRow();
        }
    }

    private void WriteSummary(string path)
    {
        static CsvFile Interval(CsvFile file, RunningStatistics? sample) =>
            (sample is null ? new Estimate(double.NaN, double.NaN, 0) : Estimate.Of(sample)) is var (mean, margin, _)
                ? file.Number(Known(mean)).Number(Known(mean - margin)).Number(Known(mean + margin))
                : file;

        bool isComparison = Design.Kind == Design.Comparison;
        using var file = new CsvFile(
            path,
            [
                .. Design.Keys,
                "figure",
                "runs",
                "mean",
                "low",
                "high",
                .. isComparison ? ["difference", "difference_low", "difference_high"] : Array.Empty<string>(),
            ]
        );
        foreach ((int index, CaseResults results) in Cases.Index())
        {
            foreach ((string name, RunningStatistics sample) in results.Figures)
            {
                Interval(WriteCase(file, index).Text(name).Number(sample.Count), sample);
                (isComparison ? Interval(file, results.Differences.GetValueOrDefault(name)) : file).EndRow();
            }
        }
    }
}
