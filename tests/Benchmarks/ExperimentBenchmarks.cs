namespace Crisis.Sfc.Benchmarks;

internal static class ExperimentBenchmarks
{
    /// <summary>
    /// Whole processes. A virtual machine does not always get both its cores, so two separate processes show what it
    /// had to give.
    /// </summary>
    public static void Jobs() =>
        Measure.InScratchFolder(folder =>
        {
            double Sweep(int runs, int jobs) =>
                Measure
                    .Tool(
                        "sweep",
                        "crisis/master",
                        "--ticks",
                        "300",
                        "--runs",
                        $"{runs}",
                        "--jobs",
                        $"{jobs}",
                        "--out",
                        Path.Combine(folder, Path.GetRandomFileName())
                    )
                    .Seconds;

            double one = Sweep(20, 1);
            double two = Sweep(20, 2);
            double apart = Measure.Seconds(() => Parallel.For(0, 2, _ => Sweep(10, 1)));
            Measure.Report(
                "sweep of 20 runs, two jobs against one",
                $"{one / two:N2} times as fast ({two:N1} s, {one:N1} s)"
            );
            Measure.Report("  two processes with half the runs each, against one", $"{one / apart:N2} times as fast");
        });

    public static void Runs() =>
        Measure.InScratchFolder(folder =>
        {
            long Peak(int runs) =>
                Measure
                    .Tool(
                        "sweep",
                        "crisis/master",
                        "--set",
                        "households.count=20",
                        "--set",
                        "firms.count=3",
                        "--ticks",
                        "20",
                        "--runs",
                        $"{runs}",
                        "--out",
                        Path.Combine(folder, $"{runs}")
                    )
                    .Bytes;

            long few = Peak(1000);
            long many = Peak(10_000);
            Measure.Report(
                "sweep of 10,000 runs against 1,000: peak memory",
                $"{(double)many / few:N2} times ({many / 1e6:N0} MB)"
            );
        });
}
