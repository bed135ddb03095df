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
        return named == rules.Variables ? Fit.Plain
            : 2 * named >= rules.Variables ? Fit.Possible
            : Fit.None;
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
        int first = rows.FindIndex(row => rules.VariableOf(row[names].Text) is not null && row.Filled > 1);
        int header = first < 0 ? -1 : HeaderAbove(rows, first, names);
        if (header < 0)
        {
            throw source.Refuse(
                $"its variables are in rows, named in column {names + 1}, and no row above them gives the periods. Add one."
            );
        }

        Row headings = MatrixLayout.WithCorner(rows[header], rows[(header + 1)..]);
        List<Row> records = rows[(header + 1)..]
            .FindAll(row => rules.VariableOf(row[names].Text) is not null && row.Filled > 1);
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
            source.Reshape(Transpose(source, headings, records, names), "variables in rows");
        }
    }

    private static int InHeadings(TableSource source, SeriesRules rules) =>
        source.Head.Take(RowsSearched).Select(row => rules.CountIn(row.Cells)).DefaultIfEmpty().Max();

    /// <summary>
    /// Whether the variables that are found at all stand in a row with no figures, which makes the others misspelt.
    /// </summary>
    private static bool IsInHeadings(TableSource source, SeriesRules rules, int inColumn) =>
        source
            .Head.Take(RowsSearched)
            .Any(row => !row.Cells.Any(cell => cell.IsFigure) && rules.CountIn(row.Cells) >= inColumn);

    private static (int Column, int Named) ColumnOfNames(List<Row> rows, SeriesRules rules) =>
        Enumerable
            .Range(0, ColumnsSearched)
            .Select(column => (Column: column, Named: rules.CountIn(rows.Select(row => row[column]))))
            .MaxBy(each => each.Named);

    /// <summary>
    /// The first row with a heading for each figure in a variable's row, and no two alike. R leaves out the corner.
    /// </summary>
    private static int HeaderAbove(List<Row> rows, int first, int names) => rows.FindIndex(0, first, row =>
        {
            bool lacksCorner =
                row.Cells.Length + 1 == rows[first].Cells.Length && row.Filled == row.Cells.Length && names == 0;
            Cell[] beside = [.. row.Cells.Where((cell, column) => (column != names || lacksCorner) && !cell.IsBlank)];
            int figures = rows[first]
                .Cells.Where((cell, column) => cell.IsFigure && (column > 0 || !row[0].IsBlank))
                .Count();
            return !row.IsComment
                && row.Width + 1 >= rows[first].Width
                && beside.Length >= figures
                && (lacksCorner || !row[names].IsFigure)
                && beside.Distinct().Count() == beside.Length;
        });

    /// <summary>In long form the headings are words, and a variable comes again for each period.</summary>
    private static int? ValuesOfLongForm(Row headings, List<Row> records, int names)
    {
        int[] numeric =
        [
            .. Enumerable
                .Range(0, headings.Width)
                .Where(column => column != names && records.Exists(record => record[column].LooksNumeric)),
        ];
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

    /// <summary>
    /// Where a variable has a row for each country or run, the columns of words before the periods tell those apart.
    /// </summary>
    private static List<Row> Transpose(TableSource source, Row headings, List<Row> records, int names)
    {
        if (
            records.Find(record =>
                source.IsDelimited
                && record.Cells.Skip(Math.Max(headings.Cells.Length, headings.Width)).Any(cell => cell.IsFigure)
            ) is
            { } wide
        )
        {
            throw new InputException(
                source.At(wide),
                $"the row has {wide.Width} cells but there are {headings.Width} headings. Is a separator unquoted?"
            );
        }

        bool IsPeriod(int column) =>
            !headings[column].IsBlank
            && (
                headings[column].Text.Any(char.IsDigit)
                || !(
                    Codes.IsTheirLabel(headings[column].Text)
                    || 2 * records.Count(record => record[column].IsWord) > records.Count
                )
            );

        int[] periods = [.. Enumerable.Range(names + 1, Math.Max(headings.Width - names - 1, 0)).Where(IsPeriod)];
        List<string> variables = [.. records.Select(record => record[names].Text).Distinct()];
        int[] groups =
        [
            .. Enumerable
                .Range(0, periods.FirstOrDefault())
                .Where(column =>
                    column != names
                    && variables.Count < records.Count
                    && records
                        .GroupBy(record => record[names].Text)
                        .Any(same => same.DistinctBy(record => record[column].Text).Skip(1).Any())
                    && (
                        variables.Count == 1
                        || records.DistinctBy(record => record[column].Text).Count() < records.Count
                    )
                ),
        ];
        List<Row> rows =
        [
            new Row(
                headings.Line,
                [
                    new Cell("(period)"),
                    .. groups.Select(column => headings[column]),
                    .. variables.Select(name => new Cell(name)),
                ]
            ),
        ];
        foreach (
            IGrouping<string, Row> group in records.GroupBy(record =>
                string.Join('\n', groups.Select(column => record[column].Text))
            )
        )
        {
            Dictionary<string, Row> byName = [];
            foreach (Row record in group)
            {
                if (!byName.TryAdd(record[names].Text, record))
                {
                    throw new InputException(
                        source.At(record, names),
                        $"two rows are named {InputException.Quote(record[names].Text)}. Rename one."
                    );
                }
            }

            foreach (int period in periods)
            {
                Row?[] from =
                [
                    headings,
                    .. groups.Select(_ => headings),
                    .. variables.Select(byName.GetValueOrDefault),
                ];
                Cell[] cells =
                [
                    headings[period],
                    .. groups.Select(column => group.First()[column]),
                    .. variables.Select(name => byName.GetValueOrDefault(name)?[period] ?? Cell.Blank),
                ];
                rows.Add(
                    new Row(group.First().Line, cells)
                    {
                        PlaceOf = column => source.At(from[column] ?? headings, period),
                    }
                );
            }
        }

        return rows;
    }
}
