namespace Crisis.Sfc.Files;

/// <summary>A matrix in long form, with one record for each cell: its row, its column and its value.</summary>
internal sealed class LongMatrix
{
    private static readonly string[] RowWords =
    [
        "ROW",
        "ROWS",
        "I",
        "PAYEE",
        "RECEIVER",
        "RECIPIENT",
        "SELLER",
        "SUPPLIER",
        "FLOW",
        "TRANSACTION",
        "INSTRUMENT",
    ];
    private static readonly string[] ColumnWords =
    [
        "COL",
        "COLUMN",
        "COLS",
        "J",
        "PAYER",
        "SENDER",
        "BUYER",
        "USER",
        "INDUSE",
    ];

    // Money goes from a column to a row, and goods the other way.
    private static readonly string[] FromWords = ["FROM", "ORIGIN", "SOURCE"];
    private static readonly string[] ToWords = ["TO", "DESTINATION", "TARGET"];
    private static readonly string[] ValueWords = ["VALUE", "VALUES", "AMOUNT", "VAL", "FREQ"];

    private readonly List<Row> above;
    private readonly Row? header;
    private readonly List<Row> records;
    private readonly MatrixKind kind;
    private readonly bool isSquare;
    private readonly long lastLine;
    private int rowLabels;
    private int columnLabels;
    private int values;

    private LongMatrix(List<Row> rows, int first, MatrixKind kind)
    {
        this.kind = kind;
        isSquare = kind != MatrixKind.ZeroSum;
        lastLine = rows[^1].Line;

        // A first record with a mistyped value has only words too, but they are labels that come again.
        HashSet<string> cells =
        [
            .. rows[first..].SelectMany(row => row.Cells).Where(cell => cell.IsWord).Select(cell => cell.Text),
        ];
        while (
            first > 0
            && rows[first - 1].Filled > 1
            && 2 * rows[first - 1].Cells.Count(cell => cells.Contains(cell.Text)) >= rows[first - 1].Filled - 1
            && rows[first - 1].Cells.Any(cell => cells.Contains(cell.Text))
        )
        {
            first--;
        }

        bool hasHeader = first > 0 && rows[first - 1].Filled > 2;
        above = rows[..(hasHeader ? first - 1 : first)];
        records = rows[
            first..(rows.FindLastIndex(row => ReferenceEquals(row, rows[first]) || !IsNoteOrTotal(row)) + 1)
        ];
        header = hasHeader ? rows[first - 1] : null;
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
        return table.records.Count > 1 && table.FindColumns() ? table : null;
    }

