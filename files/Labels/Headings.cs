using System.Text;
using System.Text.RegularExpressions;
using ADRaffy.ENSNormalize;

namespace Crisis.Sfc.Files;

/// <summary>The forms in which users' names are compared.</summary>
internal static partial class Headings
{
    /// <summary>
    /// A name with its invisible differences gone: ordinary spaces, and accents composed as in Unicode's form NFC.
    /// </summary>
    public static string Tidy(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        string spaced = string.Concat(
            text.EnumerateRunes().Select(rune => Rune.IsWhiteSpace(rune) ? new Rune(' ') : rune)
        );
        return spaced.All(IsAlwaysComposed) ? spaced : ENSNormalize.NF.NFC(spaced);
    }

    /// <summary>A name without what varies between hands: case, spaces and, unless kept, punctuation.</summary>
    public static string Plain(string text, bool keepMarks = false) =>
        string.Concat(Tidy(text).Where(c => char.IsLetterOrDigit(c) || (keepMarks && !char.IsWhiteSpace(c))))
            .ToUpperInvariant();

    /// <summary>The same, without a unit in brackets at its end.</summary>
    public static string Bare(string text) => Plain(text.Split('(', '[')[0]);

    /// <summary>
    /// The words of a heading in capitals, whether spaces, punctuation or a change of case part them.
    /// </summary>
    public static string[] Words(string text) =>
        [.. Word().Matches(Tidy(text)).Select(word => word.Value.ToUpperInvariant())];

    /// <summary>
    /// Latin, Greek, Cyrillic and Chinese letters and common signs, for which the normaliser's tables need not be
    /// loaded.
    /// </summary>
    private static bool IsAlwaysComposed(char c) =>
        c
            is < '\u0300'
                or (>= '\u0391' and <= '\u0482')
                or (>= '\u2010' and <= '\u20BF')
                or '\u2212'
                or (>= '\u4E00' and <= '\u9FFF');

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+(?!\p{Ll})|\p{N}+|#")]
    private static partial Regex Word();
}
