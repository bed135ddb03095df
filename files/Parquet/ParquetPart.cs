using Parquet.Meta;

namespace Crisis.Sfc.Files;

/// <summary>One Parquet file, open: its columns, its row groups and their cells.</summary>
internal sealed class ParquetPart : IDisposable
{
    private readonly string path;
    private readonly BinaryReader file;
    private readonly FileMetaData footer;

    public ParquetPart(string path)
    {
        this.path = path;
        file = new BinaryReader(new BufferedStream(InputFiles.Open(path)));
        try
        {
            footer = ParquetTable.Guarded(path, () => ParquetFooter.Read(file.BaseStream));
            Columns = ParquetTable.Guarded(path, () => ParquetColumn.AllOf(footer.Schema));
            RowCount = ParquetTable.Guarded(path, () => footer.RowGroups.Sum(RowsOf));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public List<ParquetColumn> Columns { get; }

    public long RowCount { get; }

    public IEnumerable<RowGroup> Groups => footer.RowGroups.Where(group => group.NumRows > 0);

    public string? Metadata(string key) => footer.KeyValueMetadata?.Find(pair => pair.Key == key)?.Value;

    /// <summary>
    /// A cell for each row of the group. Those that cannot be read say why, and damage refuses the file.
    /// </summary>
    public IEnumerable<Cell> Cells(RowGroup group, ParquetColumn column)
    {
        using IEnumerator<Cell> cells = Decode(group, column).GetEnumerator();
        Cell? unreadable = null;
        for (long row = 0; row < group.NumRows; row++)
        {
            unreadable ??= Advance(cells, column);
            yield return unreadable ?? cells.Current;
        }
    }

    public void Dispose() => file.Dispose();

    private static long RowsOf(RowGroup group)
    {
        bool hasValues = group.Columns.Exists(chunk => chunk.MetaData?.NumValues > 0);
        return group.NumRows > 0 || !hasValues
            ? group.NumRows
            : throw new InvalidDataException("a row group has values but no rows.");
    }

    /// <summary>Moves to the next cell, or gives the one that stands for all the rest.</summary>
    private Cell? Advance(IEnumerator<Cell> cells, ParquetColumn column)
    {
        try
        {
            return cells.MoveNext() ? null : throw new InvalidDataException("it has fewer values than rows.");
        }
        catch (NotSupportedException error)
        {
            return column.Unreadable($"{error.Message}, which cannot be read.");
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            string cause = $"in the column {InputException.Quote(column.Path)}, {error.Message}";
            throw new InputException(new Location(path), $"it is not a readable Parquet table: {cause}", error);
        }
    }

    private IEnumerable<Cell> Decode(RowGroup group, ParquetColumn column)
    {
        if (column.Collection is { } collection)
        {
            throw new NotSupportedException($"holds {collection}");
        }

        ColumnMetaData chunk = group.Columns[column.Chunk] switch
        {
            { CryptoMetadata: not null } => throw new NotSupportedException("is encrypted"),
            { FilePath.Length: > 0 } => throw new NotSupportedException("is kept in another file"),
            { MetaData: { } stored } when stored.NumValues == group.NumRows && stored.Type == column.Element.Type =>
                stored,
            _ => throw new InvalidDataException("the type or number of values is not the one stated."),
        };
        foreach (Cell cell in new ParquetChunk(file, chunk, column).Cells())
        {
            yield return cell;
        }
    }
}