    /// <summary>The same cells as a row of headings and a row for each label.</summary>
    public List<Row> Pivot(TableSource source)
    {
        // Transposed, the other kinds only change the signs of their gaps.
        if (kind == MatrixKind.InputOutput && Orientation() == 0)
        {
            throw source.Refuse(
                $"it is in long form, and does not say which of {Describe(rowLabels)} and {Describe(columnLabels)} buys. Head them seller and buyer."
            );
        }

        source.SkipTitles(above);
        if (lastLine > records[^1].Line)
        {
            source.Note($"notes or totals after line {records[^1].Line} left out");
        }

        source.Note(
            $"long form, with rows from {Describe(rowLabels)}, columns from {Describe(columnLabels)} and values from {Describe(values)}"
        );
        OrderedDictionary<string, string> rows = [];
        OrderedDictionary<string, string> columns = isSquare ? rows : [];
        Dictionary<(string Row, string Column), Row> cells = [];
        foreach (Row record in records)
        {
            (string Row, string Column) place = (
                Label(record, rowLabels, rows, source),
                Label(record, columnLabels, columns, source)
            );
            if (!cells.TryAdd(place, record))
            {
                throw Repeated(record, cells[place], source);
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
            Row first = byRow[key].FirstOrDefault() ?? byColumn[key].First();
            Row? RecordAt(int column) =>
                column == 0 ? null : cells.GetValueOrDefault((key, columns.GetAt(column - 1).Key));
            Cell[] across =
            [
                new Cell(label),
                .. Enumerable.Range(1, columns.Count).Select(column => RecordAt(column)?[values] ?? Cell.Blank),
            ];
            return new Row(first.Line, across)
            {
                PlaceOf = column => RecordAt(column) is { } record ? source.At(record, values) : source.At(first),
            };
        }

        var headings = new Row(0, [Cell.Blank, .. columns.Values.Select(label => new Cell(label))]);
        return [headings, .. rows.Select(row => RowOf(row.Key, row.Value))];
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
            string names = string.Join(", ", others.Take(20).Select(other => InputException.Quote(other.Value)));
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

    private static string Label(Row record, int column, OrderedDictionary<string, string> labels, TableSource source)
    {
        string label = record[column].IsBlank
            ? throw new InputException(
                source.At(record, column),
                "this cell of the matrix lacks the label of its row or column."
            )
            : record[column].Text;
        string key = LabelPairs.Key(label);
        labels.TryAdd(key, label);
        return key;
    }

    private string Describe(int column) =>
        header?[column] is { IsBlank: false } name ? InputException.Quote(name.Text) : $"column {column + 1}";

    private bool IsHeaded(int column, string[] words) =>
        header is not null && Headings.Words(header[column].Text).Any(words.Contains);

    private HashSet<string> Labels(int column) => [.. records.Select(record => LabelPairs.Key(record[column].Text))];

    /// <summary>Adding them up could hide a gap in one year behind the opposite in another.</summary>
    private InputException Repeated(Row record, Row earlier, TableSource source)
    {
        int[] differing =
        [
            .. Enumerable
                .Range(0, record.Width)
                .Where(column => column != values && !IsIndex(column) && record[column] != earlier[column]),
        ];
        string remedy = differing is [var column, ..]
            ? $"They differ in {Describe(column)}: check one matrix at a time."
            : "Add them up, or remove one.";
        string cell =
            $"row {InputException.Quote(record[rowLabels].Text)}, column {InputException.Quote(record[columnLabels].Text)}";
        return new InputException(
            source.At(record),
            $"in this long form, the cell in {cell} is given on line {earlier.Line} too. {remedy}"
        );
    }

    private bool IsIndex(int column) =>
        column == 0 && header?[0].IsBlank == true && Codes.AreRising(records.Select(record => record[0]));

    private bool FindColumns()
    {
        int[] all = [.. Enumerable.Range(0, records.Max(record => record.Width)).Where(column => !IsIndex(column))];
        int[] worded = [.. all.Where(column => 2 * records.Count(record => record[column].IsWord) > records.Count)];
        int[] numeric = [.. all.Except(worded).Where(column => records.Exists(record => record[column].LooksNumeric))];

        // Accounts may be numbered. Three columns of numbers are a matrix themselves unless there are more than three
        // rows.
        bool areNumbered =
            worded.Length < 2
            && isSquare
            && header is not null
            && records.Count > numeric.Length
            && numeric.Length == 3;
        int[] labels = areNumbered
            ? [.. numeric[..2].Where(column => records.TrueForAll(record => record[column].Whole >= 0))]
            : worded;
        if (ValuesAmong([.. numeric.Except(labels)]) is not { } found)
        {
            return false;
        }

        values = found;
        Dictionary<int, HashSet<string>> sets = labels.Take(20).ToDictionary(column => column, Labels);
        var crossing = (
            from first in sets.Keys
            from second in sets.Keys
            where first < second && Cross(sets[first], sets[second]) && !Determines(first, second)
            select (First: first, Second: second)
        ).ToList();
        if (crossing.Count == 0)
        {
            return false;
        }

        (rowLabels, columnLabels) = crossing.MaxBy(pair =>
            records.DistinctBy(record => (record[pair.First].Text, record[pair.Second].Text)).Count()
        );
        if (Orientation() < 0)
        {
            (rowLabels, columnLabels) = (columnLabels, rowLabels);
        }

        return true;
    }

    /// <summary>
    /// Above zero if the headings say that rows and columns are as they are now taken, and below if they say the
    /// opposite.
    /// </summary>
    private int Orientation()
    {
        bool isGoods = kind == MatrixKind.InputOutput;
        string[] ofRows = [.. RowWords, .. isGoods ? FromWords : ToWords];
        string[] ofColumns =
        [
            .. ColumnWords,
            .. isGoods ? ToWords : FromWords,
            .. isSquare ? Array.Empty<string>() : ["SECTOR"],
        ];
        int Rowness(int column) => (IsHeaded(column, ofRows) ? 1 : 0) - (IsHeaded(column, ofColumns) ? 1 : 0);
        return Rowness(rowLabels) - Rowness(columnLabels);
    }

    /// <summary>
    /// The only column of numbers, years and constants apart, or the only one that is headed as values.
    /// </summary>
    private int? ValuesAmong(int[] numeric)
    {
        int[] varying =
        [
            .. numeric.Where(column =>
                Labels(column).Count > 1 && !records.TrueForAll(record => record[column].IsYear)
            ),
        ];
        int[] headed = [.. numeric.Where(column => IsHeaded(column, ValueWords))];
        bool areOthersLabels = numeric
            .Except(varying)
            .All(column => records.TrueForAll(record => record[column].Whole > 0));
        int[] yearless = [.. numeric.Where(column => !records.TrueForAll(record => record[column].IsYear))];
        int[][] ways = [numeric, headed, yearless, areOthersLabels ? varying : []];
        return Array.Find(ways, found => found.Length == 1)?[0];
    }

    private bool Cross(HashSet<string> first, HashSet<string> second) =>
        isSquare
            ? 2 * first.Count(second.Contains) >= Math.Min(first.Count, second.Count) && first.Count + second.Count > 2
            : first.Count > 1 && second.Count > 1 && first.Count < records.Count && second.Count < records.Count;

    /// <summary>A column that only repeats or describes another is not the matrix's other side.</summary>
    private bool Determines(int first, int second) =>
        isSquare
            ? records.TrueForAll(record => record[first].Text == record[second].Text) && records.Count > 1
            : records
                .GroupBy(record => record[first].Text)
                .All(same => same.DistinctBy(record => record[second].Text).Count() == 1);
}
