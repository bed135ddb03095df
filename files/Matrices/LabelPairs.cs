namespace Crisis.Sfc.Files;

/// <summary>
/// The row and the column of a sheet whose labels pair up. The square table that they frame starts there, whatever
/// stands round it.
/// </summary>
/// <param name="Row">The position of that row.</param>
/// <param name="Column">That of the column.</param>
/// <param name="FirstColumn">The first column whose heading is among the rows' labels.</param>
/// <param name="FirstRow">The first row whose label is among the headings.</param>
internal sealed record LabelPairs(int Row, int Column, int FirstColumn, int FirstRow)
{
    private const int RowsSearched = 200;
    private const int ColumnsSearched = 30;

    /// <summary>How many different labels pair up.</summary>
    private int Count { get; init; }

    /// <summary>Whether the labels are words, and not codes.</summary>
    public bool AreWords { get; private init; }

    /// <summary>The form in which a row's label is compared with a column's.</summary>
    public static string Key(string label) => Headings.Plain(label, keepMarks: true);

    public static LabelPairs? Find(List<Row> rows)
    {
        int columns = Math.Min(ColumnsSearched, rows.Max(row => row.Cells.Length));
        ILookup<string, int>[] labels = [.. Enumerable.Range(0, columns).Select(column => LabelsIn(rows, column))];
        LabelPairs? best = null;
        for (int row = 0; row < Math.Min(RowsSearched, rows.Count); row++)
        {
            string[] keys = Array.ConvertAll(rows[row].Cells, cell => Key(cell.Text));
            for (int column = 0; column < Math.Min(columns, keys.Length); column++)
            {
                LabelPairs? found = At(rows, row, column, keys, labels[column]);
                if (found is not null && (best is null || found.Outranks(best)))
                {
                    best = found;
                }
            }
        }

        return best;
    }

    private static ILookup<string, int> LabelsIn(List<Row> rows, int column) =>
        rows.Index()
            .Where(row => row.Item[column].IsWord || row.Item[column].Whole is not null)
            .ToLookup(row => Key(row.Item[column].Text), row => row.Index);

    private static LabelPairs? At(List<Row> rows, int row, int column, string[] keys, ILookup<string, int> labels)
    {
        bool HasLabelBelow(int heading) => labels[keys[heading]].LastOrDefault(-1) > row;
        int[] paired = [.. Enumerable.Range(column + 1, keys.Length - column - 1).Where(HasLabelBelow)];
        int[] named = [.. paired.Where(each => rows[row][each].IsText && !TotalLabels.Is(rows[row][each].Text))];
        bool areWords = named.Length > 1;
        if (!areWords && !AreCodes(rows, row, column, paired))
        {
            return null;
        }

        int count = (areWords ? named : paired).DistinctBy(each => keys[each]).Count();
        int headings = rows[row].Cells.Skip(column + 1).Count(cell => !cell.IsBlank);
        bool areAThirdPaired = 3 * paired.Length >= headings;
        if (count < 2 || !areAThirdPaired)
        {
            return null;
        }

        int firstRow = paired.Min(each => labels[keys[each]].First(below => below > row));
        return new LabelPairs(row, column, paired[0], firstRow) { Count = count, AreWords = areWords };
    }

    /// <summary>
    /// The first row and column of a symmetric matrix pair up too, but its corner is a number, or an empty cell inside
    /// the table.
    /// </summary>
    private static bool AreCodes(List<Row> rows, int row, int column, int[] paired)
    {
        Cell corner = rows[row][column];
        if (paired.Length < 2 || corner.LooksNumeric || (corner.IsBlank && rows[row][column - 1].IsText))
        {
            return false;
        }

        Cell[] figures = [.. rows[row].Cells.Skip(column + 1).Where(cell => cell.LooksNumeric)];
        Cell[] below = [.. rows.Skip(row + 1).Select(each => each[column]).Where(cell => cell.LooksNumeric)];
        bool areShuffled =
            figures.Distinct().Count() == figures.Length
            && below.Length == figures.Length
            && !below.SequenceEqual(figures);
        return figures.Length == paired.Count(each => rows[row][each].LooksNumeric)
            && (Codes.AreRising(figures) || areShuffled);
    }

    private bool Outranks(LabelPairs other)
    {
        if (Count != other.Count)
        {
            return Count > other.Count;
        }

        if (AreWords != other.AreWords)
        {
            return AreWords;
        }

        // Of headings in several rows, the lowest is the most particular.
        return Row > other.Row && Row < other.FirstRow;
    }
}
