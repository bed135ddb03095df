using System.Globalization;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>A cell as spreadsheets name it, such as B3. Both numbers count from 1.</summary>
internal readonly partial record struct CellAddress(int Row, int Column)
{
    private const int Letters = 26;

    public static CellAddress? Parse(string text)
    {
        string address = text.Trim().ToUpperInvariant();
        if (!Pattern().IsMatch(address))
        {
            return null;
        }

        int firstDigit = address.AsSpan().IndexOfAnyInRange('0', '9');
        int column = 0;
        foreach (char letter in address.AsSpan(0, firstDigit).Trim('$'))
        {
            column = (column * Letters) + letter - 'A' + 1;
        }

        return new CellAddress(int.Parse(address.AsSpan(firstDigit), CultureInfo.InvariantCulture), column);
    }

    /// <summary>The cells of the rectangle that has these two at opposite corners.</summary>
    public static IEnumerable<CellAddress> Between(CellAddress one, CellAddress other)
    {
        int left = Math.Min(one.Column, other.Column);
        int right = Math.Max(one.Column, other.Column);
        for (int row = Math.Min(one.Row, other.Row); row <= Math.Max(one.Row, other.Row); row++)
        {
            for (int column = left; column <= right; column++)
            {
                yield return new CellAddress(row, column);
            }
        }
    }

    [GeneratedRegex(@"^\$?[A-Z]{1,3}\$?[1-9][0-9]{0,8}\z")]
    private static partial Regex Pattern();
}
