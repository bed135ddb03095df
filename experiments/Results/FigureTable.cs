using System.Globalization;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Crisis.Sfc.Experiments;

/// <summary>An experiment's figures as text, the same in the terminal and in the report.</summary>
internal sealed record FigureTable(string[] Headings, List<string[]> Rows)
{
    /// <summary>A row for each figure: the baseline's mean, then each variant's paired difference.</summary>
    public static FigureTable Differences(ExperimentSummary summary, IEnumerable<string> figures)
    {
        List<CaseSums> cases = summary.Cases;
        List<string[]> rows = [];
        rows.Add(["runs collapsed", .. cases.Select(each => Collapsed(each, summary.Design))]);
        foreach (string name in figures)
        {
            string baseline = Show(cases[0].Figures.GetValueOrDefault(name));
            IEnumerable<string> variants = cases
                .Skip(1)
                .Select(each => ShowDifference(each.Differences.GetValueOrDefault(name)));
            rows.Add([name, baseline, .. variants]);
        }

        return new FigureTable(["", .. cases.Select(each => each.Label)], rows);
    }

    /// <summary>A row for each of the first cases, with the means of some figures.</summary>
    public static FigureTable Means(ExperimentSummary summary, string[] figures, int mostCases)
    {
        List<string[]> rows = [];
        foreach (CaseSums each in summary.Cases.Take(mostCases))
        {
            IEnumerable<string> means = figures.Select(name => Show(each.Figures.GetValueOrDefault(name)));
            rows.Add([each.Label, Collapsed(each, summary.Design), .. means]);
        }

        return new FigureTable(["", "collapsed", .. figures], rows);
    }

    /// <summary>How the runs ended, for the verdict's line.</summary>
    public static string Outcomes(ExperimentSummary summary)
    {
        IEnumerable<string> counts = summary.Outcomes.Select(count => Invariant($"{count.Value:N0} {count.Key}"));
        return Invariant($"{summary.Design.Runs:N0} runs: {string.Join(", ", counts)}");
    }

    private static string Collapsed(CaseSums each, Design design) =>
        Invariant($"{each.Outcomes.GetValueOrDefault(RunJson.Word(Outcome.Collapsed))} of {design.Seeds}");

    private static string Show(RunningStatistics? sample)
    {
        if (sample is null)
        {
            return "";
        }

        var estimate = Estimate.Of(sample);
        string mean = HtmlPage.Number(estimate.Mean);
        return estimate.Margin > 0 ? $"{mean} ± {HtmlPage.Number(TwoDigits(estimate.Margin))}" : mean;
    }

    private static string ShowDifference(RunningStatistics? sample)
    {
        if (sample is null)
        {
            return "";
        }

        string sign = sample.Mean > 0 ? "+" : "";
        string star = Estimate.Of(sample).ExcludesZero ? " *" : "";
        return sign + Show(sample) + star;
    }

    private static double TwoDigits(double value) =>
        double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
