using System.Globalization;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Benchmarks;

internal static class JournalBenchmarks
{
    /// <summary>Whole verified runs, of which the journal is nearly all, after one to warm up.</summary>
    public static void Parquet() =>
        Measure.InScratchFolder(folder =>
        {
            (double Legs, double OverBare) Pair(int number)
            {
                string path = Path.Combine(folder, $"run-{number}");
                double seconds = Measure.Seconds(() =>
                    Simulation.Run(
                        Scenario.Load("crisis/master") with
                        {
                            Ticks = 15,
                        },
                        new RunOptions { Folder = path, Journal = JournalFormat.Parquet }
                    )
                );
                long legs = File.ReadLines(Path.Combine(path, "ticks.csv"))
                    .Skip(1)
                    .Sum(line => long.Parse(line.Split(',')[3], CultureInfo.InvariantCulture));
                return (
                    legs / seconds,
                    seconds
                        / legs
                        / BareParquet
                            .SecondsPerRow(Directory.GetFiles(Path.Combine(path, "journal")).Max()!, path + ".parquet")
                            .GetAwaiter()
                            .GetResult()
                );
            }

            (double Legs, double OverBare)[] pairs = Enumerable.Range(0, 4).Select(Pair).ToArray()[1..];
            Measure.Report(
                "A verified run with --journal parquet",
                $"{Measure.Median(pairs.Select(pair => pair.Legs)) / 1e6:N1} million legs a second"
            );
            Measure.Report(
                "  over a bare Parquet.Net write of the same columns",
                $"{Measure.Median(pairs.Select(pair => pair.OverBare)):N2} times the time"
            );
        });

    /// <summary>Whole processes, start-up included. It needs ledger on the PATH, and about 10 GB for it.</summary>
    public static void Audit() =>
        Measure.InScratchFolder(folder =>
        {
            string Store(int ticks)
            {
                string path = Path.Combine(folder, $"run-{ticks}");
                Simulation.Run(
                    Scenario.Load("crisis/master") with
                    {
                        Ticks = ticks,
                    },
                    new RunOptions { Folder = path, Journal = JournalFormat.Parquet }
                );
                return path;
            }

            string small = Store(10);
            string large = Store(100);
            string text = Path.Combine(folder, "run.ledger");
            Measure.Tool("export", small, "--format", "ledger", "--out", text);
            (double Seconds, long Bytes) ledger = Measure.Process("ledger", "-f", text, "bal");
            (double Seconds, long Bytes) ofSmall = Enumerable
                .Range(0, 3)
                .Select(_ => Measure.Tool("audit", small))
                .Order()
                .ElementAt(1);
            (double Seconds, long Bytes) ofLarge = Measure.Tool("audit", large);

            Measure.Report(
                "audit of a Parquet journal of 10 ticks, against ledger bal",
                $"{ledger.Seconds / ofSmall.Seconds:N1} times as fast ({ofSmall.Seconds:N1} s, {ledger.Seconds:N1} s)"
            );
            Measure.Report("  of ten times the rows: time", $"{ofLarge.Seconds / ofSmall.Seconds:N1} times");
            Measure.Report(
                "  of ten times the rows: peak memory",
                $"{(double)ofLarge.Bytes / ofSmall.Bytes:N2} times ({ofLarge.Bytes / 1e6:N0} MB)"
            );
        });
}
