using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>A square matrix in which each column pays each row.</summary>
internal sealed record Sam(string File, IReadOnlyList<string> Accounts, decimal[,] Cells);

/// <summary>Checks that each account of a social accounting matrix receives what it pays.</summary>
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
        var sam = new Sam(source.Name, [.. accounts.Select(account => account.Name)], CellsOf(matrix, accounts));
        for (int account = 0; account < accounts.Count; account++)
        {
            CheckAccount(matrix, accounts, sam.Cells, account, findings);
        }

        Dictionary<string, int> places = sam.Accounts.Index().ToDictionary(each => each.Item, each => each.Index);
        findings.ExplainOpposites(Balance, (over, under) =>
            Cause(sam, places[over.Where], places[under.Where], over.Gap)
        );
        StatedTotals.Check(matrix, findings);
        findings.Include(source);
        return new SamResult(findings.Result(source.Notes), sam);
    }

    private static decimal[,] CellsOf(LabelledMatrix matrix, List<SamAccount> accounts)
    {
        var cells = new decimal[accounts.Count, accounts.Count];
        for (int row = 0; row < accounts.Count; row++)
        {
            for (int column = 0; column < accounts.Count; column++)
            {
                cells[row, column] = matrix[accounts[row].Row, accounts[column].Column];
            }
        }

        return cells;
    }

    private static void CheckAccount(
        LabelledMatrix matrix,
        List<SamAccount> accounts,
        decimal[,] cells,
        int own,
        Findings findings
    )
    {
        bool IsFilled(int row, int column) => !matrix.IsBlank(accounts[row].Row, accounts[column].Column);

        IEnumerable<int> all = Enumerable.Range(0, accounts.Count);
        Terms received = Terms.Of(all.Where(other => IsFilled(own, other)).Select(other => cells[own, other]));
        Terms paid = Terms.Of(all.Where(other => IsFilled(other, own)).Select(other => cells[other, own]));

        // What an account pays itself stands on both sides, and can never open a gap.
        bool hasDealings = all.Any(other => other != own && (cells[own, other] != 0 || cells[other, own] != 0));
        if (findings.Fails(received.Less(paid), couldFail: hasDealings))
        {
            Location place = matrix.At(accounts[own].Row);
            findings.Add(new Finding(Balance, accounts[own].Name, received.Sum, paid.Sum) { Location = place });
        }
    }

    /// <summary>
    /// One account receives <paramref name="gap"/> too much and another as much too little, so the fault is in one of
    /// the two cells that they share.
    /// </summary>
    private static string Cause(Sam sam, int over, int under, decimal gap)
    {
        bool IsHalfTheGap(decimal value) => Findings.Rough(gap - (2 * value)) == 0;

        decimal received = sam.Cells[over, under];
        decimal paid = sam.Cells[under, over];
        string receipt = $"row {sam.Accounts[over]}, column {sam.Accounts[under]}";
        string payment = $"row {sam.Accounts[under]}, column {sam.Accounts[over]}";
        if (IsHalfTheGap(-paid))
        {
            return Invariant($"a swapped sign: the {paid} in {payment}");
        }

        if (IsHalfTheGap(received) && paid == 0)
        {
            return Invariant($"a transposed cell: the {received} in {receipt} may belong in {payment}")
                + "; or its sign is swapped";
        }

        if (IsHalfTheGap(received - paid))
        {
            return $"transposed cells: {receipt} and {payment} may have changed places";
        }

        return IsHalfTheGap(received)
            ? Invariant($"a swapped sign: the {received} in {receipt}")
            : Invariant($"two equal and opposite gaps: {receipt} is {gap} too large, or {payment} as much too small");
    }
}
