using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>Words for a total. Any other label can mark one too, if its arithmetic shows it beyond doubt.</summary>
internal static partial class TotalLabels
{
    /// <summary>
    /// Whether a label says total and nothing else, so that it is one even where its figures are wrong.
    /// </summary>
    public static bool Is(string label) => Whole().IsMatch(label);

    /// <summary>
    /// Whether a label has a word for a total in it. That tips the scale where the arithmetic nearly fits, and is never
    /// enough.
    /// </summary>
    public static bool Mentions(string label) => Is(label) || Part().IsMatch(Headings.Tidy(label));

    [GeneratedRegex(
        @"^(grand|row|col|column)?[ _.-]*(totals?|sums?|tot|summe|gesamt|insgesamt|totale|totaal|Σ|∑)"
            + @"([ _.-]*(row|col|column|receipts|payments|income|expenditures?))?[.:]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Whole();

    [GeneratedRegex(
        @"tota[lua]|gesamt|"
            + @"\b(s[ou]mm?[aes]?|all|razem|ogółem|celkem|yhteensä|toplam|jumlah|összesen|итого|всего|σύνολο)\b"
            + @"|summe|[Σ∑]\b|∑|[合总總][计計]|합계",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Part();
}
