namespace Crisis.Sfc.Invariants;

/// <summary>Sets apart the totals and memo lines of a balance-sheet or transactions matrix. Whatever could be a broken part of it stays.</summary>
internal static class ZeroSumFrame
{
    public static void Trim(LabelledMatrix matrix)
    {
        foreach (Line beside in matrix.Columns.FindAll(column => column.IsUnheaded))
        {
            LeaveOutOrOmit(matrix.ColumnAxis, beside);
        }

        foreach (Axis axis in matrix.Axes.Reverse())
        {
            LeaveOutMemos(axis);
        }

        foreach (Axis axis in matrix.Axes)
        {
            FindTotals(axis);
        }

        foreach (Axis axis in matrix.Axes.Reverse())
        {
            LeaveOutWhatFollowsTotals(axis);
        }

        foreach (Axis axis in matrix.Axes)
        {
            StatedTotals.FitSpans(axis, axis.Across.Lines);
        }
    }

    /// <summary>A line that the others need is a flow or a sector like them, whatever it is called.</summary>
    private static void LeaveOutMemos(Axis axis)
    {
        List<Line> memos = axis.Lines.FindAll(line => Memos.HasBracketedFigures(axis, line) || (Memos.IsCalledSo(line) && !IsNeeded(axis, line)));
        if (2 * memos.Count <= axis.Lines.Count)
        {
            memos.ForEach(memo => axis.LeaveOut(memo, "a memo item"));
        }
    }

    /// <summary>Whether fewer of the lines that cross it would sum to zero without it, or as many while it sums to zero itself.</summary>
    private static bool IsNeeded(Axis axis, Line line)
    {
        int gain = CountSound(axis.Across, without: null) - CountSound(axis.Across, without: line);
        return gain > 0 || (gain == 0 && SumsToZero(axis, line, without: null));
    }

    private static int CountSound(Axis axis, Line? without) => axis.Lines.Count(line => SumsToZero(axis, line, without));

    private static bool SumsToZero(Axis axis, Line line, Line? without)
    {
        double[] terms = [.. axis.Across.Lines.Where(other => !ReferenceEquals(other, without)).Select(other => axis.Figure(line, other))];
        return Math.Abs(terms.Sum()) <= 1e-7 * terms.Sum(Math.Abs);
    }

    /// <summary>A sector with all its signs swapped is also the sum of the others, so a total with a label that says nothing must be mostly zeros.</summary>
    private static void FindTotals(Axis axis)
    {
        foreach (Line line in axis.Lines.FindAll(line => line.MentionsTotal || ReferenceEquals(line, axis.Lines[^1])))
        {
            // The corner where two lines of totals meet is often left empty.
            List<Line> across = axis.Across.Lines.FindAll(other => !ReferenceEquals(other, axis.Across.Lines[^1]) || !axis.IsBlank(line, other));
            (List<Line> span, Agreement agreement) = Sums.BestSpan(axis, line, across);
            bool isMostlyZeros = across.TrueForAll(other => !axis.IsBlank(line, other)) && 2 * across.Count(other => axis.Figure(line, other) == 0) > across.Count;
            List<Line> before = axis.Lines.FindAll(other => other.Index < line.Index);
            Agreement withAll = Sums.Compare(axis, line, before, across);
            bool showsTheGaps = before.Count > 1 && withAll.Hits > 0 && withAll.Hits == withAll.Tests;
            if (showsTheGaps && (line.MentionsTotal || isMostlyZeros))
            {
                axis.MakeTotal(line, before);
            }
            else if (line.MentionsTotal && agreement.IsMajority && !IsNeeded(axis, line))
            {
                axis.MakeTotal(line, span);
            }
        }
    }

    /// <summary>A subtotal may be followed by more of the matrix, but then some of those lines sum to zero or offset the others.</summary>
    private static void LeaveOutWhatFollowsTotals(Axis axis)
    {
        if (axis.Totals is not [.., Line total] || total.Index < axis.Lines[0].Index)
        {
            return;
        }

        List<Line> after = axis.Lines.FindAll(line => line.Index > total.Index && !axis.IsEmpty(line));
        bool totalsAreZero = 2 * axis.Across.Lines.Count(other => axis.Figure(total, other) == 0) > axis.Across.Lines.Count;
        if (totalsAreZero && !after.Exists(line => IsNeeded(axis, line) || SumsToZero(axis, line, without: null)))
        {
            after.ForEach(axis.Omit);
        }
    }

    private static void LeaveOutOrOmit(Axis axis, Line line)
    {
        List<Line> headed = axis.Lines.FindAll(other => !other.IsUnheaded);
        Agreement asTotal = Sums.Compare(axis, line, headed, axis.Across.Lines);
        if (axis.IsEmpty(line) || asTotal.Hits == asTotal.Tests)
        {
            axis.LeaveOut(line, "a check");
        }
        else
        {
            axis.Omit(line);
        }
    }
}
