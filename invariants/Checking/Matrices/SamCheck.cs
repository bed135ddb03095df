using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>A square matrix in which each column pays each row.</summary>
internal sealed record Sam(string File, IReadOnlyList<string> Accounts, decimal[,] Cells);

internal static class SamCheck
{
    private const string Balance = "row-column";

    public static Fit FitOf(TableSource source)
    {
        var matrix = new LabelledMatrix(source, MatrixKind.Sam);
        if (new LabelPairing(matrix).IsMost || SamFrame.SecondTable(matrix) is not null)
        {
            return Fit.Plain;
        }

        return matrix.Rows.Count == matrix.Columns.Count ? Fit.Possible : Fit.None;
    }

    public static SamResult Run(TableSource source, Findings findings)
    {
        var matrix = new LabelledMatrix(source, MatrixKind.Sam);
        List<SamAccount> accounts = new SamFrame(matrix).Accounts();
        matrix.NoteSize();
        int size = accounts.Count;
        var sam = new Sam(source.Name, [.. accounts.Select(account => account.Name)], new decimal[size, size]);
        for (int cell = 0; cell < size * size; cell++)
        {
            sam.Cells[cell / size, cell % size] = matrix[accounts[cell / size].Row, accounts[cell % size].Column];
        }

        for (int i = 0; i < size; i++)
        {
            Terms row = Terms.Of(
                Enumerable
                    .Range(0, size)
                    .Where(j => !matrix.IsBlank(accounts[i].Row, accounts[j].Column))
                    .Select(j => sam.Cells[i, j])
            );
            Terms column = Terms.Of(
                Enumerable
                    .Range(0, size)
                    .Where(j => !matrix.IsBlank(accounts[j].Row, accounts[i].Column))
                    .Select(j => sam.Cells[j, i])
            );

            // What an account pays itself stands on both sides, and can never open a gap.
            bool hasDealings = Enumerable
                .Range(0, size)
                .Any(j => j != i && (sam.Cells[i, j] != 0 || sam.Cells[j, i] != 0));
            if (findings.Fails(row.Less(column), couldFail: hasDealings))
            {
                findings.Add(
                    new Finding(Balance, accounts[i].Name, row.Sum, column.Sum)
                    {
                        Location = matrix.At(accounts[i].Row),
                    }
                );
            }
        }

        Dictionary<string, int> places = sam
            .Accounts.Index()
            .ToDictionary(account => account.Item, account => account.Index);
        findings.ExplainOpposites(Balance, (over, under) =>
            Cause(sam, places[over.Where], places[under.Where], over.Gap)
        );
        StatedTotals.Check(matrix, findings);
        findings.Include(source);
        return new SamResult(findings.Result(source.Notes), sam);
    }

    /// <summary>
    /// Account i receives <paramref name="gap"/> too much and j as much too little, so the fault is in one of the two
    /// cells that they share.
    /// </summary>
    private static string Cause(Sam sam, int i, int j, decimal gap)
    {
        decimal toI = sam.Cells[i, j];
        decimal toJ = sam.Cells[j, i];
        string Cell(int row, int column) => $"row {sam.Accounts[row]}, column {sam.Accounts[column]}";
        bool IsHalf(decimal value) => Math.Round(gap - (2 * value), 6) == 0;
        return IsHalf(-toJ) ? Invariant($"a swapped sign: the {toJ} in {Cell(j, i)}")
            : IsHalf(toI) && toJ == 0
                ? Invariant(
                    $"a transposed cell: the {toI} in {Cell(i, j)} may belong in {Cell(j, i)}; or its sign is swapped"
                )
            : IsHalf(toI - toJ) ? $"transposed cells: {Cell(i, j)} and {Cell(j, i)} may have changed places"
            : IsHalf(toI) ? Invariant($"a swapped sign: the {toI} in {Cell(i, j)}")
            : Invariant(
                $"two equal and opposite gaps: {Cell(i, j)} is {gap} too large, or {Cell(j, i)} as much too small"
            );
    }
}
