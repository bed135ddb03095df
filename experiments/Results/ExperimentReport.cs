using System.Globalization;
using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

internal static class ExperimentReport
{
    private const int CasesListed = 100;
    private const int PointsDrawn = 2000;

    public static string Of(ExperimentResults results)
    {
        Design design = results.Design;
        bool isComparison = design.Kind == Design.Comparison;
        var page = new HtmlPage(
            isComparison
                ? $"{string.Join(", ", results.Cases.Skip(1).Select(each => each.Label))} against {results.Cases[0].Label}"
                : $"A sweep of {string.Join(", ", design.Keys.DefaultIfEmpty("seeds"))}"
        );
        page.Text(
            $"{design.Cases.Length:N0} cases on the same {design.Seeds:N0} seed(s), for {design.Ticks:N0} ticks."
        );
        page.Verdict(results.Consistent, Outcomes(results.Outcomes, design.Runs));
        page.Rules([
            .. Rule.Standard.Select(rule => (rule, results.Rules.GetValueOrDefault(rule.Id, RuleStatus.Idle))),
        ]);
        results.Problems.ForEach(run => page.Code(Problem(design, run)));
        if (isComparison)
        {
            AddComparison(page, results);
        }
        else
        {
            AddSweep(page, results);
        }

        AddLosses(page, results);
        AddBands(page, results);
        page.Section(
            "To repeat this experiment",
            $"The command, and the first case's scenario. Each run is a row of results.csv."
        );
        page.Code(design.Command);
        page.Code(design.Scenario);
        return page.ToString();
    }

    public static string Outcomes(IEnumerable<KeyValuePair<string, int>> outcomes, int runs) =>
        FormattableString.Invariant($"{runs:N0} runs: ")
        + string.Join(", ", outcomes.Select(count => FormattableString.Invariant($"{count.Value:N0} {count.Key}")));

    public static string Problem(Design design, RunRecord run) =>
        FormattableString.Invariant(
            $"Run {run.Run} ({design.Label(design.CaseOf(run.Run))}, seed {design.SeedOf(run.Run)}):\n{run.Problem}"
        );

    /// <summary>A row for each figure: the baseline's mean, then each variant's paired difference.</summary>
    public static (IEnumerable<string> Headings, IEnumerable<IEnumerable<string>> Rows) Differences(
        ExperimentResults results,
        IEnumerable<string> figures
    ) =>
        (
            ["", .. results.Cases.Select(each => each.Label)],
            [
                ["runs collapsed", .. results.Cases.Select(each => Collapsed(each, results.Design))],
                .. figures.Select(
                    IEnumerable<string> (name) =>
                        [
                            name,
                            Show(results.Cases[0].Figures.GetValueOrDefault(name)),
                            .. results
                                .Cases.Skip(1)
                                .Select(each => Difference(each.Differences.GetValueOrDefault(name))),
                        ]
                ),
            ]
        );

    /// <summary>A row for each of the first cases, with the means of some figures.</summary>
    public static (IEnumerable<string> Headings, IEnumerable<IEnumerable<string>> Rows) Means(
        ExperimentResults results,
        IEnumerable<string> figures,
        int most
    ) =>
        (
            ["", "collapsed", .. figures],
            results
                .Cases.Take(most)
                .Select(
                    IEnumerable<string> (each) =>
                        [
                            each.Label,
                            Collapsed(each, results.Design),
                            .. figures.Select(name => Show(each.Figures.GetValueOrDefault(name))),
                        ]
                )
        );

    private static string Collapsed(CaseResults each, Design design) =>
        FormattableString.Invariant(
            $"{each.Outcomes.GetValueOrDefault(RunJson.Word(Outcome.Collapsed))} of {design.Seeds}"
        );

    private static string Show(RunningStatistics? sample) =>
        sample is not null && Estimate.Of(sample) is var (mean, margin, _)
            ? HtmlPage.Number(mean) + (margin > 0 ? $" ± {HtmlPage.Number(TwoDigits(margin))}" : "")
            : "";

    private static double TwoDigits(double value) =>
        double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Difference(RunningStatistics? sample) =>
        sample is null
            ? ""
            : (sample.Mean > 0 ? "+" : "") + Show(sample) + (Estimate.Of(sample).ExcludesZero ? " *" : "");

    private static void AddComparison(HtmlPage page, ExperimentResults results)
    {
        void Table(IEnumerable<string> figures) =>
            page.Table(Differences(results, figures).Headings, Differences(results, figures).Rows, "numbers");
        page.Section(
            "Differences from the baseline",
            $"The baseline's mean over ticks {results.Design.From} to {results.Design.Ticks}, then each variant's difference on the same seeds, with 95% intervals. A star marks an interval that excludes zero. A collapsed run counts with the ticks that it had."
        );
        Table(results.Headline);
        page.Folded("Every figure", () => Table(results.Figures));
    }

