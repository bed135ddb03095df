namespace Crisis.Sfc.Files;

/// <summary>A matrix in long form, with one record for each cell: its row, its column and its value.</summary>
internal sealed class LongMatrix
{
    private const int NamesNoted = 20;

    private readonly List<Row> above;
    private readonly List<Row> records;
    private readonly LongColumns fields;
    private readonly MatrixKind kind;
    private readonly long lastLine;

    private LongMatrix(List<Row> rows, int firstWithNumber, MatrixKind kind)
    {
        this.kind = kind;
        int first = FirstRecord(rows, firstWithNumber);
        int last = rows.FindLastIndex(row => ReferenceEquals(row, rows[first]) || !IsNoteOrTotal(row));
        bool hasHeader = first > 0 && rows[first - 1].Filled > 2;
        above = rows[..(hasHeader ? first - 1 : first)];
        records = rows[first..(last + 1)];
        fields = new LongColumns(hasHeader ? rows[first - 1] : null, records, kind);
        lastLine = rows[^1].Line;
    }

    /// <summary>Null unless there are two columns of labels that cross, and one of numbers.</summary>
    public static LongMatrix? Find(List<Row> rows, MatrixKind kind)
    {
        int first = rows.FindIndex(row => row.Filled > 2 && row.Cells.Any(cell => !cell.IsBlank && !cell.IsWord));
        if (first < 0)
        {
            return null;
        }

        var table = new LongMatrix(rows, first, kind);
        return table.records.Count > 1 && table.fields.Find() ? table : null;
    }

    /// <summary>The same cells as a row of headings and a row for each label.</summary>
    public List<Row> Pivot(TableSource source)
    {
        RequireOrientation(source);
        NoteLayout(source);

        // Each label as it is first written, by the key that it is compared by.
        OrderedDictionary<string, string> rows = [];
        OrderedDictionary<string, string> columns = fields.IsSquare ? rows : [];
        Dictionary<(string Row, string Column), Row> cells = [];
        foreach (Row record in records)
        {
            string row = AddLabel(record, fields.RowLabels, rows, source);
            string column = AddLabel(record, fields.ColumnLabels, columns, source);
            if (!cells.TryAdd((row, column), record))
            {
                throw Repeated(record, cells[(row, column)], source);
            }
        }

        if ((long)rows.Count * columns.Count > Limits.MatrixCells)
        {
            throw source.Refuse($"it has more than {Limits.MatrixCells:N0} cells, the limit for a matrix.");
        }

        ILookup<string, Row> byRow = cells.ToLookup(cell => cell.Key.Row, cell => cell.Value);
        ILookup<string, Row> byColumn = cells.ToLookup(cell => cell.Key.Column, cell => cell.Value);
        if (kind == MatrixKind.InputOutput)
        {
            KeepOnlySectors(rows, key => byRow.Contains(key) && byColumn.Contains(key), source);
        }

        Row RowOf(string key, string label)
        {
            Row? RecordAt(int column) =>
                column == 0 ? null : cells.GetValueOrDefault((key, columns.GetAt(column - 1).Key));
            Cell CellAt(int column) => RecordAt(column)?[fields.Values] ?? Cell.Blank;

            Row first = byRow[key].FirstOrDefault() ?? byColumn[key].First();
            return new Row(first.Line, [new Cell(label), .. Enumerable.Range(1, columns.Count).Select(CellAt)])
            {
                PlaceOf = column =>
                    RecordAt(column) is { } record ? source.At(record, fields.Values) : source.At(first),
            };
        }

        var headings = new Row(Line: 0, [Cell.Blank, .. columns.Values.Select(label => new Cell(label))]);
        return [headings, .. rows.Select(row => RowOf(row.Key, row.Value))];
    }

