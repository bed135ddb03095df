using MathNet.Numerics.Statistics;

namespace Crisis.Sfc.Experiments;

/// <summary>An experiment's two CSV files.</summary>
internal static class ResultFiles
{
    /// <summary>A row for each run.</summary>
    public static void WriteRuns(string path, ExperimentFolder folder, List<string> figures)
    {
        Design design = folder.Design;
        using var file = new CsvFile(path, ["run", .. design.Keys, "seed", "outcome", "ticks", "digest", .. figures]);
        for (int run = 1; run <= design.Runs; run++)
        {
            RunRecord record = folder.Read(run);
            file.Number(run);
            WriteCase(file, design.Cases[design.CaseOf(run)]);
            file.Number(design.SeedOf(run)).Text(record.Outcome).Number(record.Ticks).Text(record.Digest);
            foreach (string name in figures)
            {
                file.Number(Known(record.Figures.GetValueOrDefault(name, double.NaN)));
            }

            file.EndRow();
        }
    }

    /// <summary>A row for each case and figure.</summary>
    public static void WriteSummary(string path, ExperimentSummary summary)
    {
        Design design = summary.Design;
        string[] differences = design.IsComparison ? ["difference", "difference_low", "difference_high"] : [];
        using var file = new CsvFile(path, [.. design.Keys, "figure", "runs", "mean", "low", "high", .. differences]);
        foreach ((string[] values, CaseSums sums) in design.Cases.Zip(summary.Cases))
        {
            foreach ((string name, RunningStatistics sample) in sums.Figures)
            {
                WriteCase(file, values);
                file.Text(name).Number(sample.Count);
                WriteInterval(file, sample);
                if (design.IsComparison)
                {
                    WriteInterval(file, sums.Differences.GetValueOrDefault(name));
                }

                file.EndRow();
            }
        }
    }

    /// <summary>Null for what neither CSV nor JSON has a number for.</summary>
    public static double? Known(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>A varied value is a number or a user's text, which must not become a formula.</summary>
    private static void WriteCase(CsvFile file, string[] values)
    {
        foreach (string value in values)
        {
            if (NumberReader.LooksNumeric(value))
            {
                file.Raw(value);
            }
            else
            {
                file.Text(value);
            }
        }
    }

    private static void WriteInterval(CsvFile file, RunningStatistics? sample)
    {
        Interval? interval = sample is null ? null : Interval.Of(sample);
        file.Number(Known(interval?.Mean)).Number(Known(interval?.Low)).Number(Known(interval?.High));
    }
}
