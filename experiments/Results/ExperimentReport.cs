using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Crisis.Sfc.Experiments;

/// <summary>The report.html of a comparison or a sweep.</summary>
internal sealed class ExperimentReport
{
    private const int CasesListed = 100;
    private const int PointsDrawn = 2000;
    private const long MostFailureMarks = 100;

    // A tick is marked if it has at least this many bank failures, on average over the seeds.
    private const double UsualFailures = 0.5;

    // The first two colours stand for the baseline and the first variant.
    private const int FirstLossColour = 2;

    private readonly ExperimentSummary summary;
    private readonly Design design;
    private readonly List<CaseSums> drawn;
    private readonly HtmlPage page;

    public ExperimentReport(ExperimentSummary summary)
    {
        this.summary = summary;
        design = summary.Design;
        drawn = summary.Cases.FindAll(each => each.Series.Count > 0);
        page = new HtmlPage(Title());
    }

    public string ToHtml()
    {
        AddVerdict();
        if (design.IsComparison)
        {
            AddDifferences();
        }
        else
        {
            AddEffects();
        }

        if (summary.HasLosses)
        {
            AddLosses();
        }

        AddBands();
        AddHowToRepeat();
        return page.ToString();
    }

    private string Title()
    {
        if (!design.IsComparison)
        {
            return $"A sweep of {string.Join(", ", design.Keys.DefaultIfEmpty("seeds"))}";
        }

        IEnumerable<string> variants = summary.Cases.Skip(1).Select(each => each.Label);
        return $"{string.Join(", ", variants)} against {summary.Cases[0].Label}";
    }

    private void AddVerdict()
    {
        page.Text(
            $"{design.Cases.Length:N0} cases on the same {design.Seeds:N0} seed(s), for {design.Ticks:N0} ticks."
        );
        page.Verdict(summary.Consistent, FigureTable.Outcomes(summary));
        page.Rules([
            .. Rule.Standard.Select(rule => (rule, summary.Rules.GetValueOrDefault(rule.Id, RuleStatus.Idle))),
        ]);
        foreach (RunRecord run in summary.Problems)
        {
            page.Code(run.Describe(design));
        }
    }

    private void AddDifferences()
    {
        const string explanation =
            "then each variant's difference on the same seeds, with 95% intervals. "
            + "A star marks an interval that excludes zero. A collapsed run counts with the ticks that it had.";
        page.Section(
            "Differences from the baseline",
            $"The baseline's mean over ticks {design.From} to {design.Ticks}, {explanation}"
        );
        AddTable(FigureTable.Differences(summary, summary.Headline));
        page.Folded("Every figure", () => AddTable(FigureTable.Differences(summary, summary.Figures)));
    }

    private void AddEffects()
    {
        const string lines = "Where cases share a value, a line joins the means over the other keys.";
        string covered = Invariant($"ticks {design.From} to {design.Ticks} and its seeds");
        string limit = summary.Cases.Count > PointsDrawn ? $" The first {PointsDrawn} cases are drawn." : "";
        page.Section("Effects", $"Each point is a case's mean over {covered}, with a 95% interval. {lines}{limit}");

        string[] figures = [.. summary.Headline.Except(RunFigures.Losses.Keys)];
        page.SmallCharts(
            from key in Enumerable.Range(0, design.Keys.Length)
            from figure in figures
            select (figure, EffectChart(key, figure))
        );

        var means = FigureTable.Means(summary, figures, CasesListed);
        page.Folded("The cases as a table; summary.csv has them all", () => AddTable(means));
    }

    private JsonObject EffectChart(int key, string figure)
    {
        List<string> values = [];
        List<Estimate> estimates = [];
        foreach ((string[] settings, CaseSums each) in design.Cases.Zip(summary.Cases).Take(PointsDrawn))
        {
            if (each.Figures.TryGetValue(figure, out RunningStatistics? sample))
            {
                values.Add(settings[key]);
                estimates.Add(Estimate.Of(sample));
            }
        }

        return Charts.Small(Charts.Effect(values, estimates), design.Keys[key], marks: []);
    }

    private void AddLosses()
    {
        const string valuation = "Shares count at their last price, and public money net of the shares that it bought.";
        page.Section("Who bore the losses", $"The mean over the seeds of all losses in resolutions. {valuation}");
        page.Chart("", Charts.Stacked(drawn.ConvertAll(each => each.Label), RunFigures.Losses.Keys.Select(Layer)));

        (string, string, IEnumerable<double>) Layer(string loss, int index)
        {
            string bearer = loss["loss_".Length..].Replace('_', ' ');
            return (bearer, Charts.Colour(FirstLossColour + index), drawn.Select(each => each.Figures[loss].Mean));
        }
    }

    private void AddBands()
    {
        const string explanation =
            "A line is the mean of the runs still going, and its band their whole range. "
            + "A dashed line is a shock or policy change, and a red mark a tick in which banks usually fail. "
            + "Series that are always zero are left out.";
        string limit = drawn.Count < summary.Cases.Count ? $" {drawn.Count} cases are drawn." : "";
        page.Section("Series", $"{explanation}{limit}");
        page.Legend(drawn.Select((each, index) => (each.Label, Charts.Colour(index))));

        List<(int, string)> marks = Marks();
        IEnumerable<string> names = drawn.SelectMany(each => each.Series.Keys).Distinct().Where(IsEverNonZero);
        page.SmallCharts(names.Select(name => (name, Charts.Small(Traces(name), "tick", marks))));
    }

    private IEnumerable<JsonObject> Traces(string name)
    {
        foreach ((int colour, CaseSums each) in drawn.Index())
        {
            if (each.Series.TryGetValue(name, out List<RunningStatistics>? points))
            {
                double[] ticks = [.. Enumerable.Range(0, points.Count).Select(point => (double)TickOf(point))];
                IEnumerable<double> lowest = points.Select(point => point.Minimum);
                IEnumerable<double> highest = points.Select(point => point.Maximum);
                yield return Charts.Band(colour, ticks, lowest, highest);
                yield return Charts.Line(each.Label, colour, ticks, points.Select(point => point.Mean));
            }
        }
    }

    private List<(int Tick, string Colour)> Marks()
    {
        IEnumerable<int> shocks = design.ShockTicks.Where(tick => tick <= design.Ticks);
        IEnumerable<int> failures =
            from each in drawn
            where each.Series.ContainsKey("bank_failures")
            from point in each.Series["bank_failures"].Index()
            where point.Item.Mean >= UsualFailures
            select TickOf(point.Index);
        IEnumerable<int> spacedFailures = failures.DistinctBy(tick => MostFailureMarks * tick / (design.Ticks + 1));
        return
        [
            .. shocks.Select(tick => (tick, Charts.Shock)),
            .. spacedFailures.Select(tick => (tick, Charts.Failure)),
        ];
    }

    private bool IsEverNonZero(string name) =>
        drawn
            .SelectMany(each => each.Series.GetValueOrDefault(name, []))
            .Any(point => point.Minimum != 0 || point.Maximum != 0);

    private int TickOf(int point) => 1 + (point * design.Stride);

    private void AddHowToRepeat()
    {
        bool hasCommand = design.Command.Length > 0;
        string what = hasCommand ? "The command, and the first case's scenario." : "The first case's scenario.";
        page.Section("To repeat this experiment", $"{what} Each run is a row of results.csv.");
        if (hasCommand)
        {
            page.Code(design.Command);
        }

        page.Code(design.Scenario);
    }

    private void AddTable(FigureTable table) => page.Table(table.Headings, table.Rows, "numbers");
}
