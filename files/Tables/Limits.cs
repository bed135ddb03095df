namespace Crisis.Sfc.Files;

/// <summary>Bounds on users' files, so that a mistaken or hostile one is refused quickly.</summary>
internal static class Limits
{
    /// <summary>Characters in one cell.</summary>
    public const int FieldLength = 10_000;

    /// <summary>Bytes in one row of text: 4 MB.</summary>
    public const int RowBytes = 4 << 20;

    /// <summary>Characters in a text file that is read whole.</summary>
    public const int TextLength = 4_000_000;

    /// <summary>Columns in a table: as many as an xlsx sheet has.</summary>
    public const int Columns = 16_384;

    /// <summary>Cells in a table that is held in memory.</summary>
    public const int MatrixCells = 25_000_000;

    /// <summary>Bytes in a workbook, packed or unpacked: 256 MB.</summary>
    public const long WorkbookBytes = 256L << 20;
}
