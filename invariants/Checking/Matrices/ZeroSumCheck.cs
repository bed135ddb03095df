using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

internal static class ZeroSumCheck
{
    private const string RowSum = "row";
    private const string ColumnSum = "column";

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
            return sizes.Max() > 0 && Math.Abs((2 * sizes.Max()) - sizes.Sum()) <= 1e-7 * sizes.Max();
        }

        return 2 * matrix.Rows.Count(HasHalves) >= matrix.Rows.Count ? Fit.Possible : Fit.None;
    }

    public static CheckResult Run(TableSource source, Findings findings)
    {
        var matrix = new LabelledMatrix(source, MatrixKind.ZeroSum);
        ZeroSumFrame.Trim(matrix);
        matrix.NoteSize();
        Dictionary<Line, decimal> realAssets = RealAssets.StatedIn(matrix);
        List<(Line Line, decimal Gap)> Gaps(
            string check,
            List<Line> lines,
            Func<Line, IEnumerable<decimal>> cells,
            Func<Line, Location?> place
        ) =>
            [
                .. lines
                    .Select(line => (line, terms: Terms.Of(cells(line))))
                    .Where(sum => findings.Fails(sum.terms, couldFail: !sum.terms.IsEmpty))
                    .Select(sum =>
                    {
                        findings.Add(
                            new Finding(check, sum.line.Name, sum.terms.Above, sum.terms.Below)
                            {
                                Location = place(sum.line),
                            }
                        );
                        return (sum.line, sum.terms.Sum);
                    }),
            ];

        var rows = Gaps(
            RowSum,
            matrix.Rows,
            row =>
                matrix
                    .Columns.Where(column => !matrix.IsBlank(row, column))
                    .Select(column => matrix[row, column])
                    .Concat(realAssets.TryGetValue(row, out decimal real) ? [-real] : []),
            row => matrix.At(row)
        );
        var columns = Gaps(
            ColumnSum,
            matrix.Columns,
            column => matrix.Rows.Where(row => !matrix.IsBlank(row, column)).Select(row => matrix[row, column]),
            _ => null
        );
        string? Crossing(Finding finding)
        {
            bool IsSame((Line Line, decimal Gap) other) => Math.Round(other.Gap - finding.Gap, 6) == 0;
            return findings.LooksRounded
                || rows.FindAll(IsSame) is not [var (row, gap)]
                || columns.FindAll(IsSame) is not [var (column, _)]
                    ? null
                : Math.Round(gap - (2 * matrix[row, column]), 6) == 0
                    ? Invariant($"a swapped sign: the {matrix[row, column]} in row {row.Name}, column {column.Name}")
                : Invariant(
                    $"the cell in row {row.Name}, column {column.Name} would have to be {matrix[row, column] - gap}"
                );
        }

        findings.Explain(RowSum, Crossing);
        findings.Explain(ColumnSum, Crossing);
        findings.ExplainOpposites(RowSum, (over, under) =>
            RealAssets.IsNetWorth(under.Where)
                ? $"if {over.Where} is a real asset, it and net worth rightly sum to this: state it in a Total column"
                : Invariant(
                    $"two equal and opposite gaps: {over.Gap} may be in row {over.Where} that belongs in {under.Where}"
                )
        );
        findings.ExplainOpposites(ColumnSum, (over, under) =>
            Invariant(
                $"two equal and opposite gaps: {over.Gap} may be in column {over.Where} that belongs in {under.Where}"
            )
        );
        StatedTotals.Check(matrix, findings);
        findings.Include(source);
        return findings.Result(source.Notes);
    }
}
