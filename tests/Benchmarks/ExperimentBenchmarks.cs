namespace Crisis.Sfc.Benchmarks;

internal static class ExperimentBenchmarks
{
    private const int Rounds = 3;

    /// <summary>Whole processes. A virtual machine does not always get both its cores, so the floor's own speed-up is shown too.</summary>
    public static void Jobs() => Measure.InScratchFolder(folder =>
    {
        double Sweep(int jobs) => Measure.Tool("sweep", "crisis/master", "--ticks", "200", "--runs", "12", "--jobs", $"{jobs}", "--out", Path.Combine(folder, Path.GetRandomFileName())).Seconds;
        double Floors(int jobs) => Measure.Seconds(() => Parallel.For(0, 20, new ParallelOptions { MaxDegreeOfParallelism = jobs }, _ => Floor.Seconds()));

        (double Sweep, double Floor)[] ratios = [.. Enumerable.Range(0, Rounds).Select(_ => (Sweep(1) / Sweep(2), Floors(1) / Floors(2)))];
        Measure.Report("sweep of 12 runs, two jobs against one", $"{Measure.Median(ratios.Select(round => round.Sweep)):N2} times as fast");
        Measure.Report("  the floor on two threads against one", $"{Measure.Median(ratios.Select(round => round.Floor)):N2} times as fast");
    });

    public static void Runs() => Measure.InScratchFolder(folder =>
    {
        long Peak(int runs) => Measure.Tool(
            "sweep", "crisis/master", "--set", "households.count=20", "--set", "firms.count=3", "--ticks", "20", "--runs", $"{runs}", "--out", Path.Combine(folder, $"{runs}")).Bytes;

        (long few, long many) = (Peak(1000), Peak(10_000));
        Measure.Report("sweep of 10,000 runs against 1,000: peak memory", $"{(double)many / few:N2} times ({many / 1e6:N0} MB)");
    });
}
