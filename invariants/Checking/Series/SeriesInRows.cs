namespace Crisis.Sfc.Invariants;

/// <summary>
/// Series with a row for each variable, named in the column <paramref name="names"/>, and a column for each period.
/// </summary>
internal sealed class SeriesInRows(TableSource source, Row headings, List<Row> records, int names)
{
    private readonly List<string> variables = [.. records.Select(record => record[names].Text).Distinct()];

    /// <summary>The same values under a row of headings, with a row for each period of each group.</summary>
    public List<Row> Transpose()
    {
        RefuseLongRows();
        int[] periods = [.. Enumerable.Range(names + 1, Math.Max(headings.Width - names - 1, 0)).Where(IsPeriod)];
        int[] keys = [.. Enumerable.Range(0, periods.FirstOrDefault()).Where(TellsGroupsApart)];
        string GroupOf(Row record) => string.Join('\n', keys.Select(column => record[column].Text));

        Cell[] header =
        [
            new Cell("(period)"),
            .. keys.Select(column => headings[column]),
            .. variables.Select(name => new Cell(name)),
        ];
        List<Row> rows = [new Row(headings.Line, header)];
        foreach (IGrouping<string, Row> group in records.GroupBy(GroupOf))
        {
            Row?[] byVariable = ByVariable(group);
            rows.AddRange(periods.Select(period => RowOf(period, keys, group.First(), byVariable)));
        }

        return rows;
    }

    private void RefuseLongRows()
    {
        int width = Math.Max(headings.Cells.Length, headings.Width);
        if (
            source.IsDelimited
            && records.Find(record => record.Cells.Skip(width).Any(cell => cell.IsFigure)) is { } wide
        )
        {
            throw new InputException(
                source.At(wide),
                $"the row has {wide.Width} cells but there are {headings.Width} headings. Is a separator unquoted?"
            );
        }
    }

    private bool IsPeriod(int column)
    {
        string heading = headings[column].Text;
        if (heading.Any(char.IsDigit))
        {
            return true;
        }

        bool holdsWords = 2 * records.Count(record => record[column].IsWord) > records.Count;
        return heading.Length > 0 && !Codes.IsTheirLabel(heading) && !holdsWords;
    }

    /// <summary>
    /// Where a variable has a row for each country or run, the columns of words before the periods tell those apart.
    /// </summary>
    private bool TellsGroupsApart(int column)
    {
        int CountValues(IEnumerable<Row> rows) => rows.DistinctBy(record => record[column].Text).Count();

        bool variesWithinVariable = records.GroupBy(record => record[names].Text).Any(same => CountValues(same) > 1);
        bool numbersTheRows = variables.Count > 1 && CountValues(records) == records.Count;
        return variesWithinVariable && !numbersTheRows;
    }

    /// <summary>A group's rows in the order of the variables, with null for one that it lacks.</summary>
    private Row?[] ByVariable(IEnumerable<Row> group)
    {
        Dictionary<string, Row> byName = [];
        foreach (Row record in group)
        {
            string name = record[names].Text;
            if (!byName.TryAdd(name, record))
            {
                throw new InputException(
                    source.At(record, names),
                    $"two rows are named {InputException.Quote(name)}. Rename one."
                );
            }
        }

        return [.. variables.Select(byName.GetValueOrDefault)];
    }

    private Row RowOf(int period, int[] keys, Row first, Row?[] byVariable)
    {
        Row?[] origins = [headings, .. keys.Select(_ => headings), .. byVariable];
        Cell[] cells =
        [
            headings[period],
            .. keys.Select(column => first[column]),
            .. byVariable.Select(record => record?[period] ?? Cell.Blank),
        ];
        return new Row(first.Line, cells) { PlaceOf = column => source.At(origins[column] ?? headings, period) };
    }
}
