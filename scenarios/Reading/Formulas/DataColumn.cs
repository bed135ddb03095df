using System.Globalization;
using System.Text.RegularExpressions;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The numbers of <c>by_tick(...)</c>, whose last holds from then on, or of <c>by_agent(...)</c>, which are dealt in
/// turn.
/// </summary>
internal sealed partial record DataColumn(bool IsByTick, decimal[] Values)
{
    /// <summary>Replaces each <c>'FILE'</c> or <c>'FILE', 'COLUMN'</c> by its numbers.</summary>
    public static string Inline(string formula, Func<string, string?, IEnumerable<decimal>> read) =>
        OfFile()
            .Replace(formula, call =>
                $"{call.Groups["function"]}({string.Join(", ", read(call.Groups["file"].Value, call.Groups["column"].Success ? call.Groups["column"].Value : null).Select(value => value.ToString(CultureInfo.InvariantCulture)))})"
            );

    /// <summary>Replaces each list by a name, since a list can be far longer than a formula may be.</summary>
    public static (string Formula, Dictionary<string, DataColumn> Columns) Extract(string formula, Location location)
    {
        decimal Number(string text) =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
                ? value
                : throw new InputException(
                    location,
                    $"by_tick and by_agent take plain numbers, or 'FILE', or 'FILE', 'COLUMN', and not {InputException.Quote(text.Trim())}."
                );

        Dictionary<string, DataColumn> columns = [];
        return (
            OfNumbers()
                .Replace(formula, call =>
                {
                    string name = FormattableString.Invariant($"{call.Groups["function"]}_{columns.Count + 1}");
                    columns[name] = new DataColumn(
                        call.Groups["function"].Value == "by_tick",
                        [.. call.Groups["numbers"].Value.Split(',').Select(Number)]
                    );
                    return name;
                }),
            columns
        );
    }

    /// <summary>Both count from 1.</summary>
    public decimal At(int agent, int tick) =>
        Values[IsByTick ? Math.Clamp(tick - 1, 0, Values.Length - 1) : (agent - 1) % Values.Length];

    [GeneratedRegex(
        """\b(?<function>by_tick|by_agent)\(\s*['"](?<file>[^'"]+)['"]\s*(,\s*['"](?<column>[^'"]+)['"]\s*)?\)"""
    )]
    private static partial Regex OfFile();

    [GeneratedRegex(@"\b(?<function>by_tick|by_agent)\((?<numbers>[^()]*)\)")]
    private static partial Regex OfNumbers();
}
