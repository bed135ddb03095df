using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Benchmarks;

internal static class JournalBenchmarks
{
    /// <summary>Whole processes, start-up included. It needs ledger on the PATH, and about 10 GB for it.</summary>
    public static void Audit() => Measure.InScratchFolder(folder =>
    {
        string Store(int ticks)
        {
            string path = Path.Combine(folder, $"run-{ticks}");
            Simulation.Run(Scenario.Load("crisis/master") with { Ticks = ticks }, new RunOptions { Folder = path, Journal = JournalFormat.Parquet });
            return path;
        }

        (string small, string large, string text) = (Store(10), Store(100), Path.Combine(folder, "run.ledger"));
        Measure.Tool("export", small, "--format", "ledger", "--out", text);
        (double Seconds, long Bytes) ledger = Measure.Process("ledger", "-f", text, "bal");
        (double Seconds, long Bytes) ofSmall = Enumerable.Range(0, 3).Select(_ => Measure.Tool("audit", small)).Order().ElementAt(1);
        (double Seconds, long Bytes) ofLarge = Measure.Tool("audit", large);

        Measure.Report("audit of a Parquet journal of 10 ticks, against ledger bal", $"{ledger.Seconds / ofSmall.Seconds:N1} times as fast ({ofSmall.Seconds:N1} s, {ledger.Seconds:N1} s)");
        Measure.Report("  of ten times the rows: time", $"{ofLarge.Seconds / ofSmall.Seconds:N1} times");
        Measure.Report("  of ten times the rows: peak memory", $"{(double)ofLarge.Bytes / ofSmall.Bytes:N2} times ({ofLarge.Bytes / 1e6:N0} MB)");
    });
}
