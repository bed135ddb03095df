namespace Crisis.Sfc.Files;

/// <summary>Finds the row that holds a matrix's headings, or where its numbers start if it has none.</summary>
internal static class MatrixHeader
{
    private const int RowsSearched = 60;

    /// <summary>
    /// The fullest row of words before the numbers start; or else a first row of numbers that are plainly names. Null
    /// if there is neither.
    /// </summary>
    public static int? Find(List<Row> rows)
    {
        int firstWide = FirstWide(rows);
        if (FullestRowOfWords(rows, firstWide) is { } fullest && 2 * rows[fullest].Width > rows[firstWide].Width)
        {
            return fullest;
        }

        return NumbersAreNames(rows, firstWide) ? firstWide : null;
    }

    /// <summary>Where only the names of groups pair up, the fuller row under them holds the headings.</summary>
    public static int Of(List<Row> rows, LabelPairs pairs)
    {
        int Words(Row row) => row.Cells.Skip(pairs.FirstColumn).Where(cell => cell.IsWord).Distinct().Count();
        bool hasFullerRow =
            pairs.AreWords && pairs.Row + 1 < pairs.FirstRow && Words(rows[pairs.Row + 1]) > Words(rows[pairs.Row]);
        return hasFullerRow ? pairs.Row + 1 : pairs.Row;
    }

    /// <summary>
    /// With no headings, a sparse row of numbers at the top is part of the table, unless it has a label and the others
    /// have none.
    /// </summary>
    public static int FirstOfUnheaded(List<Row> rows)
    {
        int wide = FirstWide(rows);
        bool IsOfTable(Row row) =>
            row.Cells.Skip(1).Any(cell => cell.IsFigure && !cell.IsYear) && (!row[0].IsText || rows[wide][0].IsText);
        int sparse = rows.FindIndex(0, wide, IsOfTable);
        return sparse >= 0 ? sparse : wide;
    }

    private static bool IsWords(Row row) =>
        row.Cells.Skip(1).Count(cell => cell.IsWord) > row.Cells.Skip(1).Count(cell => cell.LooksNumeric);

    /// <summary>The first row that is more than half as full as the fullest, and so is no title.</summary>
    private static int FirstWide(List<Row> rows)
    {
        int width = rows.Take(RowsSearched).Max(row => row.Filled);
        return rows.FindIndex(row => 2 * row.Filled > width || (width <= 2 && row.Width == 2));
    }

    /// <summary>Of equals, the lowest.</summary>
    private static int? FullestRowOfWords(List<Row> rows, int firstWide)
    {
        int firstNumbers = firstWide;
        while (firstNumbers < rows.Count && !StartsNumbers(rows, firstNumbers))
        {
            firstNumbers++;
        }

        bool isOneColumn = rows.TrueForAll(row => row.Width == 1);
        bool HoldsWords(int at) => IsWords(rows[at]) || (isOneColumn && rows[at][0].IsText);
        int CountNames(int at) => rows[at].Cells.Skip(1).Where(cell => !cell.IsBlank).Distinct().Count();

        int[] ofWords = [.. Enumerable.Range(0, Math.Min(firstNumbers, RowsSearched)).Where(HoldsWords)];
        return ofWords.Length > 0 ? ofWords.Reverse().MaxBy(CountNames) : null;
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

    private static bool NumbersAreNames(List<Row> rows, int at)
    {
        static bool IsNegative(Cell cell) => cell.Text is ['-' or '−' or '(', >= '0' and <= '9', ..];

        Row first = rows[at];
        Cell[] across = [.. first.Cells.Take(first.Width).Skip(1)];
        Cell[] down = [.. rows.Skip(at + 1).Select(row => row[0])];
        bool repeatsLabels =
            across.Length > 0 && down.Length > 0 && across.Zip(down).All(pair => pair.First.Text == pair.Second.Text);

        // Sectors may be headed by their codes, which cannot be the first row of a matrix that sums to zero.
        int signedRows = rows.Count(row => row.Cells.Any(IsNegative));
        bool isSigned = signedRows > 1 && 3 * signedRows >= down.Length;
        bool isNumbered = repeatsLabels || Codes.AreCounting(across) || (isSigned && Codes.AreRising(across));
        if (first[0].IsText)
        {
            return isNumbered;
        }

        return first[0].IsBlank && down.All(cell => !cell.IsBlank) && (isNumbered || down.Any(cell => cell.IsText));
    }
}
