using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>Tables in the tool's one style. Cells are text, never markup, since users' names end up in them.</summary>
internal static class Tables
{
    /// <summary>Columns from <paramref name="firstNumeric"/> on are aligned right.</summary>
    public static void Table(this IAnsiConsole console, IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, int firstNumeric = int.MaxValue)
    {
        Table table = new Table().Border(TableBorder.Simple);
        foreach ((int index, string heading) in headings.Index())
        {
            table.AddColumn(new TableColumn(new Text(heading)) { Alignment = index >= firstNumeric ? Justify.Right : Justify.Left, Padding = new Padding(0, 0) });
        }

        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        console.Write(table);
    }

    /// <summary>A matrix with its exact sums, in a unit that keeps it narrow.</summary>
    public static void Matrix(this IAnsiConsole console, string title, Matrix matrix, Currency currency)
    {
        var unit = new MoneyUnit(matrix.Rows.SelectMany(row => matrix.Columns.Select(column => matrix[row, column])), currency);
        string Sum(decimal total) => total == 0 ? "0" : $"{total}";
        console.WriteLine($"{title}, in {unit}");
        console.Table(
            ["", .. matrix.Columns.Select(column => column.Replace(' ', '\n').Replace("-", "-\n", StringComparison.Ordinal)), "sum"],
            [
                .. matrix.Rows.Select(IEnumerable<string> (row) => [row, .. matrix.Columns.Select(column => unit.Show(matrix[row, column])), Sum(matrix.RowTotal(row))]),
                ["sum", .. matrix.Columns.Select(column => Sum(matrix.ColumnTotal(column))), ""],
            ],
            firstNumeric: 1);
    }
}

/// <summary>The power of a thousand in which some amounts read best.</summary>
internal sealed class MoneyUnit(IEnumerable<decimal> amounts, Currency currency)
{
    private static readonly string[] Names = ["", " thousand", " million", " billion", " trillion", " quadrillion"];

    private readonly int power = Math.Clamp((int)(Math.Log10((double)amounts.Select(Math.Abs).Append(1).Max() / 10) / 3), 0, Names.Length - 1);

    public string Show(decimal amount) => amount == 0 ? "" : $"{amount / (decimal)Math.Pow(1000, power):N1}";

    public override string ToString() => currency.Code + Names[power];
}
