using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using System.Text;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Holds every built-in scenario to the results in <c>PinnedRuns.tsv</c>, so that no change alters a run unnoticed.
/// <c>UPDATE_PINS=1</c> rewrites the table.
/// </summary>
public class PinnedRunTests
{
    private const string Heading = "scenario\tfigure\tvalue";

    private static readonly string Table = Repository.In("tests/Unit/Scenarios/PinnedRuns.tsv");

    public static TheoryData<string> Scenarios => [.. Scenario.BuiltIn];

    private static bool IsUpdating => Environment.GetEnvironmentVariable("UPDATE_PINS") == "1";

    [Fact]
    public void Every_built_in_scenario_has_one_short_run_and_a_pin()
    {
        string[] builtIn = [.. Scenario.BuiltIn.Order(StringComparer.Ordinal)];

        Assert.Equal(builtIn, ShortRuns.All.Select(run => run.Name).Order(StringComparer.Ordinal));
        if (!IsUpdating)
        {
            Assert.Equal(builtIn, PinnedLines().Select(ScenarioOf).Distinct());
        }
    }

    [PinnedPlatformTheory]
    [MemberData(nameof(Scenarios))]
    public void A_short_run_gives_its_pinned_results(string name)
    {
        ShortRun run = ShortRuns.Of(name);

        List<SeriesRow> rows = run.Load().Series(out RunResult result);

        string[] lines = [.. Figures(result, rows[^1]).Select(figure => $"{name}\t{figure}")];
        if (IsUpdating)
        {
            Pin(name, lines);
        }

        Assert.All(run.Procedures, procedure =>
            Assert.Contains(procedure, result.Resolutions.Select(totals => totals.Procedure))
        );
        Assert.Empty(result.Undeclared);
        Assert.Equal(PinnedLines().Where(line => ScenarioOf(line) == name), lines);
    }

    private static IEnumerable<string> Figures(RunResult result, SeriesRow last)
    {
        yield return $"digest\t{result.Digest}";
        yield return string.Create(CultureInfo.InvariantCulture, $"entries\t{result.Entries}");
        foreach (ResolutionTotals totals in result.Resolutions)
        {
            yield return string.Create(CultureInfo.InvariantCulture, $"resolutions.{totals.Procedure}\t{totals.Count}");
        }

        // A learner's weights show a change in its arithmetic long before its choices do.
        foreach ((string file, string text) in result.Files)
        {
            yield return $"sha256.{file}\t{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}";
        }

        foreach (string series in last.Names)
        {
            yield return $"series.{series}\t{last.Format(series)}";
        }
    }

    private static string ScenarioOf(string line) => line[..line.IndexOf('\t', StringComparison.Ordinal)];

    private static string[] PinnedLines() => File.ReadAllLines(Table)[1..];

    private static void Pin(string name, string[] lines)
    {
        IEnumerable<string> others = PinnedLines()
            .Where(line => ScenarioOf(line) != name && Scenario.BuiltIn.Contains(ScenarioOf(line)));
        File.WriteAllLines(Table, [Heading, .. others.Concat(lines).OrderBy(ScenarioOf, StringComparer.Ordinal)]);
    }

    /// <summary>
    /// The last bit of exp, log and pow depends on the C library, and in glibc on fused multiply-add. This skips in CI
    /// too.
    /// </summary>
    private sealed class PinnedPlatformTheoryAttribute : TheoryAttribute
    {
        public PinnedPlatformTheoryAttribute()
        {
            bool isMusl = RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal);
            if (!OperatingSystem.IsLinux() || isMusl || !Fma.X64.IsSupported)
            {
                Skip = "the results are pinned for linux-x64 with fused multiply-add only";
            }
        }
    }
}
