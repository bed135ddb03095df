namespace Crisis.Sfc.Tests;

/// <summary>
/// Lays series out as models and statistical offices write them. A value is found by run, period and variable.
/// </summary>
internal sealed class SeriesDresser(Wardrobe wardrobe, string[] variables, decimal[][][] runs)
{
    public List<List<string>> Bare() =>
        [
            ["run", "t", .. variables],
            .. Records(Numbered, stacked: true),
        ];

    public List<List<string>> Dressed()
    {
        if (runs.Length == 1 && wardrobe.Maybe("variables in rows", 4))
        {
            return Transposed();
        }

        bool isStacked = runs.Length == 1 || !wardrobe.Maybe("runs that take turns");
        (string run, string time) = isStacked
            ? wardrobe.One(("run", "t"), ("seed", "period"), ("Lauf", "Periode"), ("variant", "year"))
            : wardrobe.One(("run", "t"), ("land", "period"));
        Func<int, string> period = time == "year" ? t => Wardrobe.Text(2031 + t) : Numbered;
        List<List<string>> grid =
        [
            [run, time, .. variables],
            .. Records(period, isStacked),
        ];
        if (runs.Length == 1)
        {
            grid.ForEach(row => row.RemoveAt(0));
        }

        return wardrobe.Maybe("long form", 5) ? Long(grid) : Wide(grid);
    }

    private static string Numbered(int period) => Wardrobe.Text(period + 1);

    private IEnumerable<List<string>> Records(Func<int, string> period, bool stacked) =>
        from run in Enumerable.Range(0, runs.Length)
        from t in Enumerable.Range(0, runs[0].Length)
        orderby stacked ? run : t
        select (List<string>)[Numbered(run), period(t), .. runs[run][t].Select(Wardrobe.Text)];

    private List<List<string>> Wide(List<List<string>> grid)
    {
        int keys = grid[0].Count - variables.Length;
        if (wardrobe.Maybe("totals"))
        {
            IEnumerable<string> sums = variables.Select(
                (_, v) => Wardrobe.Text(runs.Sum(run => run.Sum(values => values[v])))
            );
            grid.Add([wardrobe.One("Total", "Summe", "Yhteensä", "Jami"), .. Enumerable.Repeat("", keys - 1), .. sums]);
        }

        if (wardrobe.Maybe("a note beside", 5))
        {
            grid[2].AddRange(["", "revised"]);
        }

        if (wardrobe.Maybe("codes and units"))
        {
            grid.Insert(
                1,
                ["Code", .. Enumerable.Repeat("", keys - 1), .. variables.Select((_, v) => $"QX{(char)('A' + v)}2")]
            );
            grid.Insert(2, ["Unit", .. Enumerable.Repeat("", keys - 1), .. variables.Select(_ => "EUR m")]);
        }

        return grid;
    }

    private List<List<string>> Long(List<List<string>> grid)
    {
        int keys = grid[0].Count - variables.Length;
        IEnumerable<List<string>> records =
            from v in Enumerable.Range(0, variables.Length)
            from row in grid.Skip(1)
            select (List<string>)[.. row[..keys], variables[v], row[keys + v]];
        return
        [
            [.. grid[0][..keys], .. wardrobe.One<string[]>(["variable", "value"], ["Größe", "Wert"])],
            .. records,
        ];
    }

    private List<List<string>> Transposed()
    {
        List<List<string>> grid =
        [
            ["variable", .. runs[0].Select((_, t) => Wardrobe.Text(2031 + t))],
            .. variables.Select(
                (name, v) => (List<string>)[name, .. runs[0].Select(values => Wardrobe.Text(values[v]))]
            ),
        ];
        if (wardrobe.Maybe("a column of units"))
        {
            grid.ForEach(row => row.Insert(1, ReferenceEquals(row, grid[0]) ? "unit" : "EUR"));
        }

        return grid;
    }
}
