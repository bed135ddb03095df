using Crisis.Sfc.Scenarios;
using Spectre.Console;

namespace Crisis.Sfc.Cli;

/// <summary>Tables in the tool's one style. Cells are text, never markup, since users' names end up in them.</summary>
internal static class Tables
{
    /// <summary>Users' text without the control characters that could redraw a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    public static void Verdict(
        this IAnsiConsole console,
        bool? consistent,
        string details,
        string undecided = "Not verified"
    )
    {
        (string verdict, Color colour) = consistent switch
        {
            true => ("Consistent", Color.Green),
            false => ("INCONSISTENT", Color.Red),
            null => (undecided, Color.Yellow),
        };
        console.Write(new Text(verdict, new Style(colour, decoration: Decoration.Bold)));
        console.WriteLine($": {details}");
    }

    /// <summary>Columns from <paramref name="firstNumeric"/> on are aligned right.</summary>
    public static void Table(
        this IAnsiConsole console,
        IEnumerable<string> headings,
        IEnumerable<IEnumerable<string>> rows,
        int firstNumeric = int.MaxValue
    )
    {
        Table table = new Table().Border(TableBorder.Simple);
        foreach ((int index, string heading) in headings.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(heading))
                {
                    Alignment = index >= firstNumeric ? Justify.Right : Justify.Left,
                    Padding = new Padding(0, 0),
                }
            );
        }

        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(string.Join('\n', cell.Split('\n').Select(Printable)))));
        }

        console.Write(table);
    }

    /// <summary>A matrix with its exact sums, in a unit that keeps it narrow.</summary>
    public static void Matrix(this IAnsiConsole console, string title, Matrix matrix, Currency currency)
    {
        var text = new MatrixText(matrix, currency);
        console.WriteLine($"{title}, in {text.Unit}");
        console.Table(
            text.Headings.Select(heading => heading.Replace(' ', '\n').Replace("-", "-\n", StringComparison.Ordinal)),
            text.Rows,
            firstNumeric: 1
        );
    }
}
