namespace Crisis.Sfc.Invariants;

/// <summary>
/// Sets apart the totals and memo lines of a balance-sheet or transactions matrix. Whatever could be a broken part of
/// it stays.
/// </summary>
internal static class ZeroSumFrame
{
    /// <summary>The share of a figure within which a running sum earns it a closer look.</summary>
    private const double Near = 0.01;

    public static void Trim(LabelledMatrix matrix)
    {
        foreach (Line beside in matrix.Columns.FindAll(column => column.IsUnheaded))
        {
            LeaveOutOrOmit(matrix.ColumnAxis, beside);
        }

        foreach (Axis axis in matrix.Axes.Reverse())
        {
            LeaveOutMemos(axis);
            LeaveOutChecks(axis);
        }

        foreach (Axis axis in matrix.Axes)
        {
            FindTotals(axis);
            FindBalancingItems(axis);
        }

        foreach (Axis axis in matrix.Axes.Reverse())
        {
            LeaveOutWhatFollowsTotals(axis);
        }

        foreach (Axis axis in matrix.Axes)
        {
            StatedTotals.FitSpans(axis, axis.Across.Lines);
        }

        NameResiduals(matrix);
    }

    /// <summary>
    /// Published accounts may have a discrepancy as a sector, and often as a flow too. Whatever it takes up has not
    /// been checked.
    /// </summary>
    private static void NameResiduals(LabelledMatrix matrix)
    {
        Line row = matrix.RowAxis.Last;
        Line column = matrix.ColumnAxis.Last;
        bool NamesColumn(Line other) => matrix.Columns.Exists(each => each.Name == other.Name);
        bool areOthersDistinct = !matrix.Rows.SkipLast(1).Any(NamesColumn);
        bool isRowToo = row.Name == column.Name && areOthersDistinct && !row.Name.All(char.IsAsciiDigit);
        bool isCalledSo = Headings
            .Words(column.Name)
            .Any(word => word is "ERROR" or "ERRORS" or "RESIDUAL" or "DISCREPANCY");
        if ((isRowToo || isCalledSo) && !matrix.ColumnAxis.IsEmpty(column))
        {
            matrix.Source.Omit(matrix.ColumnAxis.Describe(column), "it looks like a residual, which takes up any gap");
        }
    }

    /// <summary>A line that the others need is a flow or a sector like them, whatever it is called.</summary>
    private static void LeaveOutMemos(Axis axis)
    {
        // A label with no figures, such as "Memo items", heads all the lines after it.
        bool IsTitle(Line line) =>
            Memos.IsCalledSo(line) && axis.Across.Lines.TrueForAll(other => axis.IsBlank(line, other));
        int section = axis.Lines.Find(IsTitle)?.Index ?? int.MaxValue;
        bool IsMemo(Line line) =>
            Memos.HasBracketedFigures(axis, line)
            || (Memos.IsCalledSo(line) && !IsNeeded(axis, line))
            || (line.Index > section && !SumsToZero(axis, line, without: null) && !IsNeeded(axis, line));

        List<Line> memos = axis.Lines.FindAll(IsMemo);
        if (2 * memos.Count(memo => memo.Index < section) <= axis.Lines.Count && memos.Count < axis.Lines.Count)
        {
            memos.ForEach(memo => axis.LeaveOut(memo, "a memo item"));
        }
    }

    /// <summary>A check needs two lines before it to compare.</summary>
    private static void LeaveOutChecks(Axis axis)
    {
        List<Line> checks = [.. axis.Lines.Skip(2).Where(line => Memos.IsCalledCheck(line) && !axis.IsEmpty(line))];
        foreach (Line check in checks)
        {
            axis.LeaveOut(check, "a check");
        }
    }

    /// <summary>
    /// Whether fewer of the lines that cross it would sum to zero without it, or as many while it sums to zero itself.
    /// </summary>
    private static bool IsNeeded(Axis axis, Line line)
    {
        int gain = CountSound(axis.Across, without: null) - CountSound(axis.Across, without: line);
        return gain > 0 || (gain == 0 && SumsToZero(axis, line, without: null));
    }

