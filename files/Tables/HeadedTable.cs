namespace Crisis.Sfc.Files;

/// <summary>A table of records under one row of headings. It is streamed, after a look at its first rows.</summary>
internal sealed class HeadedTable
{
    private const int RowsSearched = 60;

    private readonly TableSource source;
    private readonly Func<string, bool> isExpected;
    private readonly Row header;

    /// <summary>
    /// The headings are the first of the rows with the most cells that <paramref name="isExpected"/> knows.
    /// </summary>
    public HeadedTable(TableSource source, Func<string, bool> isExpected)
    {
        this.source = source;
        this.isExpected = isExpected;
        List<Row> head = source.Head.Count > 0 ? source.Head : throw source.Refuse("it is empty.");
        int at = FindHeader(head);
        header = head[at];
        Sample = head[(at + 1)..];
        if (head[..at].Find(IsLikeTheRecords) is { } early)
        {
            throw new InputException(
                source.At(early),
                $"this row of numbers stands above the headings, which are on line {header.Line}. "
                    + "Move it, or pick the table with --range."
            );
        }

        source.SkipTitles(head[..at]);
        header = MatrixLayout.WithCorner(header, Sample);
    }

    /// <summary>The first rows under the headings.</summary>
    public List<Row> Sample { get; }

    /// <summary>The number of columns, up to the last that has a heading.</summary>
    public int Width => header.Width;

    public IEnumerable<string> Names => header.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text);

    public Location Location => source.At(header);

    public string NameOf(int column) => header[column].Text;

    /// <summary>
    /// The column with this heading: exactly if there is one, and otherwise whatever its case, spaces and punctuation,
    /// or with a unit in brackets.
    /// </summary>
    public int? Find(string name)
    {
        string tidy = Headings.Tidy(name);
        string plain = Headings.Plain(name);
        int[] found = Where(text => Headings.Tidy(text) == tidy);
        if (found.Length == 0 && plain.Length > 0)
        {
            found = Where(text => Headings.Plain(text) == plain);
        }

        if (found.Length == 0 && plain.Length > 0)
        {
            found = Where(text => Headings.Bare(text) == plain);
        }

        if (found.Length > 1)
        {
            throw new InputException(
                source.At(header, found[1]),
                $"two columns are headed {InputException.Quote(name)}. Rename one."
            );
        }

        return found.Length == 1 ? found[0] : null;
    }

    /// <summary>
    /// The records, without comments, repeated headings, rows of units or closing notes. <paramref name="numeric"/> are
    /// the columns that hold numbers.
    /// </summary>
    public IEnumerable<Row> Rows(int[] numeric)
    {
        source.Numbers.Learn(Sample.SelectMany(row => numeric.Select(column => row[column])));
        var shape = new RecordShape(source, header, Sample, numeric);
        bool started = false;
        Row? note = null;
        foreach (Row row in EveryRow())
        {
            if (row.IsPause)
            {
                yield return row;
                continue;
            }

            if (!HasDigits(row, numeric) && IsRepeatOrComment(row))
            {
                source.Note("comments, units or repeated headings left out");
                continue;
            }

            if (!started && !IsSecondHeading(row) && shape.DescribesColumns(row))
            {
                source.Note($"line {row.Line}, which has units or codes, left out");
                continue;
            }

            // Words alone are a note if only such rows follow them, and a broken record otherwise.
            if (shape.IsNote(row))
            {
                note ??= row;
                continue;
            }

            if (!HasDigits(row, numeric) && IsSecondHeading(row))
            {
                throw new InputException(
                    source.At(row),
                    $"a second row of headings, unlike those on line {header.Line}. "
                        + "Give each table a file of its own, or pick one with --range."
                );
            }

            shape.Require(note ?? row, isBroken: note is not null);
            started = true;
            yield return row;
        }

        if (note is not null)
        {
            source.Note($"notes from line {note.Line} on left out");
        }
    }

    /// <summary>Everything under the headings, with nothing forgiven.</summary>
    public IEnumerable<Row> EveryRow() => Sample.Concat(source.Tail);

    private static bool HasDigits(Row row, int[] numeric)
    {
        foreach (int column in numeric)
        {
            if (row[column].Text.AsSpan().ContainsAnyInRange('0', '9'))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsRecordUnder(Row headings, Row row) => row.IsRecord && row.Width <= headings.Width + 1;

    private int[] Where(Func<string, bool> matches)
    {
        bool Fits(int column) => !header[column].IsBlank && matches(header[column].Text);
        return [.. Enumerable.Range(0, header.Cells.Length).Where(Fits)];
    }

    private int CountExpected(Row row) =>
        row.Cells.Where(cell => !cell.IsBlank && isExpected(cell.Text)).Distinct().Count();

    /// <summary>Better headings further down never win over ones that have a table of records under them.</summary>
    private int FindHeader(List<Row> head)
    {
        (int Expected, int Texts) Rank(Row row) => (CountExpected(row), row.Cells.Count(cell => cell.IsText));
        int best = head.Take(RowsSearched).Index().MaxBy(row => Rank(row.Item)).Index;
        int needed = Math.Max(2, (CountExpected(head[best]) + 1) / 2);
        for (int at = 0; at + 1 < best; at++)
        {
            Row row = head[at];
            if (IsRecordUnder(row, head[at + 1]) && !row.IsComment && !row.HasFigures && CountExpected(row) >= needed)
            {
                return at;
            }
        }

        return best;
    }

    /// <summary>
    /// Whether a row has numbers and words in just the places where one of the first records has them. Numbered columns
    /// do not count.
    /// </summary>
    private bool IsLikeTheRecords(Row row)
    {
        bool IsAlike(Row record) =>
            record.Width == row.Width
            && Enumerable.Range(0, row.Width).All(column => record[column].IsFigure == row[column].IsFigure);

        return row.IsRecord
            && row.Filled > 2
            && !Codes.AreCounting(row.Cells.Where(cell => cell.IsFigure))
            && Sample.Take(RowsSearched).Any(IsAlike);
    }

    private bool IsRepeatOrComment(Row row)
    {
        static IEnumerable<Cell> Trimmed(Row row) => row.Cells.Take(row.Width).SkipWhile(cell => cell.IsBlank);
        return row.IsComment || Trimmed(row).SequenceEqual(Trimmed(header));
    }

    private bool IsSecondHeading(Row row) =>
        !row.HasFigures && CountExpected(row) >= Math.Max(2, CountExpected(header) - 1);
}
