using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>Prints what a check found, and what it left unchecked.</summary>
internal sealed class CheckOutput(CheckResult result, CheckOptions options)
{
    private const int Shown = 20;
    private const int PlacesShown = 8;
    private const int KindsInHeadline = 3;

    public JsonObject Json { get; } =
        new()
        {
            ["consistent"] = Decided(result),
            ["tolerance"] = RunJson.Exact(result.Tolerance),
            ["tolerance_is_relative"] = options.Tolerance is null,
            ["rounding_tolerance"] = result.RoundingTolerance is { } passing ? RunJson.Exact(passing) : null,
            ["checked"] = result.Checked,
            ["not_checked"] = result.UncheckedCount,
            ["largest_gap"] = RunJson.Exact(result.LargestGap),
            ["first_failure"] = result.FirstFailure is { } first ? FindingsOutput.Json(first, nameKey: "check") : null,
            ["findings"] = RunJson.Array(result.Findings, finding => FindingsOutput.Json(finding, nameKey: "check")),
            ["unchecked"] = RunJson.Array(result.Unchecked, omission => new JsonObject
            {
                ["check"] = omission.Check,
                ["where"] = omission.Where,
                ["why"] = omission.Why,
            }),
            ["warnings"] = RunJson.Array(result.Warnings, warning => warning),
            ["notes"] = RunJson.Array(result.Notes, note => note),
        };

    /// <summary>What the headline says of the file before its count of identities.</summary>
    public string Size { get; init; } = "";

    /// <summary>Prints whatever else stands above the headline.</summary>
    public Action<IAnsiConsole> More { get; set; } = _ => { };

    public ExitCode Report(Terminal terminal, bool isStrict)
    {
        foreach (string warning in result.Warnings)
        {
            terminal.Warn(Tables.Printable(warning));
        }

        bool failsStrictly = isStrict && result.UncheckedCount > 0;
        terminal.Print(() => Json, console => Print(console, failsStrictly));
        return result.Consistent && !failsStrictly ? ExitCode.Consistent : ExitCode.Inconsistent;
    }

    private static bool? Decided(CheckResult result) =>
        result.Verdict == CheckVerdict.NotChecked ? null : result.Consistent;

    private void Print(IAnsiConsole console, bool failsStrictly)
    {
        console.WriteLine(Tables.Printable($"Read as: {string.Join("; ", result.Notes)}") + "\n");
        FindingsOutput.Print(console, InReadingOrder(), Shown);
        PrintOmissions(console);
        if (result.RoundingTolerance is { } passing)
        {
            console.WriteLine($"The gaps look like the file's own rounding: --tolerance {passing} would pass.");
        }

        More(console);
        string strictly = failsStrictly && result.Consistent ? ", which --strict does not allow" : "";
        string details = Tables.Printable($"{Size}{Counts()}{Unchecked()}{strictly}");
        console.Verdict(Decided(result), details, undecided: "Not checked");
    }

    /// <summary>
    /// Where findings have a place in time, the first failure leads: the later ones may only follow from it.
    /// </summary>
    private IReadOnlyList<Finding> InReadingOrder() =>
        result.FirstFailure is { } first && (first.Tick is not null || first.Time is not null)
            ? [.. Findings.InOrderOfTime(result.Findings.Append(first).Distinct())]
            : result.Findings;

    private string Counts() =>
        result.Verdict == CheckVerdict.NotChecked
            ? "nothing that could have failed was examined"
            : $"{result.Findings.Count:N0} of {result.Checked:N0} identities fail, largest gap {result.LargestGap}";

    /// <summary>
    /// One omission can stand for every agent or every entry, so the headline says what as well as how many.
    /// </summary>
    private string Unchecked()
    {
        static string Describe(IGrouping<string, Omission> same) =>
            same.Count() == 1 ? $"{same.Key}: {same.First().Where}" : $"{same.Key}: {same.Count():N0} places";

        List<IGrouping<string, Omission>> kinds = [.. result.Unchecked.GroupBy(omission => omission.Check)];
        string more = kinds.Count > KindsInHeadline ? "; …" : "";
        string first = string.Join("; ", kinds.Take(KindsInHeadline).Select(Describe));
        return kinds.Count == 0 ? "" : $"; {result.UncheckedCount:N0} not checked ({first}{more})";
    }

    private void PrintOmissions(IAnsiConsole console)
    {
        List<IGrouping<string, Omission>> byCause = [.. result.Unchecked.GroupBy(omission => omission.Why)];
        foreach (IGrouping<string, Omission> same in byCause.Take(Shown))
        {
            string places = string.Join(
                ", ",
                same.Take(PlacesShown).Select(omission => $"{omission.Check} ({omission.Where})")
            );
            string more = same.Count() > PlacesShown ? $" and {same.Count() - PlacesShown:N0} more" : "";

            // What follows a semicolon is the remedy.
            string[] cause = same.Key.Split("; ", 2);
            console.WriteLine(Tables.Printable($"Not checked, as {cause[0]}: {places}{more}"));
            foreach (string remedy in cause.Skip(1))
            {
                console.WriteLine("  " + Tables.Printable(remedy));
            }
        }

        if (byCause.Count > Shown)
        {
            console.WriteLine(
                $"and {byCause.Skip(Shown).Sum(same => same.Count()):N0} more not checked; --json lists them all"
            );
        }
    }
}
