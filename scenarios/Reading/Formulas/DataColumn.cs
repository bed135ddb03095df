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
    public const string ByTick = "by_tick";
    public const string ByAgent = "by_agent";

    /// <summary>Replaces each <c>'FILE'</c> or <c>'FILE', 'COLUMN'</c> by its numbers.</summary>
    /// <param name="formula">A formula as the user wrote it.</param>
    /// <param name="read">Gives the numbers of a file, from a column if one is named.</param>
    public static string Inline(string formula, Func<string, string?, IEnumerable<decimal>> read)
    {
        string WithNumbers(Match call)
        {
            Group column = call.Groups["column"];
            IEnumerable<decimal> values = read(call.Groups["file"].Value, column.Success ? column.Value : null);
            string numbers = string.Join(", ", values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
            return $"{call.Groups["function"]}({numbers})";
        }

        return OfFile().Replace(formula, WithNumbers);
    }

    /// <summary>Replaces each list by a name, since a list can be far longer than a formula may be.</summary>
    public static (string Formula, Dictionary<string, DataColumn> Columns) Extract(string formula, Location location)
    {
        Dictionary<string, DataColumn> columns = [];
        string SetAside(Match call)
        {
            string function = call.Groups["function"].Value;
            string[] numbers = call.Groups["numbers"].Value.Split(',');
            decimal[] values = Array.ConvertAll(numbers, text => Number(text, location));
            string name = FormattableString.Invariant($"{function}_{columns.Count + 1}");
            columns[name] = new DataColumn(IsByTick: function == ByTick, values);
            return name;
        }

        string withNames = OfNumbers().Replace(formula, SetAside);
        return (withNames, columns);
    }

    /// <summary>The number for an agent and a tick, which both count from 1.</summary>
    public decimal At(int agent, int tick)
    {
        int index = IsByTick ? Math.Clamp(tick - 1, 0, Values.Length - 1) : (agent - 1) % Values.Length;
        return Values[index];
    }

    private static decimal Number(string text, Location location)
    {
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value))
        {
            return value;
        }

        throw new InputException(
            location,
            "by_tick and by_agent take plain numbers, or 'FILE', or 'FILE', 'COLUMN', "
                + $"and not {InputException.Quote(text.Trim())}."
        );
    }

    [GeneratedRegex(
        """\b(?<function>by_tick|by_agent)\(\s*['"](?<file>[^'"]+)['"]\s*(,\s*['"](?<column>[^'"]+)['"]\s*)?\)"""
    )]
    private static partial Regex OfFile();

    [GeneratedRegex(@"\b(?<function>by_tick|by_agent)\((?<numbers>[^()]*)\)")]
    private static partial Regex OfNumbers();
}
