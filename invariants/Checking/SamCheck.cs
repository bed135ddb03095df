using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>A square matrix in which each column pays each row.</summary>
internal sealed record Sam(string File, IReadOnlyList<string> Accounts, decimal[,] Cells);

internal static class SamCheck
{
    private const string Balance = "row-column";

    public static SamResult Run(TableSource source, Findings findings)
    {
        var matrix = new LabelledMatrix(source);
        (string Name, Line Row, Line Column)[] accounts = Pair(matrix, source);
        int size = accounts.Length;
        var sam = new Sam(source.Name, [.. accounts.Select(account => account.Name)], new decimal[size, size]);
        for (int cell = 0; cell < size * size; cell++)
        {
            sam.Cells[cell / size, cell % size] = matrix[accounts[cell / size].Row, accounts[cell % size].Column];
        }

        for (int i = 0; i < size; i++)
        {
            Terms row = Terms.Of(Enumerable.Range(0, size).Where(j => !matrix.IsBlank(accounts[i].Row, accounts[j].Column)).Select(j => sam.Cells[i, j]));
            Terms column = Terms.Of(Enumerable.Range(0, size).Where(j => !matrix.IsBlank(accounts[j].Row, accounts[i].Column)).Select(j => sam.Cells[j, i]));
            Terms both = row;
            both.Add(column, negated: true);
            if (findings.Fails(both))
            {
                findings.Add(new Finding(Balance, accounts[i].Name, row.Sum, column.Sum) { Location = matrix.At(accounts[i].Row) });
            }
        }

        Dictionary<string, int> places = sam.Accounts.Index().ToDictionary(account => account.Item, account => account.Index);
        findings.ExplainOpposites(Balance, (over, under) => Cause(sam, places[over.Where], places[under.Where], over.Gap));
        StatedTotals.Check(matrix, findings);
        return new SamResult(findings.Result(source.Notes), sam);
    }

    /// <summary>Account i receives <paramref name="gap"/> too much and j as much too little, so the fault is in one of the two cells that they share.</summary>
    private static string Cause(Sam sam, int i, int j, decimal gap)
    {
        (decimal toI, decimal toJ) = (sam.Cells[i, j], sam.Cells[j, i]);
        string Cell(int row, int column) => $"row {sam.Accounts[row]}, column {sam.Accounts[column]}";
        bool IsHalf(decimal value) => Math.Round(gap - (2 * value), 6) == 0;
        return IsHalf(-toJ) ? Invariant($"a swapped sign: the {toJ} in {Cell(j, i)}")
            : IsHalf(toI) && toJ == 0 ? Invariant($"a transposed cell: the {toI} in {Cell(i, j)} may belong in {Cell(j, i)}; or its sign is swapped")
            : IsHalf(toI - toJ) ? $"transposed cells: {Cell(i, j)} and {Cell(j, i)} may have changed places"
            : IsHalf(toI) ? Invariant($"a swapped sign: the {toI} in {Cell(i, j)}")
            : Invariant($"two equal and opposite gaps: {Cell(i, j)} is {gap} too large, or {Cell(j, i)} as much too small");
    }

    /// <summary>Finds each column's row: by whichever of their labels match throughout, and failing that by position.</summary>
    private static (string, Line, Line)[] Pair(LabelledMatrix matrix, TableSource source)
    {
        Func<Line, string>[] views = [line => line.Name, line => line.Labels[^1], line => line.Labels[0]];
        var best = (from ofRow in views
                    from ofColumn in views
                    let rows = matrix.Rows.ToLookup(row => Headings.Plain(ofRow(row), keepMarks: true))
                    let found = matrix.Columns.ConvertAll(column => rows[Headings.Plain(ofColumn(column), keepMarks: true)].ToArray() is [Line only] ? only : null)
                    select (ofColumn, found, Count: found.OfType<Line>().Distinct().Count())).MaxBy(way => way.Count);
        List<Line> spare = [.. matrix.Rows.Except(best.found.OfType<Line>()).Where(row => !matrix.Columns.TrueForAll(column => matrix.IsBlank(row, column)))];
        if (best.Count == matrix.Columns.Count && spare.Count == 0)
        {
            return [.. matrix.Columns.Zip(best.found, (column, row) => (best.ofColumn(column), row!, column))];
        }

        // Position is safe only if no label that does match says otherwise.
        if (matrix.Rows.Count == matrix.Columns.Count && best.found.Index().All(match => match.Item is null || match.Item == matrix.Rows[match.Index]))
        {
            source.Note("rows and columns paired by position, since their labels differ or repeat");
            ILookup<string, Line> names = matrix.Rows.ToLookup(row => row.Name);
            return [.. matrix.Rows.Index().Select(row => (names[row.Item.Name].Skip(1).Any() ? Invariant($"{row.Item.Name} ({row.Index + 1})") : row.Item.Name, row.Item, matrix.Columns[row.Index]))];
        }

        Line? rowless = matrix.Columns.Where((_, j) => best.found[j] is null || best.found.IndexOf(best.found[j]) < j).FirstOrDefault();
        string shape = $"The table has {matrix.Rows.Count} rows and {matrix.Columns.Count} columns; --range picks part of a sheet, and check matrix takes one that is not square.";
        throw rowless is not null
            ? source.Refuse($"the column {InputException.Quote(rowless.Name)} has no row of its own.{InputException.Nearest(rowless.Name, spare.Select(row => row.Name))} {shape}")
            : new InputException(matrix.At(spare[0]), $"the row {InputException.Quote(spare[0].Name)} has no column. {shape}");
    }
}