    private static int CountSound(Axis axis, Line? without) =>
        axis.Lines.Count(line => SumsToZero(axis, line, without));

    private static bool SumsToZero(Axis axis, Line line, Line? without)
    {
        IEnumerable<Line> others = axis.Across.Lines.Where(other => !ReferenceEquals(other, without));
        return LineSums.Cancel([.. others.Select(other => axis.Figure(line, other))]);
    }

    /// <summary>
    /// A sector with all its signs swapped is also the sum of the others, so a total with a label that says nothing
    /// must be mostly zeros.
    /// </summary>
    private static void FindTotals(Axis axis)
    {
        foreach (Line line in axis.Lines.FindAll(line => line.MentionsTotal || ReferenceEquals(line, axis.Last)))
        {
            // The corner where two lines of totals meet is often left empty.
            List<Line> across = axis.Across.Lines.FindAll(other =>
                !ReferenceEquals(other, axis.Across.Last) || !axis.IsBlank(line, other)
            );
            (List<Line> span, Agreement agreement) = LineSums.BestSpan(axis, line, across);
            bool isMostlyZeros =
                across.TrueForAll(other => !axis.IsBlank(line, other))
                && 2 * across.Count(other => axis.Figure(line, other) == 0) > across.Count;
            List<Line> before = axis.Lines.FindAll(other => other.Index < line.Index);
            Agreement withAll = LineSums.Compare(axis, line, before, across);
            bool showsTheGaps = before.Count > 1 && withAll.Hits > 0 && withAll.Hits == withAll.Tests;
            if (showsTheGaps && (line.MentionsTotal || isMostlyZeros))
            {
                axis.MakeTotal(line, before);
            }
            else if (line.MentionsTotal && agreement.IsHalf && !IsNeeded(axis, line))
            {
                axis.MakeTotal(line, span);
            }
        }
    }

    /// <summary>
    /// A line such as net lending is the sum of all before it, and the lines that cross it add up only without it.
    /// </summary>
    private static void FindBalancingItems(Axis axis)
    {
        List<Line> across = axis.Across.Lines;
        double[] sums = new double[across.Count];
        List<Line> before = [];
        foreach (Line line in axis.Lines.SkipLast(1).ToList())
        {
            double[] figures = [.. across.Select(other => axis.Figure(line, other))];
            int near = figures.Where((figure, at) => Math.Abs(figure - sums[at]) <= Near * Math.Abs(figure)).Count();
            if (
                before.Count > 1
                && 2 * near > across.Count
                && LineSums.Compare(axis, line, before, across).IsMajority
                && CountSound(axis.Across, without: line) > CountSound(axis.Across, without: null)
            )
            {
                axis.MakeTotal(line, [.. before]);
                continue;
            }

            before.Add(line);
            sums = [.. sums.Zip(figures, (sum, figure) => sum + figure)];
        }
    }

    /// <summary>
    /// A subtotal may be followed by more of the matrix, but then some of those lines sum to zero or offset the others.
    /// </summary>
    private static void LeaveOutWhatFollowsTotals(Axis axis)
    {
        if (axis.Totals is not [.., Line total] || total.Index < axis.First.Index)
        {
            return;
        }

        List<Line> after = axis.Lines.FindAll(line => line.Index > total.Index && !axis.IsEmpty(line));
        bool totalsAreZero =
            2 * axis.Across.Lines.Count(other => axis.Figure(total, other) == 0) > axis.Across.Lines.Count;
        if (totalsAreZero && !after.Exists(line => IsNeeded(axis, line) || SumsToZero(axis, line, without: null)))
        {
            after.ForEach(axis.Omit);
        }
    }

    private static void LeaveOutOrOmit(Axis axis, Line line)
    {
        List<Line> headed = axis.Lines.FindAll(other => !other.IsUnheaded);
        Agreement asTotal = LineSums.Compare(axis, line, headed, axis.Across.Lines);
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
