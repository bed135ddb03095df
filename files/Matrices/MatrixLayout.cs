namespace Crisis.Sfc.Files;

/// <summary>Finds the headings, labels and numbers of a matrix among the titles and notes around it.</summary>
internal sealed class MatrixLayout
{
    private const int MostLabelColumns = 4;

    /// <summary>
    /// With <paramref name="pairs"/>, the table is where its labels pair up. Otherwise it is where words give way to
    /// numbers.
    /// </summary>
    public MatrixLayout(TableSource source, List<Row> rows, LabelPairs? pairs)
    {
        int? header = pairs is null ? MatrixHeader.Find(rows) : MatrixHeader.Of(rows, pairs);
        int first = header is null ? MatrixHeader.FirstOfUnheaded(rows) : header.Value + 1;
        Body = rows[first..];
        if (Body.Count == 0)
        {
            throw source.Refuse("it has headings but no rows of numbers.");
        }

        Header = header is null ? null : WithCorner(rows[header.Value], Body);

        LabelColumns = pairs is null ? CountLabelColumns() : LabelColumnsOf(pairs);
        List<Row> above = rows[..(header ?? first)];
        int codeRows = above.RemoveAll(IsCodeRow);
        if (codeRows > 0)
        {
            source.Note("a row of codes above the headings left out");
        }

        if (Header is not null && above is [.., Row last] && NamesGroups(last))
        {
            Groups = last;
            above.RemoveAt(above.Count - 1);
        }

        source.SkipTitles(above);
    }

    /// <summary>The row of column names, if there is one.</summary>
    public Row? Header { get; }

    /// <summary>A row above it that names groups of columns, if there is one.</summary>
    public Row? Groups { get; }

    public int LabelColumns { get; }

    public List<Row> Body { get; }

    /// <summary>
    /// The headings, with a blank one put first where R's write.table gave none to the column of row names.
    /// </summary>
    public static Row WithCorner(Row header, List<Row> body)
    {
        bool lacksCorner =
            !header[0].IsBlank
            && body.TrueForAll(row => row.Filled == 1 || row.Cells.Length == header.Cells.Length + 1)
            && body.Exists(row => row.Width > header.Cells.Length || (row.Filled > 1 && row[0] == header[0]));
        return lacksCorner ? header with { Cells = [Cell.Blank, .. header.Cells] } : header;
    }

    /// <summary>
    /// A file's rows without its comments and its empty margin, and with a corner where R leaves it out.
    /// </summary>
    public static List<Row> Load(TableSource source)
    {
        // A lone # is a heading, and a label that starts with one may have figures beside it.
        static bool IsKept(Row row) =>
            !row.IsComment || row.Cells.Skip(1).Any(cell => cell.LooksNumeric) || row[0].Text.Length == 1;

        List<Row> rows = source.Load().FindAll(IsKept);
        if (rows.Count == 0)
        {
            throw source.Refuse("it is empty.");
        }

        rows = WithoutMargin(rows);
        int? header = MatrixHeader.Find(rows);
        if (header is null && !rows[0].Cells.Any(cell => cell.IsBlank))
        {
            header = 0;
        }

        if (source.IsDelimited && header is { } at)
        {
            rows[at] = WithCorner(rows[at], rows[(at + 1)..]);
        }

        return rows;
    }

    /// <summary>
    /// Whether a row numbers the columns, or gives their codes, and has no label that could be an account's.
    /// </summary>
    public bool IsCodeRow(Row row)
    {
        Cell[] figures = [.. row.Cells.Skip(LabelColumns).Where(cell => !cell.IsBlank)];
        if (Header is null || figures.Length < 2 || 3 * figures.Length < Header.Width - LabelColumns)
        {
            return false;
        }

        Cell[] labels = [.. row.Cells.Take(LabelColumns).Where(cell => !cell.IsBlank)];
        bool isUnlabelled =
            labels.All(label => Codes.IsTheirLabel(label.Text) || label.Text.StartsWith('(')) && LabelColumns > 0;
        Cell[] codes = Array.FindAll(figures, cell => cell.LooksNumeric);
        bool areDistinct = codes.Length > 1 && codes.DistinctBy(code => code.Text).Count() == codes.Length;
        bool RepeatsLabels(int column) =>
            areDistinct
            && codes.All(code => Body.Exists(below => !ReferenceEquals(below, row) && below[column].Text == code.Text))
            && row[column].Whole is null;

        return (isUnlabelled && Codes.AreRising(figures)) || Enumerable.Range(0, LabelColumns).Any(RepeatsLabels);
    }

