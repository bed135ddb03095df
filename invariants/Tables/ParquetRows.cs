namespace Crisis.Sfc.Invariants;

/// <summary>A user's Parquet file or folder as rows of cells.</summary>
internal sealed class ParquetRows(string path, Action<string> note)
{
    /// <summary>So many first records come with all their cells, whatever is kept.</summary>
    public const int RowsWhole = 1000;

    private HashSet<int>? kept;

    /// <summary>Any one Parquet file in a folder, or null if it has none.</summary>
    public static string? FirstPartIn(string folder) => ParquetTable.PartsIn(folder).FirstOrDefault();

    /// <summary>Says which columns will be used. In records not yet read, the other cells may be blank.</summary>
    public void Keep(IEnumerable<int> columns) => kept = [.. kept ?? [], .. columns];

    /// <summary>A row of headings, as line 0, and then the records, numbered from 1.</summary>
    public IEnumerable<Row> Read()
    {
        string[] parts = Directory.Exists(path) ? ParquetTable.PartsIn(path) : [path];
        if (parts.Length > 1)
        {
            note($"{parts.Length} parts");
        }

        return ParquetTable.Rows(parts);
    }
}
