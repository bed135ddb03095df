namespace Crisis.Sfc.Scenarios;

/// <summary>A matrix for reading: rounded cells, with the exact sums in a last row and column.</summary>
internal sealed class MatrixText(Matrix matrix, Currency currency)
{
    public MoneyUnit Unit { get; } = new(matrix.Rows.SelectMany(row => CellsOf(matrix, row)), currency);

    public IEnumerable<string> Headings => ["", .. matrix.Columns, "sum"];

    public IEnumerable<IEnumerable<string>> Rows => [.. matrix.Rows.Select(Row), RowOfSums()];

    private static IEnumerable<decimal> CellsOf(Matrix matrix, string row) =>
        matrix.Columns.Select(column => matrix[row, column]);

    private static string Sum(decimal total) => total == 0 ? "0" : RunJson.Exact(total);

    private string[] Row(string row) => [row, .. CellsOf(matrix, row).Select(Unit.Show), Sum(matrix.RowTotal(row))];

    private string[] RowOfSums() => ["sum", .. matrix.Columns.Select(column => Sum(matrix.ColumnTotal(column))), ""];
}
