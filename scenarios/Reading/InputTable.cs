using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads the tables that parameters name.</summary>
internal static class InputTable
{
    // Statistical offices publish small negative purchases, from balancing and from secondary products.
    private const decimal SmallShare = 0.01m;

    /// <summary>A sheet fits if it has a matrix as large as the block.</summary>
    public static Fit FitOfBlock(TableSource sheet, int size)
    {
        var matrix = new LabelledMatrix(sheet, MatrixKind.InputOutput);
        return matrix.Rows.Count >= size && matrix.Columns.Count >= size ? Fit.Plain : Fit.None;
    }

    public static double[,] TopLeftBlock(
        TableSource source,
        IntegerParameter sizeParameter,
        int size,
        bool sizeIsStated
    )
    {
        var matrix = new LabelledMatrix(source, MatrixKind.InputOutput);
        foreach (Line beside in matrix.Columns.FindAll(column => column.IsUnheaded))
        {
            matrix.ColumnAxis.LeaveOut(beside, "at the right");
        }

        matrix.NoteSize();
        string found = $"{matrix.Rows.Count} rows and {matrix.Columns.Count} columns of numbers";
        if (matrix.Rows.Count < size || matrix.Columns.Count < size)
        {
            throw source.Refuse($"it has {found}, but {sizeParameter} is {size}.");
        }

        // Published tables go on with final demand and value added, which a default size would take for sectors.
        if (!sizeIsStated && (matrix.Rows.Count > size || matrix.Columns.Count > size))
        {
            throw source.Refuse($"it has {found}. Set {sizeParameter} to the size of the block at its top left.");
        }

        // Where rows and columns have the same names, those decide; published tables often name them differently.
        List<Line> columns =
        [
            .. matrix
                .Rows.Take(size)
                .Select(row => matrix.Columns.Find(column => LabelPairs.Key(column.Name) == LabelPairs.Key(row.Name)))
                .OfType<Line>()
                .Distinct(),
        ];
        if (columns.Count < size)
        {
            source.Note("rows and columns paired by position");
            columns = matrix.Columns;
        }

        double[,] block = new double[size, size];
        List<Line> sellers = matrix.Rows[..size];
        foreach ((int j, Line buyer) in columns.Take(size).Index())
        {
            decimal purchases = sellers.Sum(seller => Math.Max(matrix[seller, buyer], 0));
            foreach ((int i, Line seller) in sellers.Index())
            {
                decimal value = matrix[seller, buyer];
                if (value < -SmallShare * purchases)
                {
                    throw new InputException(
                        matrix.At(seller, buyer),
                        $"a purchase cannot be negative by more than 1% of its sector's purchases. Is {sizeParameter} larger than the block of sectors?"
                    );
                }

                if (value < 0)
                {
                    source.Note(
                        FormattableString.Invariant(
                            $"the small negative purchase of {value} at {matrix.At(seller, buyer)} set to zero"
                        )
                    );
                }

                block[i, j] = (double)Math.Max(value, 0);
            }
        }

        return block;
    }

    /// <summary>With no heading given, the file must be one column, which may have a heading.</summary>
    public static List<decimal> Column(TableSource source, string? heading)
    {
        HeadedTable? table = heading is null
            ? null
            : new HeadedTable(source, text => Headings.Plain(text) == Headings.Plain(heading));
        int column = table is null ? 0 : Require(table, heading!);
        List<Row> rows = table is null
            ? OnlyColumn(source)
            : [.. table.Rows([column]).Where(row => !IsTotal(source, row))];
        return rows.Count > 0
            ? rows.ConvertAll(row => source.Numbers.Read(row[column], source.At(row, column)))
            : throw source.Refuse("it holds no numbers.");
    }

    public static List<object> Rows(TableSource source, RowsParameter parameter)
    {
        var table = new HeadedTable(source, text =>
            parameter.Columns.Any(name => Headings.Plain(name) == Headings.Plain(text))
        );
        int[] columns = [.. parameter.Columns.Select(name => Require(table, name))];
        HashSet<string> seen = [];

        // "Oil" and "oil" are one label, spelt as it first came.
        HashSet<string>[] spellings = [.. columns.Select(_ => new HashSet<string>(StringComparer.OrdinalIgnoreCase))];
        string Label(Cell cell, int place)
        {
            string text = string.Join(
                ' ',
                Headings.Tidy(cell.Text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            );
            spellings[place].Add(text);
            return spellings[place].TryGetValue(text, out string? first) ? first : text;
        }

        List<object> rows = [];
        foreach (Row row in table.Rows([columns[^1]]).Where(row => !IsTotal(source, row)))
        {
            object[] cells =
            [
                .. columns[..^1].Select((column, place) => Label(row[column], place)),
                (double)source.Numbers.Read(row[columns[^1]], source.At(row, columns[^1])),
            ];
            rows.Add(
                parameter.Accept(new[] { cells }) is null
                    ? throw new InputException(
                        source.At(row),
                        $"each row needs a {string.Join(" and a ", parameter.Columns.SkipLast(1))}, with no control characters, and a {parameter.Columns[^1]} above 0."
                    )
                : seen.Add((string)cells[0]) ? cells
                : throw new InputException(
                    source.At(row, columns[0]),
                    $"the {parameter.Columns[0]} {InputException.Quote((string)cells[0])} is repeated."
                )
            );
        }

        return rows.Count > 0 ? rows : throw source.Refuse("it has no rows under its headings.");
    }

    /// <summary>The word must be the row's only text, since a firm can be called Total.</summary>
    private static bool IsTotal(TableSource source, Row row)
    {
        bool isTotal = row.Cells.Where(cell => cell.IsText).ToList() is [var label] && TotalLabels.Is(label.Text);
        if (isTotal)
        {
            source.Note("a row of totals left out");
        }

        return isTotal;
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
        return rows is [var first, ..] && first[0].IsText && !NumberReader.IsMissing(first[0]) ? rows[1..] : rows;
    }

    private static int Require(HeadedTable table, string heading) =>
        table.Find(heading) ?? throw InputException.Unknown(table.Location, "column", heading, table.Names);
}
