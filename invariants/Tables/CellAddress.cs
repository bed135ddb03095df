using System.Globalization;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Invariants;

/// <summary>A cell as spreadsheets name it, such as B3. Both numbers count from 1.</summary>
internal readonly partial record struct CellAddress(int Row, int Column)
{
    public static CellAddress? Parse(string text) => Pattern().Match(text.Trim().ToUpperInvariant()) is { Success: true } match
        ? new CellAddress(int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture), match.Groups[1].Value.Aggregate(0, (number, letter) => (number * 26) + letter - 'A' + 1))
        : null;

    [GeneratedRegex(@"^\$?([A-Z]{1,3})\$?([1-9][0-9]{0,8})\z")]
    private static partial Regex Pattern();
}
