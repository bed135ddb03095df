namespace Crisis.Sfc.Invariants;

/// <summary>Settles what a table file leaves ambiguous.</summary>
public sealed record TableOptions
{
    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The cells to read, labels included, as in <c>B3:M14</c>.</summary>
    public string? Range { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// Whether <c>NA</c> and the like mean an empty cell, in a matrix or a column of debits or credits. By default they are refused
    /// there, since they may mean that the figure is unknown.
    /// </summary>
    public bool NaAsEmpty { get; init; }
}

/// <summary>Bounds on users' files, so that a mistaken or hostile one is refused quickly.</summary>
internal static class Limits
{
    public const int FieldLength = 10_000;
    public const int RowBytes = 4 << 20;
    public const int TextLength = 4_000_000;
    public const int Columns = 16_384;
    public const int MatrixCells = 25_000_000;
    public const long WorkbookBytes = 256L << 20;
}
