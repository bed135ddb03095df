using System.Globalization;

namespace Crisis.Sfc.Scenarios;

/// <summary>The power of a thousand in which some amounts read best.</summary>
internal sealed class MoneyUnit(IEnumerable<decimal> amounts, Currency currency)
{
    private static readonly string[] Names = ["", " thousand", " million", " billion", " trillion", " quadrillion"];

    private readonly int power = Math.Clamp(
        (int)(Math.Log10((double)amounts.Select(Math.Abs).Append(1).Max() / 10) / 3),
        0,
        Names.Length - 1
    );

    public string Show(decimal amount) =>
        amount == 0 ? "" : (amount / (decimal)Math.Pow(1000, power)).ToString("N1", CultureInfo.InvariantCulture);

    public override string ToString() => currency.Code + Names[power];
}

/// <summary>A matrix for reading: rounded cells, with the exact sums in a last row and column.</summary>
internal sealed class MatrixText(Matrix matrix, Currency currency)
{
    public MoneyUnit Unit { get; } =
        new(matrix.Rows.SelectMany(row => matrix.Columns.Select(column => matrix[row, column])), currency);

    public IEnumerable<string> Headings => ["", .. matrix.Columns, "sum"];

    public IEnumerable<IEnumerable<string>> Rows =>
        [
            .. matrix.Rows.Select(
                IEnumerable<string> (row) =>
                    [row, .. matrix.Columns.Select(column => Unit.Show(matrix[row, column])), Sum(matrix.RowTotal(row))]
            ),
            ["sum", .. matrix.Columns.Select(column => Sum(matrix.ColumnTotal(column))), ""],
        ];

    private static string Sum(decimal total) => total == 0 ? "0" : RunJson.Exact(total);
}
