namespace Crisis.Sfc.Files;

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
