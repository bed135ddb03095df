using Parquet.Meta;

namespace Crisis.Sfc.Files;

/// <summary>A user's Parquet file or folder as rows of cells. Parts are joined by the names of their columns.</summary>
internal sealed class ParquetRows(string path, Action<string> note)
{
    private const int NamesNoted = 5;

    private HashSet<int>? kept;

    /// <summary>Any one Parquet file in a folder, or null if it has none.</summary>
    public static string? FirstPartIn(string folder)
    {
        string? first = new ParquetFolder(folder).Parts.Select(part => part.Path).FirstOrDefault();

        // The caller knows a format by its first bytes, and would read this one file as text.
        if (first is not null && !ParquetFolder.StartsAsParquet(first))
        {
            throw new InputException(
                new Location(first),
                "it is not a readable Parquet table: it does not start as one."
            );
        }

        return first;
    }

    /// <summary>Says which columns will be used. In records not yet read, the other cells may be blank.</summary>
    public void Keep(IEnumerable<int> columns) => kept = [.. kept ?? [], .. columns];

    /// <summary>A row of headings, as line 0, and then the records, numbered from 1.</summary>
    public IEnumerable<Row> Read()
    {
        if (!Directory.Exists(path))
        {
            return Rows([new PartFile(path, Keys: [])]);
        }

        var folder = new ParquetFolder(path);
        if (folder.Parts.Count > 1)
        {
            note($"{folder.Parts.Count} parts");
        }

        if (folder.LeftOut.Count > 0)
        {
            string names = string.Join(", ", folder.LeftOut.Take(NamesNoted).Select(InputException.Quote));
            string more = folder.LeftOut.Count > NamesNoted ? $" and {folder.LeftOut.Count - NamesNoted} more" : "";
            note($"not read as parts: {names}{more}");
        }

        return Rows(folder.Parts);
    }

    /// <summary>A field of a struct goes by its own name, unless another column has that name too.</summary>
    private static Cell[] Headings(List<PartColumn> columns)
    {
        Dictionary<string, int> uses = columns.CountBy(column => column.Name).ToDictionary();
        string NameOf(PartColumn column) => uses[column.Name] > 1 ? column.Key.Path : column.Name;
        Cell Heading(PartColumn column) =>
            PandasIndex.IsUnnamed(column.Key.Path) ? Cell.Blank : new Cell(NameOf(column).Trim());
        return [.. columns.Select(Heading)];
    }

    private IEnumerable<Row> Rows(List<PartFile> parts)
    {
        List<PartColumn> table = ColumnsOfAll(parts);
        yield return new Row(Line: 0, Headings(table));

        long line = 0;
        foreach ((string file, (string, string)[] keys) in parts)
        {
            using var part = new ParquetPart(file);
            Dictionary<(string, int), PartColumn> own = PartColumn.AllOf(part, keys).ToDictionary(column => column.Key);
            string name = Path.GetRelativePath(path, file);
            PartColumn[] columns =
            [
                .. table.Select(column => own.GetValueOrDefault(column.Key) ?? column.MissingFrom(name)),
            ];
            long before = 0;
            foreach (RowGroup group in part.Groups)
            {
                IEnumerable<Cell> CellsOf(int column) => columns[column].Cells(group, before);

                // The rows that the layout is judged by need all their cells.
                int whole = (int)Math.Clamp(TableSource.RowsInHead - line, 0, group.NumRows);
                IEnumerable<Cell[]> first = WholeRecords(CellsOf, columns.Length, whole);
                foreach (Cell[] cells in first.Concat(KeptRecords(CellsOf, columns.Length, whole, group.NumRows)))
                {
                    line++;
                    yield return new Row(line, cells);
                }

                before += group.NumRows;
            }
        }
    }

    /// <summary>Every column of any part that has rows. Those of an empty part count only if all are empty.</summary>
    private List<PartColumn> ColumnsOfAll(List<PartFile> parts)
    {
        OrderedDictionary<(string, int), PartColumn> columns = [];
        List<PartColumn> ofEmptyPart = [];
        foreach ((string file, (string, string)[] keys) in parts)
        {
            using var part = new ParquetPart(file);
            List<PartColumn> own = PartColumn.AllOf(part, keys);
            if (part.RowCount == 0)
            {
                ofEmptyPart = own;
                continue;
            }

            own.ForEach(column => columns.TryAdd(column.Key, column));
        }

        if (columns.Count > Limits.Columns)
        {
            throw new InputException(new Location(path), $"it has more than {Limits.Columns} columns, the limit.");
        }

        return columns.Count == 0 ? ofEmptyPart : [.. columns.Values.OrderBy(column => !column.IsIndex)];
    }

    /// <summary>Filled a column at a time, so that only one page is in memory however wide the table is.</summary>
    private static Cell[][] WholeRecords(Func<int, IEnumerable<Cell>> cellsOf, int width, int count)
    {
        Cell[][] records = [.. Enumerable.Range(0, count).Select(_ => new Cell[width])];
        for (int column = 0; column < width; column++)
        {
            foreach ((int row, Cell cell) in cellsOf(column).Take(count).Index())
            {
                records[row][column] = cell;
            }
        }

        return records;
    }

    /// <summary>
    /// Records with only the kept columns filled. Which those are may change from one record to the next.
    /// </summary>
    private IEnumerable<Cell[]> KeptRecords(Func<int, IEnumerable<Cell>> cellsOf, int width, long from, long to)
    {
        var readers = new IEnumerator<Cell>?[width];
        HashSet<int>? keptSoFar = null;
        int[] inUse = [.. Enumerable.Range(0, width)];
        for (long row = from; row < to; row++)
        {
            if (kept != keptSoFar)
            {
                keptSoFar = kept;
                inUse = [.. Enumerable.Range(0, width).Where(kept!.Contains)];
                readers = [.. readers.Select((reader, column) => kept.Contains(column) ? reader : null)];
            }

            var cells = new Cell[width];
            Array.Fill(cells, Cell.Blank);
            foreach (int column in inUse)
            {
                readers[column] ??= After(row, cellsOf(column));
                IEnumerator<Cell> reader = readers[column]!;
                reader.MoveNext();
                cells[column] = reader.Current;
            }

            yield return cells;
        }
    }

    private static IEnumerator<Cell> After(long count, IEnumerable<Cell> cells)
    {
        IEnumerator<Cell> reader = cells.GetEnumerator();
        for (long skipped = 0; skipped < count; skipped++)
        {
            reader.MoveNext();
        }

        return reader;
    }
}
