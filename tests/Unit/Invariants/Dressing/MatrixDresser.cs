namespace Crisis.Sfc.Tests;

/// <summary>
/// Lays a matrix out as people publish them. Totals are typed from <paramref name="totalled"/>, which may be the matrix
/// before an error.
/// </summary>
internal sealed class MatrixDresser(
    Wardrobe wardrobe,
    string[] rows,
    string[] columns,
    decimal[,] cells,
    decimal[,] totalled
)
{
    private static readonly (string Row, string Column)[] TotalLabels =
    [
        ("Total", "Total"),
        ("Gesamtausgaben", "Gesamteinnahmen"),
        ("Total gastos", "Total ingresos"),
        ("合计", "合计"),
        ("Yhteensä", "Yhteensä"),
        ("Jami", "Jami"),
        ("Dépenses", "Recettes"),
        ("Σ", "Σ"),
    ];

    private string empty = "";

    /// <summary>Whether the file needs the option that reads NA as empty.</summary>
    public bool HasNa => empty == "NA";

    public List<List<string>> Bare() => Body(Enumerable.Range(0, rows.Length));

    public List<List<string>> AsSam()
    {
        empty = wardrobe.One("", "", "0", "-", "...", "NA");
        if (wardrobe.Maybe("long form", 6))
        {
            return Long();
        }

        int[] order = wardrobe.Maybe("rows in another order")
            ? wardrobe.Shuffled(Enumerable.Range(0, rows.Length))
            : [.. Enumerable.Range(0, rows.Length)];
        List<List<string>> grid = Body(order);
        bool hasTotals = wardrobe.Maybe("totals", 2);
        if (hasTotals)
        {
            AddTotals(grid, order, wardrobe.One(TotalLabels));
        }

        if (hasTotals && wardrobe.Maybe("check columns"))
        {
            AddColumn(grid, wardrobe.One("Spalte", "col. sum", ""), order.Select(i => Wardrobe.Text(ColumnSum(i))));
            AddColumn(
                grid,
                wardrobe.One("diff", "Écart", ""),
                order.Select(i => Wardrobe.Text(RowSum(i) - ColumnSum(i)))
            );
        }

        if (wardrobe.Maybe("a memo line"))
        {
            string label =
                hasTotals && wardrobe.Maybe("unmarked")
                    ? "Employment"
                    : wardrobe.One("Memo: jobs", "[Jobs]", "of which imported");
            grid.Add([label, .. columns.Select(_ => Wardrobe.Text(wardrobe.Amount(hasCents: false)))]);
            Pad(grid);
        }

        return Framed(grid, order);
    }

    public List<List<string>> AsZeroSum()
    {
        empty = wardrobe.One("", "", "0", "-", "...", "NA");
        if (wardrobe.Maybe("long form", 6))
        {
            return Long();
        }

        int[] order = [.. Enumerable.Range(0, rows.Length)];
        List<List<string>> grid = Body(order);
        if (wardrobe.Maybe("totals", 2))
        {
            AddTotals(grid, order, wardrobe.One(TotalLabels[..5]));
        }

        if (wardrobe.Maybe("a memo line"))
        {
            string figure = Wardrobe.Text(wardrobe.Amount(hasCents: false));
            (string label, string cell) = wardrobe.One(
                ("[Output]", $"[{figure}]"),
                ("Memo: output", figure),
                ("Output", $"[{figure}]")
            );
            grid.Insert(wardrobe.Random.Next(2, rows.Length + 1), [label, "", cell]);
            Pad(grid);
        }

        return Framed(grid, null);
    }

    private static void AddColumn(List<List<string>> grid, string heading, IEnumerable<string> cells)
    {
        string[] down = [heading, .. cells];
        foreach ((int i, List<string> row) in grid.Index())
        {
            row.Add(i < down.Length ? down[i] : "");
        }
    }

    private static void Pad(List<List<string>> grid) =>
        grid.ForEach(row => row.AddRange(Enumerable.Repeat("", grid[0].Count - row.Count)));

    private string Cell(int row, int column) => cells[row, column] == 0 ? empty : Wardrobe.Text(cells[row, column]);

    private decimal RowSum(int row) => Enumerable.Range(0, columns.Length).Sum(column => totalled[row, column]);

    private decimal ColumnSum(int column) => Enumerable.Range(0, rows.Length).Sum(row => totalled[row, column]);

    private List<List<string>> Body(IEnumerable<int> order) =>
        [
            ["", .. columns],
            .. order.Select(i => (List<string>)[rows[i], .. columns.Select((_, j) => Cell(i, j))]),
        ];

    private void AddTotals(List<List<string>> grid, int[] order, (string Row, string Column) labels)
    {
        AddColumn(grid, labels.Column, order.Select(i => Wardrobe.Text(RowSum(i))));
        string corner = wardrobe.Maybe("an empty corner") ? "" : Wardrobe.Text(order.Sum(RowSum));
        grid.Add([labels.Row, .. columns.Select((_, j) => Wardrobe.Text(ColumnSum(j))), corner]);
    }

    private List<List<string>> Long()
    {
        List<List<string>> records =
        [
            .. from i in Enumerable.Range(0, rows.Length)
            from j in Enumerable.Range(0, columns.Length)
            where cells[i, j] != 0 || empty is "0" or "NA"
            select (List<string>)[rows[i], columns[j], Cell(i, j)],
        ];
        List<List<string>> grid =
        [
            wardrobe.One<List<string>>(["row", "col", "value"], ["Zeile", "Spalte", "Wert"]),
            .. wardrobe.Shuffled(records),
        ];
        if (wardrobe.Maybe("a year"))
        {
            grid.ForEach(row => row.Insert(0, ReferenceEquals(row, grid[0]) ? "year" : "2031"));
        }

        return grid;
    }

    /// <summary>
    /// Adds what stands above, before and beside the table. <paramref name="accounts"/> is given if the rows are the
    /// columns too.
    /// </summary>
    private List<List<string>> Framed(List<List<string>> grid, int[]? accounts)
    {
        int width = grid[0].Count;
        List<string> Across(Func<int, string> cell) =>
            ["", .. columns.Select((_, j) => cell(j)), .. Enumerable.Repeat("", width - columns.Length - 1)];
        if (wardrobe.Maybe("a note beside", 5))
        {
            grid[2].AddRange(["", "revised"]);
        }

        int headings = 1;
        if (wardrobe.Maybe("units", 5))
        {
            grid.Insert(headings++, Across(_ => "EUR"));
        }

        if (wardrobe.Maybe("a row of codes", 4))
        {
            int step = wardrobe.One(1, 110);
            grid.Insert(wardrobe.One(0, headings++), Across(j => Wardrobe.Text(step * (j + 1))));
        }

        if (accounts is not null && wardrobe.Maybe("descriptions"))
        {
            int at = wardrobe.One(0, 1);
            foreach ((int i, List<string> row) in grid.Index())
            {
                row.Insert(
                    at,
                    i < headings ? ""
                        : i - headings < accounts.Length ? $"The account of {row[0]}"
                        : at == 0 ? row[0]
                        : ""
                );
            }
        }

        if (wardrobe.Maybe("a margin", 5))
        {
            grid.ForEach(row => row.Insert(0, ""));
        }

        return grid;
    }
}
