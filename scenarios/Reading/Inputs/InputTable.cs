using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads the lists that parameters name: a column of numbers, or rows of labels with a number.</summary>
internal static class InputTable
{
    /// <summary>With no heading given, the file must be one column, which may have a heading.</summary>
    public static List<decimal> Column(TableSource source, string? heading)
    {
        if (heading is null)
        {
            return Numbers(source, OnlyColumn(source), column: 0);
        }

        var table = new HeadedTable(source, text => IsHeading(text, heading));
        int column = Require(table, heading);
        return Numbers(source, [.. WithoutTotals(source, table.Rows([column]))], column);
    }

    /// <summary>Each row's cells, in the order of the parameter's columns. The first tells the rows apart.</summary>
    public static List<object> Rows(TableSource source, RowsParameter parameter)
    {
        var table = new HeadedTable(source, text => parameter.Columns.Any(heading => IsHeading(text, heading)));
        int[] columns = [.. parameter.Columns.Select(heading => Require(table, heading))];
        LabelColumn[] labelColumns = [.. columns[..^1].Select(column => new LabelColumn(column))];
        int numberColumn = columns[^1];
        HashSet<string> names = [];
        List<object> rows = [];
        foreach (Row row in WithoutTotals(source, table.Rows([numberColumn])))
        {
            string[] labels = Array.ConvertAll(labelColumns, column => column.Read(row));
            object[] cells = [.. labels, (double)Number(source, row, numberColumn)];
            RequireValid(parameter, cells, source.At(row));
            string name = labels[0];
            if (!names.Add(name))
            {
                string cause = $"the {parameter.Columns[0]} {InputException.Quote(name)} is repeated.";
                throw new InputException(source.At(row, columns[0]), cause);
            }

            rows.Add(cells);
        }

        return rows.Count > 0 ? rows : throw source.Refuse("it has no rows under its headings.");
    }

    private static bool IsHeading(string text, string heading) => Headings.Plain(text) == Headings.Plain(heading);

    private static decimal Number(TableSource source, Row row, int column) =>
        source.Numbers.Read(row[column], source.At(row, column));

    private static List<decimal> Numbers(TableSource source, List<Row> rows, int column) =>
        rows.Count > 0
            ? rows.ConvertAll(row => Number(source, row, column))
            : throw source.Refuse("it holds no numbers.");

    private static void RequireValid(RowsParameter parameter, object[] cells, Location row)
    {
        if (parameter.Accept(new[] { cells }) is null)
        {
            string labels = string.Join(" and a ", parameter.Columns.SkipLast(1));
            string number = parameter.Columns[^1];
            throw new InputException(
                row,
                $"each row needs a {labels}, with no control characters, and a {number} above 0."
            );
        }
    }

    private static IEnumerable<Row> WithoutTotals(TableSource source, IEnumerable<Row> rows)
    {
        foreach (Row row in rows)
        {
            if (IsTotal(row))
            {
                source.Note("a row of totals left out");
            }
            else
            {
                yield return row;
            }
        }
    }

    /// <summary>The word must be the row's only text, since a firm can be called Total.</summary>
    private static bool IsTotal(Row row)
    {
        Cell[] texts = [.. row.Cells.Where(cell => cell.IsText)];
        return texts is [Cell label] && TotalLabels.Is(label.Text);
    }

    private static List<Row> OnlyColumn(TableSource source)
    {
        List<Row> rows = [.. source.Rows.Where(row => row.Filled > 0)];
        if (rows.Find(row => row.Width > 1) is { } wide)
        {
            throw new InputException(
                source.At(wide),
                "it has more than one column. Name one after the file, as in by_tick('FILE', 'COLUMN')."
            );
        }

        source.Numbers.Learn(rows.Select(row => row[0]));
        bool hasHeading = rows is [Row first, ..] && first[0].IsText && !NumberReader.IsMissing(first[0]);
        return hasHeading ? rows[1..] : rows;
    }

    private static int Require(HeadedTable table, string heading) =>
        table.Find(heading) ?? throw InputException.Unknown(table.Location, "column", heading, table.Names);

    /// <summary>A column in which "Oil" and "oil" are one label, spelt as it first came.</summary>
    private sealed class LabelColumn(int column)
    {
        private readonly HashSet<string> spellings = new(StringComparer.OrdinalIgnoreCase);

        public string Read(Row row)
        {
            string tidy = Headings.Tidy(row[column].Text);
            string[] words = tidy.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            string label = string.Join(' ', words);
            if (spellings.TryGetValue(label, out string? first))
            {
                return first;
            }

            spellings.Add(label);
            return label;
        }
    }
}
