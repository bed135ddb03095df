namespace Crisis.Sfc.Files;

/// <summary>Finds the headings, labels and numbers of a matrix among the titles and notes around it.</summary>
internal sealed class MatrixLayout
{
    private const int RowsSearched = 60;
    private const int MostLabelColumns = 4;

    /// <summary>
    /// With <paramref name="pairs"/>, the table is where its labels pair up. Otherwise it is where words give way to
    /// numbers.
    /// </summary>
    public MatrixLayout(TableSource source, List<Row> rows, LabelPairs? pairs)
    {
        int header = pairs is null ? FindHeader(rows) : HeaderOf(rows, pairs);
        int first = header < 0 ? FirstOfUnheaded(rows) : header + 1;
        Body = rows[first..];
        if (Body.Count == 0)
        {
            throw source.Refuse("it has headings but no rows of numbers.");
        }

        if (header >= 0)
        {
            Header = WithCorner(rows[header], Body);
        }

        LabelColumns = pairs is null ? CountLabelColumns() : LabelColumnsOf(pairs);
        List<Row> above = rows[..(header < 0 ? first : header)];
        if (above.RemoveAll(IsCodeRow) > 0)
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
        List<Row> rows = source
            .Load()
            .FindAll(row =>
                !row.IsComment || row.Cells.Skip(1).Any(cell => cell.LooksNumeric) || row[0].Text.Length == 1
            );
        if (rows.Count == 0)
        {
            throw source.Refuse("it is empty.");
        }

        // A table need not start in the first column, even where its title does.
        int margin = rows.Where(row => row.Filled > 1)
            .DefaultIfEmpty(rows[0])
            .Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank));
        if (margin > 0)
        {
            rows =
            [
                .. rows.Select(row => new Row(row.Line, [.. row.Cells.Skip(margin)], row.Offset + margin))
                    .Where(row => row.Width > 0)
                    .DefaultIfEmpty(rows[0]),
            ];
        }

        int header = FindHeader(rows);
        header = header < 0 && !rows[0].Cells.Any(cell => cell.IsBlank) ? 0 : header;
        if (source.IsDelimited && header >= 0)
        {
            rows[header] = WithCorner(rows[header], rows[(header + 1)..]);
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
        bool RepeatsLabels(int column) =>
            figures.Where(cell => cell.LooksNumeric).ToArray() is { Length: > 1 } codes
            && codes.DistinctBy(code => code.Text).Count() == codes.Length
            && codes.All(code => Body.Exists(below => !ReferenceEquals(below, row) && below[column].Text == code.Text))
            && row[column].Whole is null;

        return (isUnlabelled && Codes.AreRising(figures)) || Enumerable.Range(0, LabelColumns).Any(RepeatsLabels);
    }

    private static bool IsWords(Row row) =>
        row.Cells.Skip(1).Count(cell => cell.IsWord) > row.Cells.Skip(1).Count(cell => cell.LooksNumeric);

    private static int FirstWide(List<Row> rows)
    {
        int width = rows.Take(RowsSearched).Max(row => row.Filled);
        return rows.FindIndex(row => 2 * row.Filled > width || (width <= 2 && row.Width == 2));
    }

    /// <summary>
    /// With no headings, a sparse row of numbers at the top is part of the table, unless it has a label and the others
    /// have none.
    /// </summary>
    private static int FirstOfUnheaded(List<Row> rows)
    {
        int wide = FirstWide(rows);
        bool IsOfTable(Row row) =>
            row.Cells.Skip(1).Any(cell => cell.IsFigure && !cell.IsYear) && (!row[0].IsText || rows[wide][0].IsText);
        return rows.FindIndex(0, wide, IsOfTable) is >= 0 and var sparse ? sparse : wide;
    }

    /// <summary>Where only the names of groups pair up, the fuller row under them holds the headings.</summary>
    private static int HeaderOf(List<Row> rows, LabelPairs pairs)
    {
        int Words(Row row) => row.Cells.Skip(pairs.FirstColumn).Where(cell => cell.IsWord).Distinct().Count();
        bool hasFullerRow =
            pairs.AreWords && pairs.Row + 1 < pairs.FirstRow && Words(rows[pairs.Row + 1]) > Words(rows[pairs.Row]);
        return hasFullerRow ? pairs.Row + 1 : pairs.Row;
    }

    /// <summary>
    /// The fullest row of words before the numbers start; or else a first row of numbers that are plainly names.
    /// </summary>
    private static int FindHeader(List<Row> rows)
    {
        int firstWide = FirstWide(rows);
        int firstNumbers = firstWide;
        while (firstNumbers < rows.Count && !StartsNumbers(rows, firstNumbers))
        {
            firstNumbers++;
        }

        bool isOneColumn = rows.TrueForAll(row => row.Width == 1);
        int[] words =
        [
            .. Enumerable
                .Range(0, Math.Min(firstNumbers, RowsSearched))
                .Where(i => IsWords(rows[i]) || (isOneColumn && rows[i][0].IsText)),
        ];
        if (words.Length > 0)
        {
            int fullest = words
                .Reverse()
                .MaxBy(i => rows[i].Cells.Skip(1).Where(cell => !cell.IsBlank).Distinct().Count());
            if (2 * rows[fullest].Width > rows[firstWide].Width)
            {
                return fullest;
            }
        }

        Row first = rows[firstWide];
        Cell[] across = [.. first.Cells.Take(first.Width).Skip(1)];
        Cell[] down = [.. rows.Skip(firstWide + 1).Select(row => row[0])];
        bool repeatsLabels =
            across.Length > 0 && down.Length > 0 && across.Zip(down).All(pair => pair.First.Text == pair.Second.Text);

        // Sectors may be headed by their codes, which cannot be the first row of a matrix that sums to zero.
        bool isSigned =
            3 * rows.Count(row => row.Cells.Any(cell => cell.Text is ['-' or '−' or '(', >= '0' and <= '9', ..]))
            >= Math.Max(down.Length, 4);
        bool isNumbered = repeatsLabels || Codes.AreCounting(across) || (isSigned && Codes.AreRising(across));
        bool isNamed = first[0].IsText
            ? isNumbered
            : first[0].IsBlank && down.All(cell => !cell.IsBlank) && (isNumbered || down.Any(cell => cell.IsText));
        return isNamed ? firstWide : -1;
    }

    /// <summary>Codes or years above a row of words are not yet the table's numbers.</summary>
    private static bool StartsNumbers(List<Row> rows, int at)
    {
        Row row = rows[at];
        Cell[] figures = [.. row.Cells.Skip(1).Where(cell => cell.LooksNumeric)];
        if (figures.Length == 0 || IsWords(row))
        {
            return false;
        }

        bool hasWordsBelow = at + 1 < rows.Count && IsWords(rows[at + 1]) && rows[at + 1].Width >= row.Width;
        return !hasWordsBelow || !(Codes.AreRising(figures) || figures.All(cell => cell.IsYear) || row.Filled == 2);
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

    private bool IsUnderCodes(Cell[] codes) =>
        Body.Take(3)
            .Any(row =>
                row.Cells.Where(cell => cell.LooksNumeric)
                    .Select(cell => cell.Text)
                    .SequenceEqual(codes.Select(code => code.Text))
                && row.Filled == codes.Length
            );

    private int CountLabelColumns()
    {
        List<Row> rows = Body.Exists(row => row.Filled > 1) ? Body.FindAll(row => row.Filled > 1) : Body;
        bool IsLabels(int column)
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
                column == 0
                && (Header[0].IsBlank || cells.Length == 0 || (cells.Length > 1 && Codes.AreCounting(cells)));
            return repeatsHeadings
                || isIndex
                || (HoldsCodes(column) && (column == 0 || Codes.IsTheirLabel(Header[column].Text)));
        }

        return Enumerable.Range(0, MostLabelColumns).TakeWhile(IsLabels).Count();
    }
}
