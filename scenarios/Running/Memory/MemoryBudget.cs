using System.Globalization;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The memory that this process may use. Only a run that surely cannot fit is refused; one that may not fit gets a
/// note.
/// </summary>
/// <param name="Available">
/// In bytes: the heap's limit if it has one, as it does in a container, and otherwise the machine's memory.
/// </param>
/// <param name="Ceiling">The bytes that no run can pass, even by swapping.</param>
internal sealed record MemoryBudget(double Available, double Ceiling)
{
    private const double Kibibyte = 1024;
    private const double Megabyte = 1e6;
    private const double Gigabyte = 1e9;

    // What the tool takes beside its runs, most of it to write a report.
    private const double ToolsOwn = 30 * Megabyte;

    public static MemoryBudget OfProcess { get; } = Measure();

    /// <exception cref="InputException">It cannot fit.</exception>
    public void Require(Footprint run, string name)
    {
        if (run.Least > Ceiling)
        {
            throw new InputException(
                new Location(name),
                $"a run needs about {Show(run.Likely)} of memory, and at least {Show(run.Least)}, "
                    + $"but {Show(Available)} is available. Use fewer agents, or give it more memory."
            );
        }
    }

    public void Require(Scenario scenario) => Require(Footprint.Of(scenario), scenario.Name);

    /// <summary>
    /// How many such runs to make at a time: <paramref name="jobs"/>, or fewer if so many are unlikely to fit.
    /// </summary>
    /// <exception cref="InputException">Not even one can fit.</exception>
    public int Admit(Footprint run, string name, int jobs, Action<string> note)
    {
        Require(run, name);
        string estimate = $"a run needs about {Show(run.Likely)} of memory, and {Show(Available)} is available";
        double room = Available - ToolsOwn;
        if (run.Likely > room)
        {
            note($"{estimate}, so it may run out.");
        }

        // An economy that has not been measured has a footprint of zero.
        double runsInRoom = room / Math.Max(run.Likely, 1);
        int fitting = (int)Math.Clamp(runsInRoom, 1, jobs);
        if (fitting < jobs)
        {
            note($"{estimate}, so --jobs is lowered from {jobs} to {fitting}.");
        }

        return fitting;
    }

    private static string Show(double bytes) =>
        bytes < Gigabyte
            ? FormattableString.Invariant($"{bytes / Megabyte:N0} MB")
            : FormattableString.Invariant($"{bytes / Gigabyte:N1} GB");

    private static MemoryBudget Measure()
    {
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        bool isHardLimit = GC.GetConfigurationVariables().GetValueOrDefault("GCHeapHardLimit") is long and > 0;
        return new MemoryBudget(available, isHardLimit ? available : available + Swap());
    }

    /// <summary>Only Linux has a set amount. Other systems add swap as it is needed.</summary>
    private static double Swap()
    {
        const string Figures = "/proc/meminfo";
        IEnumerable<string> lines = File.Exists(Figures) ? File.ReadLines(Figures) : [];
        string? line = lines.FirstOrDefault(text => text.StartsWith("SwapTotal:", StringComparison.Ordinal));
        return line?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, string kibibytes, "kB"]
            ? Kibibyte * double.Parse(kibibytes, CultureInfo.InvariantCulture)
            : double.PositiveInfinity;
    }
}
