using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>The ways in which people write a number: with signs, brackets, currencies and grouped digits.</summary>
internal static partial class NumberText
{
    /// <summary>In characters. Longer text is no number, and is kept from the patterns.</summary>
    private const int LongestNumber = 400;

    /// <summary>In characters: the 29 digits of the largest decimal.</summary>
    private const int LongestSimple = 29;

    public static bool HasMark(string text) => text.AsSpan().ContainsAny('.', ',');

    /// <summary>Digits with at most a minus and one point, which is most cells and needs no pattern.</summary>
    public static bool IsSimple(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text.StartsWith('-') ? text[1..] : text;
        if (digits.Length is 0 or > LongestSimple)
        {
            return false;
        }

        int point = digits.IndexOfAnyExceptInRange('0', '9');
        return point < 0
            || (point > 0 && digits[point] == '.' && !digits[(point + 1)..].ContainsAnyExceptInRange('0', '9'));
    }

    public static bool IsZeroDash(string text) => text.Trim('$', '€', '£', ' ') is "-" or "–" or "—" or "−";

    public static bool HasSignificantDigit(ReadOnlySpan<char> text)
    {
        int exponent = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> mantissa = exponent < 0 ? text : text[..exponent];
        return mantissa.ContainsAnyInRange('1', '9');
    }

    /// <summary>The decimal mark of a number that can be read with only one; otherwise null.</summary>
    public static char? OnlyMark(string text)
    {
        if (!HasMark(text))
        {
            return null;
        }

        return (Canonical(text, '.'), Canonical(text, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };
    }

    /// <summary>The number with a decimal point and no grouping, or null if it is none under this mark.</summary>
    public static string? Canonical(string text, char mark)
    {
        Match parts = text.Length > LongestNumber ? Match.Empty : Signed().Match(text);
        string digits = parts.Groups["digits"].Value;
        int signs = parts.Groups["sign"].Captures.Count;
        bool bracketsMatch = text.StartsWith('(') == text.EndsWith(')');
        Regex grouping = mark == '.' ? WithPoint() : WithComma();
        if (!parts.Success || signs > 1 || !bracketsMatch || !grouping.IsMatch(digits))
        {
            return null;
        }

        string sign = signs == 1 && parts.Groups["sign"].Value != "+" ? "-" : "";
        string plain = string.Concat(digits.Where(c => char.IsAsciiDigit(c) || c == mark)).Replace(mark, '.');
        string exponent = parts.Groups["exponent"].Value.Replace('−', '-');
        return sign + plain + exponent;
    }

    /// <summary>A minus may be a bracket, or stand on either side of a currency's sign, or at the end.</summary>
    [GeneratedRegex(
        @"^(?<sign>\()?(?<sign>[-+−–])?[$€£]?\s?(?<sign>[-−–])?"
            + @"(?<digits>[0-9.,](?:[0-9.,'’\s]*[0-9.,])?)"
            + @"(?<exponent>[eE][-+−]?[0-9]{1,3})?"
            + @"\s?[$€£]?(?<sign>-)?\)?\z"
    )]
    private static partial Regex Signed();

    /// <summary>
    /// Groups of three, or of two and a last three as in India. A grouped number never starts with a zero.
    /// </summary>
    [GeneratedRegex(
        @"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([,'’\s])[0-9]{3}(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})"
            + @"(?:\.[0-9]*)?|\.[0-9]+)\z"
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([.'’\s])[0-9]{3}(?:\1[0-9]{3})*)(?:,[0-9]+)?|,[0-9]+)\z")]
    private static partial Regex WithComma();
}
