namespace Crisis.Sfc.Invariants;

/// <summary>Compares a matrix's own rows and columns of totals with the sums of its cells.</summary>
internal static class StatedTotals
{
    public static void Check(LabelledMatrix matrix, Findings findings)
    {
        bool isRounded = findings.LooksRounded;
        int blurred = 0;
        void Compare(string check, Line line, Line row, Line column, IEnumerable<decimal> cells)
        {
            if (matrix.IsBlank(row, column))
            {
                return;
            }

            Terms sum = Terms.Of(cells);
            Terms both = sum;
            both.Add(-matrix[row, column]);

            // A published total was rounded apart from its cells, so in a rounded table a small difference says nothing.
            if (isRounded && both.Sum != 0 && findings.IsWithinRounding(both.Sum, matrix.Rows.Count))
            {
                blurred++;
            }
            else if (findings.Fails(both))
            {
                findings.Add(new Finding(check, line.Name, matrix[row, column], sum.Sum) { Location = matrix.At(row, column), Hint = "the stated total is not the sum of the cells" });
            }
        }

        foreach ((Line total, List<Line> covered) in Spans(matrix.TotalColumns, matrix.Columns))
        {
            matrix.Rows.ForEach(row => Compare("row-total", row, row, total, covered.Select(column => matrix[row, column])));
        }

        foreach ((Line total, List<Line> covered) in Spans(matrix.TotalRows, matrix.Rows))
        {
            matrix.Columns.ForEach(column => Compare("column-total", column, total, column, covered.Select(row => matrix[row, column])));
        }

        if (blurred > 0)
        {
            findings.Omit("totals", $"{blurred} stated totals", "they differ from their cells' sums by no more than the table's rounding can explain");
        }
    }

    /// <summary>A total between other lines is a subtotal of those since the last; one at either end covers them all.</summary>
    private static IEnumerable<(Line, List<Line>)> Spans(List<Line> totals, List<Line> lines) => totals.Select((total, i) =>
    {
        bool isGrand = total.Index < lines[0].Index || (total.Index > lines[^1].Index && i == totals.Count - 1 && (i == 0 || totals[i - 1].Index > lines[^1].Index || total.Labels.Count(label => label.Length > 0) == 1));
        return (total, isGrand ? lines : lines.FindAll(line => line.Index < total.Index && (i == 0 || line.Index > totals[i - 1].Index)));
    });
}
