using System.Diagnostics;

namespace Crisis.Sfc.Benchmarks;

internal static class Measure
{
    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    public static void Report(string what, string figure) => Console.WriteLine($"{what,-72} {figure}");
}
