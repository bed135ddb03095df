namespace Crisis.Sfc.Invariants;

internal static class Headings
{
    /// <summary>A name without what varies between hands: case, spaces and, unless kept, punctuation.</summary>
    public static string Plain(string text, bool keepMarks = false) =>
        string.Concat(text.Where(c => char.IsLetterOrDigit(c) || (keepMarks && !char.IsWhiteSpace(c)))).ToUpperInvariant();
}