    private static void AddSweep(HtmlPage page, ExperimentResults results)
    {
        Design design = results.Design;
        string[] figures = [.. results.Headline.Except(RunRecord.Losses)];
        page.Section(
            "Effects",
            $"Each point is a case's mean over ticks {design.From} to {design.Ticks} and its seeds, with a 95% interval. Where cases share a value, a line joins the means over the other keys.{(results.Cases.Count > PointsDrawn ? $" The first {PointsDrawn} cases are drawn." : "")}"
        );
        page.SmallCharts(
            from key in design.Keys.Index()
            from figure in figures
            let cases = results
                .Cases.Take(PointsDrawn)
                .Index()
                .Where(each => each.Item.Figures.ContainsKey(figure))
                .ToList()
            select (
                figure,
                Charts.Small(
                    Charts.Effect(
                        cases.ConvertAll(each => design.Cases[each.Index][key.Index]),
                        cases.ConvertAll(each => Estimate.Of(each.Item.Figures[figure]))
                    ),
                    key.Item,
                    []
                )
            )
        );
        page.Folded("The cases as a table; summary.csv has them all", () =>
            page.Table(
                Means(results, figures, CasesListed).Headings,
                Means(results, figures, CasesListed).Rows,
                "numbers"
            )
        );
    }

    private static void AddLosses(HtmlPage page, ExperimentResults results)
    {
        if (results.HasLosses)
        {
            List<CaseResults> cases = results.Cases.FindAll(each => each.Series.Count > 0);
            page.Section(
                "Who bore the losses",
                $"The mean over the seeds of all losses in resolutions. Shares count at their last price, and public money net of the shares that it bought."
            );
            page.Chart(
                "",
                Charts.Stacked(
                    cases.ConvertAll(each => each.Label),
                    RunRecord.Losses.Select(
                        (loss, i) =>
                            (
                                loss["loss_".Length..].Replace('_', ' '),
                                Charts.Colour(i + 2),
                                cases.Select(each => each.Figures[loss].Mean)
                            )
                    )
                )
            );
        }
    }

    private static void AddBands(HtmlPage page, ExperimentResults results)
    {
        List<CaseResults> cases = results.Cases.FindAll(each => each.Series.Count > 0);
        IEnumerable<JsonObject> Traces(string name) =>
            cases
                .Index()
                .Where(each => each.Item.Series.ContainsKey(name))
                .SelectMany(each =>
                {
                    List<RunningStatistics> ticks = each.Item.Series[name];
                    double[] x = [.. ticks.Select((_, i) => 1.0 + (i * RunRecord.Stride(results.Design)))];
                    return new[]
                    {
                        Charts.Band(
                            each.Index,
                            x,
                            ticks.Select(tick => tick.Minimum),
                            ticks.Select(tick => tick.Maximum)
                        ),
                        Charts.Line(each.Item.Label, each.Index, x, ticks.Select(tick => tick.Mean)),
                    };
                });

        IEnumerable<int> failures = cases
            .SelectMany(each =>
                each.Series.GetValueOrDefault("bank_failures")?.Index().Where(tick => tick.Item.Mean >= 0.5) ?? []
            )
            .Select(tick => 1 + (tick.Index * RunRecord.Stride(results.Design)))
            .DistinctBy(tick => 100L * tick / (results.Design.Ticks + 1));
        (int, string)[] marks =
        [
            .. results
                .Design.ShockTicks.Where(tick => tick <= results.Design.Ticks)
                .Select(tick => (tick, Charts.Shock)),
            .. failures.Select(tick => (tick, Charts.Failure)),
        ];
        page.Section(
            "Series",
            $"A line is the mean of the runs still going, and its band their whole range. A dashed line is a shock or policy change, and a red mark a tick in which banks usually fail. Series that are always zero are left out.{(cases.Count < results.Cases.Count ? $" {cases.Count} cases are drawn." : "")}"
        );
        page.Legend(cases.Select((each, i) => (each.Label, Charts.Colour(i))));
        page.SmallCharts(
            cases
                .SelectMany(each => each.Series.Keys)
                .Distinct()
                .Where(IsEverNonZero)
                .Select(name => (name, Charts.Small(Traces(name), "tick", marks)))
        );

        bool IsEverNonZero(string name) =>
            cases.Exists(each =>
                each.Series.GetValueOrDefault(name)?.Exists(tick => tick.Minimum != 0 || tick.Maximum != 0) == true
            );
    }
}
