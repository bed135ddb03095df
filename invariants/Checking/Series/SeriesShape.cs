namespace Crisis.Sfc.Invariants;

/// <summary>
/// Turns a table with its variables in rows, or in long form, into one with a column for each variable.
/// </summary>
internal static class SeriesShape
{
    private const int RowsSearched = 60;
    private const int ColumnsSearched = 30;

    private static readonly string[] ValueWords = ["VALUE", "VALUES", "AMOUNT", "VAL"];

    public static Fit FitOf(TableSource source, SeriesRules rules)
    {
        int named = Math.Max(InHeadings(source, rules), ColumnOfNames(source.Head, rules).Named);
        if (named == rules.Variables)
        {
            return Fit.Plain;
        }

        return 2 * named >= rules.Variables ? Fit.Possible : Fit.None;
    }

    public static void PutVariablesInColumns(TableSource source, SeriesRules rules)
    {
        int inHeadings = InHeadings(source, rules);
        if (inHeadings == rules.Variables)
        {
            return;
        }

        int inColumn = ColumnOfNames(source.Head, rules).Named;
        if (inColumn < Math.Max(inHeadings, 1) || IsInHeadings(source, rules, inColumn))
        {
            return;
        }

        List<Row> rows = source.Load();
        int names = ColumnOfNames(rows, rules).Column;
        bool IsOfVariable(Row row) => rules.VariableOf(row[names].Text) is not null && row.Filled > 1;
        int first = rows.FindIndex(IsOfVariable);
        int header = first < 0 ? -1 : rows.FindIndex(0, first, row => CanHead(row, rows[first], names));
        if (header < 0)
        {
            throw source.Refuse(
                $"its variables are in rows, named in column {names + 1}, "
                    + "and no row above them gives the periods. Add one."
            );
        }

        Row headings = MatrixLayout.WithCorner(rows[header], rows[(header + 1)..]);
        List<Row> records = rows[(header + 1)..].FindAll(IsOfVariable);
        source.SkipTitles(rows[..header]);
        if (ValuesOfLongForm(headings, records, names) is { } values)
        {
            source.Reshape(
                new LongSeries(source, headings, records, names, values).Pivot(),
                $"long form, with values from {InputException.Quote(headings[values].Text)}"
            );
        }
        else
        {
            source.Reshape(new SeriesInRows(source, headings, records, names).Transpose(), "variables in rows");
        }
    }

    private static int InHeadings(TableSource source, SeriesRules rules) =>
        source.Head.Take(RowsSearched).Select(row => rules.CountIn(row.Cells)).DefaultIfEmpty().Max();

    /// <summary>
    /// Whether the variables that are found at all stand in a row with no figures, which makes the others misspelt.
    /// </summary>
    private static bool IsInHeadings(TableSource source, SeriesRules rules, int inColumn) =>
        source.Head.Take(RowsSearched).Any(row => !row.HasFigures && rules.CountIn(row.Cells) >= inColumn);

    private static (int Column, int Named) ColumnOfNames(List<Row> rows, SeriesRules rules) =>
        Enumerable
            .Range(0, ColumnsSearched)
            .Select(column => (Column: column, Named: rules.CountIn(rows.Select(row => row[column]))))
            .MaxBy(each => each.Named);

    /// <summary>
    /// Whether a row has a heading for each figure in a variable's row, and no two alike. R leaves out the corner.
    /// </summary>
    private static bool CanHead(Row row, Row record, int names)
    {
        bool lacksCorner = row.Cells.Length + 1 == record.Cells.Length && row.Filled == row.Cells.Length && names == 0;
        Cell[] beside = [.. row.Cells.Where((cell, column) => (column != names || lacksCorner) && !cell.IsBlank)];
        int figures = record.Cells.Where((cell, column) => cell.IsFigure && (column > 0 || !row[0].IsBlank)).Count();
        return !row.IsComment
            && row.Width + 1 >= record.Width
            && beside.Length >= figures
            && (lacksCorner || !row[names].IsFigure)
            && beside.Distinct().Count() == beside.Length;
    }

    /// <summary>In long form the headings are words, and a variable comes again for each period.</summary>
    private static int? ValuesOfLongForm(Row headings, List<Row> records, int names)
    {
        bool HoldsNumbers(int column) => column != names && records.Exists(record => record[column].LooksNumeric);
        int[] numeric = [.. Enumerable.Range(0, headings.Width).Where(HoldsNumbers)];
        int[] called = [.. numeric.Where(column => Headings.Words(headings[column].Text).Any(ValueWords.Contains))];
        bool repeats = records.CountBy(record => record[names].Text).Any(same => same.Value > 1);
        if (
            numeric.Length == 0
            || numeric.Any(column => headings[column].Text.Any(char.IsDigit))
            || (!repeats && called.Length == 0)
        )
        {
            return null;
        }

        return called is [int only] ? only : numeric[^1];
    }
}
