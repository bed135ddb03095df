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
    ["jobs"] = ExperimentBenchmarks.Jobs,
    ["runs"] = ExperimentBenchmarks.Runs,
    ["memory"] = EconomyBenchmarks.Memory,
};

if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Name any of: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

Console.WriteLine($"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores");
Console.WriteLine($"The floor makes {1e-6 / Floor.Seconds():N0} million payments a second.");
foreach (string name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    benchmarks[name]();
}

return 0;
