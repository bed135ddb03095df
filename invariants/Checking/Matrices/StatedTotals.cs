namespace Crisis.Sfc.Invariants;

/// <summary>Compares a matrix's own rows and columns of totals with the sums of its cells.</summary>
internal static class StatedTotals
{
    private const string NotTheSum = "the stated total is not the sum of the cells";

    public static void Check(LabelledMatrix matrix, Findings findings)
    {
        bool isRounded = findings.LooksRounded;
        int blurred = 0;
        foreach ((Axis axis, Line total, Line line, Terms sum) in Stated(matrix))
        {
            decimal stated = axis.Value(total, line);
            Terms gap = sum;
            gap.Add(-stated);

            // A published total was rounded apart from its cells, so in a rounded table a small difference says
            // nothing.
            if (isRounded && gap.Sum != 0 && findings.IsWithinRounding(gap.Sum, matrix.Rows.Count))
            {
                blurred++;
            }
            else if (findings.Fails(gap, couldFail: false))
            {
                var finding = new Finding($"{axis.Across.Noun}-total", line.Name, stated, sum.Sum);
                findings.Add(finding with { Location = axis.At(total, line), Hint = NotTheSum });
            }
        }

        CheckGrandTotal(matrix, findings);
        if (blurred > 0)
        {
            findings.Omit(
                "totals",
                $"{blurred} stated totals",
                "they differ from their cells' sums by no more than the table's rounding can explain"
            );
        }
    }

    /// <summary>
    /// Unless its arithmetic says otherwise, a total between other lines is a subtotal of those since the last; one at
    /// either end covers them all.
    /// </summary>
    public static List<Line> SpanOf(Axis axis, Line total)
    {
        if (axis.Spans.TryGetValue(total, out List<Line>? shown))
        {
            return shown;
        }

        List<Line> lines = axis.Lines;
        Line? previous = axis.Totals.FindLast(other => other.Index < total.Index);
        bool followsAll = total.Index > axis.Last.Index;
        bool closesGroup =
            previous is not null
            && previous.Index < axis.Last.Index
            && (!ReferenceEquals(total, axis.Totals[^1]) || total.Labels.Count(label => label.Length > 0) > 1);
        bool isGrand = total.Index < axis.First.Index || (followsAll && !closesGroup);
        return isGrand
            ? lines
            : lines.FindAll(line => line.Index < total.Index && line.Index > (previous?.Index ?? -1));
    }

    /// <summary>
    /// Gives each line that is called a total the span that its figures fit, where that is not the one its place
    /// suggests.
    /// </summary>
    public static void FitSpans(Axis axis, List<Line> across)
    {
        foreach (Line total in axis.Totals.FindAll(total => !axis.Spans.ContainsKey(total)))
        {
            Agreement usual = LineSums.Compare(axis, total, SpanOf(axis, total), across);
            if (!usual.IsHalf && LineSums.BestSpan(axis, total, across) is { Agreement.IsMajority: true } best)
            {
                axis.MakeTotal(total, best.Span);
            }
        }
    }

    /// <summary>Each filled cell of a line of totals, with the sum of the cells that it stands for.</summary>
    private static IEnumerable<(Axis Axis, Line Total, Line Across, Terms Sum)> Stated(LabelledMatrix matrix)
    {
        foreach (Axis axis in matrix.Axes)
        {
            foreach (Line total in axis.Totals)
            {
                List<Line> span = SpanOf(axis, total);
                foreach (Line line in axis.Across.Lines.Where(line => !axis.IsBlank(total, line)))
                {
                    yield return (axis, total, line, Terms.Of(span.Select(each => axis.Value(each, line))));
                }
            }
        }
    }

    /// <summary>
    /// Where the last totals meet, a table gives the sum of its cells or of either line of totals, or of both lines.
    /// </summary>
    private static void CheckGrandTotal(LabelledMatrix matrix, Findings findings)
    {
        if (
            matrix.RowAxis.Totals is not [.., Line row]
            || matrix.ColumnAxis.Totals is not [.., Line column]
            || matrix.Figure(row, column) == 0
        )
        {
            return;
        }

        List<Line> rows = SpanOf(matrix.RowAxis, row);
        List<Line> columns = SpanOf(matrix.ColumnAxis, column);
        decimal stated = matrix[row, column];
        decimal[] along = [.. columns.Select(each => matrix[row, each])];
        decimal[] down = [.. rows.Select(each => matrix[each, column])];
        Terms cells = Terms.Of(rows.SelectMany(each => columns.Select(other => matrix[each, other])));
        bool Fits(Terms sum) =>
            !findings.Exceeds(sum.Less(Terms.Of(stated)))
            || (findings.LooksRounded && findings.IsWithinRounding(sum.Sum - stated, sum.Count));

        Terms[] readings = [cells, Terms.Of(along), Terms.Of(down), Terms.Of([.. along, .. down])];
        if (!readings.Any(Fits) && findings.Fails(cells.Less(Terms.Of(stated)), couldFail: false))
        {
            var finding = new Finding("grand-total", row.Name, stated, cells.Sum);
            findings.Add(finding with { Location = matrix.At(row, column), Hint = NotTheSum });
        }
    }
}