    /// <summary>A table need not start in the first column, even where its title does.</summary>
    private static List<Row> WithoutMargin(List<Row> rows)
    {
        IEnumerable<Row> ofTable = rows.Where(row => row.Filled > 1).DefaultIfEmpty(rows[0]);
        int margin = ofTable.Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank));
        if (margin <= 0)
        {
            return rows;
        }

        Row Cropped(Row row) => new(row.Line, [.. row.Cells.Skip(margin)], row.Offset + margin);
        return [.. rows.Select(Cropped).Where(row => row.Width > 0).DefaultIfEmpty(rows[0])];
    }

    private bool NamesGroups(Row row)
    {
        Cell[] over = [.. row.Cells.Skip(LabelColumns)];
        return over.Count(cell => cell.IsText) > (LabelColumns > 1 ? 0 : 1)
            && !over.Any(cell => cell.IsFigure && !cell.IsYear);
    }

    private bool HoldsWords(int column)
    {
        IEnumerable<Cell> cells = Body.Where(row => row.Filled > 1).Select(row => row[column]);
        return cells.Count(cell => cell.IsWord) > cells.Count(cell => cell.LooksNumeric);
    }

    /// <summary>
    /// The column that pairs up, all before it, and those of words or codes between it and the first account.
    /// </summary>
    private int LabelColumnsOf(LabelPairs pairs)
    {
        int count = pairs.Column + 1;
        while (count < pairs.FirstColumn && (HoldsWords(count) || HoldsCodes(count)))
        {
            count++;
        }

        return count;
    }

    private bool HoldsCodes(int column)
    {
        Cell[] cells =
        [
            .. Body.Where(row => row.Filled > 2).Select(row => row[column]).Where(cell => cell.LooksNumeric),
        ];
        bool isCalledSo = Header is not null && Codes.IsTheirLabel(Header[column].Text);
        return (isCalledSo && cells.Length > 1 && cells.All(cell => cell.Whole >= 0))
            || (Codes.AreRising(cells) && (HoldsWords(column + 1) || IsUnderCodes(cells)));
    }

    /// <summary>Whether one of the first three rows has just these codes, in the same order.</summary>
    private bool IsUnderCodes(Cell[] codes)
    {
        IEnumerable<string> NumbersIn(Row row) => row.Cells.Where(cell => cell.LooksNumeric).Select(cell => cell.Text);
        IEnumerable<string> texts = codes.Select(code => code.Text);
        return Body.Take(3).Any(row => NumbersIn(row).SequenceEqual(texts) && row.Filled == codes.Length);
    }

    private int CountLabelColumns()
    {
        List<Row> rows = Body.Exists(row => row.Filled > 1) ? Body.FindAll(row => row.Filled > 1) : Body;
        return Enumerable.Range(0, MostLabelColumns).TakeWhile(column => HoldsLabels(rows, column)).Count();
    }

    private bool HoldsLabels(List<Row> rows, int column)
    {
        Cell[] cells = [.. rows.Select(row => row[column]).Where(cell => !cell.IsBlank)];
        if (cells.Count(cell => cell.IsWord) > cells.Count(cell => cell.LooksNumeric))
        {
            return true;
        }

        if (Header is null)
        {
            return false;
        }

        bool repeatsHeadings =
            cells.Length > 1
            && cells.Zip(Header.Cells.Skip(column + 1)).All(pair => pair.First.Text == pair.Second.Text)
            && Header.Width > column + 1;
        bool isIndex =
            column == 0 && (Header[0].IsBlank || cells.Length == 0 || (cells.Length > 1 && Codes.AreCounting(cells)));
        bool mayHoldCodes = column == 0 || Codes.IsTheirLabel(Header[column].Text);
        return repeatsHeadings || isIndex || (mayHoldCodes && HoldsCodes(column));
    }
}
