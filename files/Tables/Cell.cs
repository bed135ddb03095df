using System.Globalization;

namespace Crisis.Sfc.Files;

/// <summary>What the file itself says that a cell is.</summary>
internal enum CellKind : byte
{
    /// <summary>Text, which may still spell a number.</summary>
    Text,

    /// <summary>A number, written with a decimal point.</summary>
    Number,

    /// <summary>A number that the file kept in 32 bits or fewer, and so to about seven digits.</summary>
    ShortFloat,

    /// <summary>
    /// A value that cannot be read truly. The text says why, and whoever uses the cell refuses the file with that
    /// cause.
    /// </summary>
    Unreadable,
}

/// <summary>A cell's text, trimmed.</summary>
/// <param name="Text">Empty for a blank cell.</param>
/// <param name="Kind">What the file says that it is.</param>
internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static readonly Cell Blank = new("");

    public bool IsBlank => Text.Length == 0;

    /// <summary>Whether the file itself says that it is a number, as workbooks do.</summary>
    public bool IsNumber => Kind is CellKind.Number or CellKind.ShortFloat;

    /// <summary>
    /// An unreadable cell counts, so that its row or column is never taken for a note and passed over.
    /// </summary>
    public bool LooksNumeric => Kind != CellKind.Text || NumberReader.LooksNumeric(Text);

    public bool IsText => !IsBlank && !LooksNumeric;

    /// <summary>Text that is no mark for a missing value either.</summary>
    public bool IsWord => IsText && !NumberReader.IsMissing(this) && !NumberReader.IsDots(this);

    /// <summary>A number other than the dash that stands for zero.</summary>
    public bool IsFigure => Kind != CellKind.Text || (Text.AsSpan().ContainsAnyInRange('0', '9') && LooksNumeric);

    /// <summary>Its value, if it is written as a whole number.</summary>
    public long? Whole =>
        decimal.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value)
        && Math.Abs(value) < 1e18m
            ? (long)value
            : null;

    public bool IsYear => Whole is >= 1800 and <= 2200;

    /// <summary>Text without the padding that cannot be seen.</summary>
    public static Cell Trimmed(string text)
    {
        ReadOnlySpan<char> rest = text;
        while (rest is [var first, ..] && IsPadding(first))
        {
            rest = rest[1..];
        }

        while (rest is [.., var last] && IsPadding(last))
        {
            rest = rest[..^1];
        }

        return new Cell(rest.Length == text.Length ? text : rest.ToString());
    }

    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF' or '\u001A';
}
