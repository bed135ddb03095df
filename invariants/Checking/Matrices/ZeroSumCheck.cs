using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>Checks that each row and column of a balance-sheet or transactions matrix sums to zero.</summary>
internal sealed class ZeroSumCheck(LabelledMatrix matrix, Findings findings)
{
    private const string RowSum = "row";
    private const string ColumnSum = "column";

    /// <summary>The share of a row's largest cell that floating-point error may reach.</summary>
    private const double Noise = 1e-7;

    private readonly List<(Line Line, decimal Gap)> rowGaps = [];
    private readonly List<(Line Line, decimal Gap)> columnGaps = [];

    /// <summary>Rows that sum to zero have cells of both signs, and so do the columns.</summary>
    public static Fit FitOf(TableSource source)
    {
        var matrix = new LabelledMatrix(source, MatrixKind.ZeroSum);
        static bool HasBothSigns(Axis axis, Line line) =>
            axis.Across.Lines.Exists(other => axis.Figure(line, other) > 0)
            && axis.Across.Lines.Exists(other => axis.Figure(line, other) < 0);

        int mixed = matrix.Axes.Sum(axis => axis.Lines.Count(line => HasBothSigns(axis, line)));
        int lines = matrix.Axes.Sum(axis => axis.Lines.Count(line => !axis.IsEmpty(line)));
        if (2 * mixed >= lines && mixed > 0)
        {
            return Fit.Plain;
        }

        // Typed without its signs, each row has a cell that equals all the others together.
        bool HasHalves(Line row)
        {
            double[] sizes = [.. matrix.Columns.Select(column => Math.Abs(matrix.Figure(row, column)))];
            return sizes.Max() > 0 && Math.Abs((2 * sizes.Max()) - sizes.Sum()) <= Noise * sizes.Max();
        }

        return 2 * matrix.Rows.Count(HasHalves) >= matrix.Rows.Count ? Fit.Possible : Fit.None;
    }

    public static CheckResult Run(TableSource source, Findings findings)
    {
        var matrix = new LabelledMatrix(source, MatrixKind.ZeroSum);
        ZeroSumFrame.Trim(matrix);
        matrix.NoteSize();

        var check = new ZeroSumCheck(matrix, findings);
        check.SumRows();
        check.SumColumns();
        check.Explain();
        StatedTotals.Check(matrix, findings);
        findings.Include(source);
        return findings.Result(source.Notes);
    }

    private static Terms SumOf(Axis axis, Line line) =>
        Terms.Of(axis.Across.Lines.Where(other => !axis.IsBlank(line, other)).Select(other => axis.Value(line, other)));

    private static string Misplaced(string noun, Finding over, Finding under) =>
        Invariant($"two equal and opposite gaps: {over.Gap} may be in {noun} {over.Where} ")
        + $"that belongs in {under.Where}";

    private void SumRows()
    {
        Dictionary<Line, decimal> realAssets = RealAssets.StatedIn(matrix);
        foreach (Line row in matrix.Rows)
        {
            Terms sum = SumOf(matrix.RowAxis, row);
            if (realAssets.TryGetValue(row, out decimal stated))
            {
                sum.Add(-stated);
            }

            if (findings.Fails(sum, couldFail: !sum.IsEmpty))
            {
                findings.Add(new Finding(RowSum, row.Name, sum.Above, sum.Below) { Location = matrix.At(row) });
                rowGaps.Add((row, sum.Sum));
            }
        }
    }

    private void SumColumns()
    {
        foreach (Line column in matrix.Columns)
        {
            Terms sum = SumOf(matrix.ColumnAxis, column);
            if (findings.Fails(sum, couldFail: !sum.IsEmpty))
            {
                findings.Add(new Finding(ColumnSum, column.Name, sum.Above, sum.Below));
                columnGaps.Add((column, sum.Sum));
            }
        }
    }

    private void Explain()
    {
        findings.Explain(RowSum, CrossingCell);
        findings.Explain(ColumnSum, CrossingCell);
        findings.ExplainOpposites(RowSum, (over, under) =>
            RealAssets.IsNetWorth(under.Where)
                ? $"if {over.Where} is a real asset, it and net worth rightly sum to this: state it in a Total column"
                : Misplaced("row", over, under)
        );
        findings.ExplainOpposites(ColumnSum, (over, under) => Misplaced("column", over, under));
    }

    /// <summary>
    /// Where just one row and one column have the same gap, the fault is in the cell that they share.
    /// </summary>
    private string? CrossingCell(Finding finding)
    {
        bool IsSame((Line Line, decimal Gap) other) => Findings.Rough(other.Gap - finding.Gap) == 0;

        if (
            findings.LooksRounded
            || rowGaps.FindAll(IsSame) is not [(Line row, decimal gap)]
            || columnGaps.FindAll(IsSame) is not [(Line column, _)]
        )
        {
            return null;
        }

        decimal cell = matrix[row, column];
        string place = $"row {row.Name}, column {column.Name}";
        return Findings.Rough(gap - (2 * cell)) == 0
            ? Invariant($"a swapped sign: the {cell} in {place}")
            : Invariant($"the cell in {place} would have to be {cell - gap}");
    }
}
