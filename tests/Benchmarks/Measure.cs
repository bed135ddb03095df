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

    public static (double Seconds, long Bytes) Tool(params string[] args) =>
        Process("dotnet", [Path.Combine(AppContext.BaseDirectory, "crisis-sfc.dll"), .. args]);

    /// <summary>A program's wall time and peak resident memory.</summary>
    public static (double Seconds, long Bytes) Process(string program, params string[] args)
    {
        long peak = 0;
        double seconds = Seconds(() =>
        {
            using Process process = System.Diagnostics.Process.Start(
                new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            (_, Task<string> errors) = (
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            );
            while (!process.WaitForExit(50))
            {
                peak = Math.Max(peak, PeakOf(process));
            }

            if (process.ExitCode != 0)
            {
                throw new InvalidOperationException($"{program} failed: {errors.Result}");
            }
        });
        return (seconds, peak);
    }

    public static void InScratchFolder(Action<string> work)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("crisis-sfc-");
        try
        {
            work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static void Report(string what, string figure) => Console.WriteLine($"{what, -72} {figure}");

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
