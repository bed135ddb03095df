using System.Diagnostics;
using System.Runtime.InteropServices;
using Crisis.Sfc.Benchmarks;

OrderedDictionary<string, Action> benchmarks = new()
{
    ["payment"] = LedgerBenchmarks.Payment,
    ["tick"] = EconomyBenchmarks.Crisis,
    ["verify"] = EconomyBenchmarks.Verification,
    ["scale"] = EconomyBenchmarks.Scale,
    ["million"] = EconomyBenchmarks.Million,
    ["eurace"] = EconomyBenchmarks.Eurace,
    ["krug"] = EconomyBenchmarks.Krug,
    ["learning"] = EconomyBenchmarks.Learning,
    ["parquet"] = JournalBenchmarks.Parquet,
    ["audit"] = JournalBenchmarks.Audit,
    ["check"] = CheckBenchmarks.Journals,
    ["jobs"] = ExperimentBenchmarks.Jobs,
    ["runs"] = ExperimentBenchmarks.Runs,
    ["memory"] = EconomyBenchmarks.Memory,
    ["footprint"] = FootprintBenchmarks.Estimates,
};

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Name any of: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

if (args is [string only])
{
    Console.WriteLine(
        $"{only}: {RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores, {1e-6 / Floor.Seconds():N0} million floor payments a second"
    );
    benchmarks[only]();
    return 0;
}

// Each in a process of its own, so that none inherits another's heap or compiled code.
return (args.Length > 0 ? args : [.. benchmarks.Keys]).Max(name =>
{
    using Process alone = Process.Start("dotnet", [typeof(Floor).Assembly.Location, name]);
    alone.WaitForExit();
    return alone.ExitCode;
});
