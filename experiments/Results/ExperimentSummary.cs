namespace Crisis.Sfc.Experiments;

/// <summary>Reads a complete experiment one run at a time, in run order. Memory does not grow with the seeds.</summary>
internal sealed class ExperimentSummary
{
    private const int CasesDrawn = 8;
    private const int ProblemsKept = 5;

    private const string RunsFile = "results.csv";
    private const string SummaryFile = "summary.csv";
    private const string ReportFile = "report.html";

    private readonly ExperimentFolder folder;
    private bool hasVerdict;

    public ExperimentSummary(ExperimentFolder folder)
    {
        this.folder = folder;
        Cases = [.. Design.Cases.Select((_, index) => new CaseSums(Design.Label(index)))];
        HashSet<int> drawn = EvenlySpacedCases();
        for (int run = 1; run <= Design.Runs; run++)
        {
            RunRecord record = folder.Read(run);
            AddVerdict(record);
            AddFigures(record);
            if (drawn.Contains(Design.CaseOf(run)))
            {
                Cases[Design.CaseOf(run)].AddSeries(record);
            }
        }
    }

    public static string[] FileNames => [RunsFile, SummaryFile, ReportFile];

    public Design Design => folder.Design;

    public List<CaseSums> Cases { get; }

    public SortedDictionary<string, int> Outcomes { get; } = new(StringComparer.Ordinal);

    /// <summary>The names of all the figures, in the order first met.</summary>
    public List<string> Figures { get; } = [];

    /// <summary>A rule is broken if it was in any run, and otherwise held if it was in any.</summary>
    public Dictionary<string, RuleStatus> Rules { get; } = [];

    /// <summary>The first few runs that broke a rule or went out of range.</summary>
    public List<RunRecord> Problems { get; } = [];

    /// <summary>Null if no run got as far as a verdict.</summary>
    public bool? Consistent => hasVerdict ? !Outcomes.ContainsKey(RunJson.Word(Outcome.Violation)) : null;

    /// <summary>
    /// The figures to show first: losses, failures, and the means of the series that every economy may have.
    /// </summary>
    public IEnumerable<string> Headline => Figures.Where(IsHeadline).Concat(HasLosses ? RunFigures.Losses.Keys : []);

    public bool HasLosses =>
        Cases.Exists(each => RunFigures.Losses.Keys.Any(loss => each.Figures.GetValueOrDefault(loss)?.Maximum > 0));

    public void Write()
    {
        OutputFolder.Replace(folder.In(RunsFile), path => ResultFiles.WriteRuns(path, folder, Figures));
        OutputFolder.Replace(folder.In(SummaryFile), path => ResultFiles.WriteSummary(path, this));
        OutputFolder.Replace(folder.In(ReportFile), new ExperimentReport(this).ToHtml());
    }

    private static bool IsHeadline(string figure) =>
        figure.StartsWith("total_", StringComparison.Ordinal)
        || RunResult.HeadlineSeries.Any(series => figure == $"mean_{series}");

    /// <summary>Short of a break, statuses are declared from the most examined to the least.</summary>
    private static RuleStatus Combine(RuleStatus one, RuleStatus other)
    {
        RuleStatus[] both = [one, other];
        return both.Contains(RuleStatus.Broken) ? RuleStatus.Broken : both.Min();
    }

    private HashSet<int> EvenlySpacedCases()
    {
        long last = Cases.Count - 1;
        return [.. Enumerable.Range(0, CasesDrawn).Select(step => (int)(step * last / (CasesDrawn - 1)))];
    }

    private void AddVerdict(RunRecord record)
    {
        hasVerdict |= record.HasVerdict;

        Outcomes[record.Outcome] = Outcomes.GetValueOrDefault(record.Outcome) + 1;
        foreach ((string rule, RuleStatus status) in record.Rules)
        {
            Rules[rule] = Combine(status, Rules.GetValueOrDefault(rule, status));
        }

        if (record.Problem is not null && Problems.Count(other => other.Outcome == record.Outcome) < ProblemsKept)
        {
            Problems.Add(record);
        }
    }

    private void AddFigures(RunRecord record)
    {
        int index = Design.CaseOf(record.Run);
        bool isVariant = Design.IsComparison && index > 0;
        RunRecord? baseline = isVariant ? folder.Read(Design.RunOf(0, Design.SeedOf(record.Run))) : null;
        Cases[index].AddFigures(record, baseline);

        string[] newNames = [.. record.Figures.Keys.Except(Figures)];
        Figures.AddRange(newNames);
    }
}
