using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>
/// Recognises a memo line: one that its author marked as information beside the accounts, by a word or by square
/// brackets.
/// </summary>
internal static partial class Memos
{
    public static bool IsCalledSo(Line line) => Array.Exists(line.Labels, Label().IsMatch);

    /// <summary>
    /// Whether a line is headed as what its author found left over. No arithmetic tells that from an account which
    /// takes it up.
    /// </summary>
    public static bool IsCalledCheck(Line line) => Array.Exists(line.Labels, Check().IsMatch);

    /// <summary>
    /// Whether all of a line's figures stand in square brackets, as Godley and Lavoie print their memo items.
    /// </summary>
    public static bool HasBracketedFigures(Axis axis, Line line)
    {
        IEnumerable<Line> crossing = axis.Across.Lines.Where(across => !axis.IsBlank(line, across));
        List<Cell> filled = [.. crossing.Select(across => axis.Cell(line, across))];
        static bool IsBracketed(Cell cell) => cell.Text is ['[', .., ']'];
        return filled.Exists(IsBracketed) && filled.TrueForAll(cell => IsBracketed(cell) || cell.Text is "0" or "-");
    }

    [GeneratedRegex(
        @"^\[.*\]$|\(memo|^\W*(memo(randum)?|of which|o/w|addend(um|a)|notes?\s*:"
            + @"|pro memoria|pour mémoire|p\.m\.|nachrichtlich|darunter|davon|dont)(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();

    [GeneratedRegex(
        @"^((sum |row |column )?check( ?sum)?|chk|diff(erence|erenz|érence)?|gap|control|contrôle|kontrolle|écart)\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Check();
}
