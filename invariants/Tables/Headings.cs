using System.Text;

namespace Crisis.Sfc.Invariants;

internal static class Headings
{
    /// <summary>A name with its invisible differences gone: ordinary spaces and, where the runtime has Unicode data, composed accents.</summary>
    public static string Tidy(string text) => Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes().Select(rune => Rune.IsWhiteSpace(rune) ? new Rune(' ') : rune)).Replace('\uFFFE', '?').Normalize();

    /// <summary>A name without what varies between hands: case, spaces and, unless kept, punctuation.</summary>
    public static string Plain(string text, bool keepMarks = false) =>
        string.Concat(Tidy(text).Where(c => char.IsLetterOrDigit(c) || (keepMarks && !char.IsWhiteSpace(c)))).ToUpperInvariant();
}