    /// <summary>A first record with a mistyped value has only words too, but they are labels that come again.</summary>
    private static int FirstRecord(List<Row> rows, int firstWithNumber)
    {
        IEnumerable<Cell> cells = rows[firstWithNumber..].SelectMany(row => row.Cells);
        HashSet<string> labels = [.. cells.Where(cell => cell.IsWord).Select(cell => cell.Text)];
        bool IsRecord(Row row)
        {
            int known = row.Cells.Count(cell => labels.Contains(cell.Text));
            return row.Filled > 1 && known > 0 && 2 * known >= row.Filled - 1;
        }

        int first = firstWithNumber;
        while (first > 0 && IsRecord(rows[first - 1]))
        {
            first--;
        }

        return first;
    }

    /// <summary>
    /// A sector both sells and buys. Final demand and value added do only one, and may stand anywhere among the
    /// records.
    /// </summary>
    private static void KeepOnlySectors(
        OrderedDictionary<string, string> labels,
        Func<string, bool> isSector,
        TableSource source
    )
    {
        List<KeyValuePair<string, string>> others = [.. labels.Where(label => !isSector(label.Key))];
        others.ForEach(other => labels.Remove(other.Key));
        if (others.Count > 0)
        {
            string names = string.Join(
                ", ",
                others.Take(NamesNoted).Select(other => InputException.Quote(other.Value))
            );
            source.Note($"left out, as they do not both sell and buy: {names}");
        }
    }

    private static bool IsNoteOrTotal(Row row)
    {
        bool isNote =
            row.Filled == 1
                ? row[0].Text.Contains(' ', StringComparison.Ordinal)
                : row[0].Text.EndsWith(':') && !row.Cells.Any(cell => cell.LooksNumeric);
        return isNote || (row.Filled == 2 && row.Cells.Any(cell => TotalLabels.Is(cell.Text)));
    }

    /// <summary>Returns the label's key.</summary>
    private static string AddLabel(Row record, int column, OrderedDictionary<string, string> labels, TableSource source)
    {
        Cell label = record[column];
        if (label.IsBlank)
        {
            throw new InputException(
                source.At(record, column),
                "this cell of the matrix lacks the label of its row or column."
            );
        }

        string key = LabelPairs.Key(label.Text);
        labels.TryAdd(key, label.Text);
        return key;
    }

    /// <summary>Transposed, the other kinds only change the signs of their gaps.</summary>
    private void RequireOrientation(TableSource source)
    {
        if (kind == MatrixKind.InputOutput && !fields.AreOriented)
        {
            string both = $"{fields.Describe(fields.RowLabels)} and {fields.Describe(fields.ColumnLabels)}";
            throw source.Refuse(
                $"it is in long form, and does not say which of {both} buys. Head them seller and buyer."
            );
        }
    }

    private void NoteLayout(TableSource source)
    {
        source.SkipTitles(above);
        if (lastLine > records[^1].Line)
        {
            source.Note($"notes or totals after line {records[^1].Line} left out");
        }

        string rows = fields.Describe(fields.RowLabels);
        string columns = fields.Describe(fields.ColumnLabels);
        string values = fields.Describe(fields.Values);
        source.Note($"long form, with rows from {rows}, columns from {columns} and values from {values}");
    }

    /// <summary>Adding them up could hide a gap in one year behind the opposite in another.</summary>
    private InputException Repeated(Row record, Row earlier, TableSource source)
    {
        bool Differs(int at) => at != fields.Values && !fields.IsIndex(at) && record[at] != earlier[at];
        int[] differing = [.. Enumerable.Range(0, record.Width).Where(Differs)];
        string remedy =
            differing.Length > 0
                ? $"They differ in {fields.Describe(differing[0])}: check one matrix at a time."
                : "Add them up, or remove one.";
        string row = InputException.Quote(record[fields.RowLabels].Text);
        string column = InputException.Quote(record[fields.ColumnLabels].Text);
        return new InputException(
            source.At(record),
            $"in this long form, the cell in row {row}, column {column} is given on line {earlier.Line} too. {remedy}"
        );
    }
}
