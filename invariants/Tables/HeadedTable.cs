namespace Crisis.Sfc.Invariants;

/// <summary>A table of records under one row of headings. It is streamed, after a look at its first rows.</summary>
internal sealed class HeadedTable
{
    private const int RowsSampled = 1000;
    private const int RowsSearched = 60;

    private readonly TableSource source;
    private readonly IEnumerator<Row> rest;
    private readonly Row header;

    /// <summary>The headings are the first of the rows with the most cells that <paramref name="isExpected"/> knows.</summary>
    public HeadedTable(TableSource source, Func<string, bool> isExpected)
    {
        this.source = source;
        rest = source.Rows.GetEnumerator();
        while (Sample.Count < RowsSampled && rest.MoveNext())
        {
            Sample.Add(rest.Current);
        }

        int at = Sample.Count == 0
            ? throw source.Refuse("it is empty.")
            : Sample.Take(RowsSearched).Index().MaxBy(row => (row.Item.Cells.Where(cell => !cell.IsBlank && isExpected(cell.Text)).Distinct().Count(), row.Item.Cells.Count(cell => cell.IsText))).Index;
        header = Sample[at];
        Sample.RemoveRange(0, at + 1);
        if (at > 0)
        {
            source.Note($"{at} title row(s) left out");
        }

        if (MatrixLayout.LacksCorner(header, Sample))
        {
            header = header with { Cells = [new Cell(""), .. header.Cells] };
        }
    }

    /// <summary>The first rows under the headings.</summary>
    public List<Row> Sample { get; } = [];

    public IEnumerable<string> Names => header.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text);

    public Location Location => source.At(header);

    public string NameOf(int column) => header[column].Text;

    /// <summary>The column with this heading: exactly if there is one, and otherwise whatever its case, spaces and punctuation, or with a unit in brackets.</summary>
    public int? Find(string name)
    {
        Func<string, bool>[] ways = [text => text == name, text => Headings.Plain(text) == Headings.Plain(name), text => Headings.Plain(text.Split('(', '[')[0]) == Headings.Plain(name)];
        int[] found = ways.Select(matches => header.Cells.Index().Where(cell => !cell.Item.IsBlank && matches(cell.Item.Text)).Select(cell => cell.Index).ToArray()).FirstOrDefault(columns => columns.Length > 0, []);
        return found.Length > 1
            ? throw new InputException(source.At(header, found[1]), $"two columns are headed {InputException.Quote(name)}. Rename one.")
            : found.Cast<int?>().FirstOrDefault();
    }

    /// <summary>The records, without comments, repeated headings, a row of units or closing notes. <paramref name="numeric"/> are the columns that hold numbers.</summary>
    public IEnumerable<Row> Rows(int[] numeric)
    {
        source.Numbers.Learn(Sample.SelectMany(row => numeric.Select(column => row[column])));
        int width = header.Width;

        // Some programs leave out empty cells at the end of a row, but then they do so more than once.
        bool isPadded = Sample.Count > 1 && Sample.Count(row => row.Filled > 1 && row.Cells.Length < width) <= 1;
        bool hasExtras = 2 * Sample.Count(row => row.Width > width) > Sample.Count;
        bool started = false;
        Row? doubtful = null;
        foreach (Row row in EveryRow())
        {
            if (!HasDigits(row, numeric) && IsAside(row, numeric, started))
            {
                source.Note("comments, units or repeated headings left out");
                continue;
            }

            // A lone cell of words is a note if only such rows follow it, and a broken record otherwise.
            if (width > 1 && row.Filled == 1 && !row.Cells.Any(cell => cell.LooksNumeric) && row[0].Text.Contains(' ', StringComparison.Ordinal))
            {
                doubtful ??= row;
                continue;
            }

            if (doubtful is not null || (row.Width > width && !hasExtras) || (isPadded && row.Cells.Length < width))
            {
                Row odd = doubtful ?? row;
                throw new InputException(source.At(odd), $"the row has {odd.Width} cell(s) but there are {width} headings. Is a separator missing or unquoted, or the file cut short?");
            }

            started = true;
            yield return row;
        }

        if (doubtful is not null)
        {
            source.Note($"notes from line {doubtful.Line} on left out");
        }
    }

    /// <summary>Everything under the headings, with nothing forgiven.</summary>
    public IEnumerable<Row> EveryRow() => Sample.Concat(Remaining());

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

    private bool IsAside(Row row, int[] numeric, bool started) =>
        row[0].Text.StartsWith('#') || row.Cells.Take(row.Width).SequenceEqual(header.Cells.Take(header.Width))
        || (!started && row[0].IsBlank && numeric.Length > 0 && !row.Cells.Any(cell => cell.Text.Any(char.IsDigit)));

    private IEnumerable<Row> Remaining()
    {
        while (rest.MoveNext())
        {
            yield return rest.Current;
        }
    }
}
