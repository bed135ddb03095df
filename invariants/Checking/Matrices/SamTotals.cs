namespace Crisis.Sfc.Invariants;

/// <summary>
/// Recognises a social accounting matrix's totals and checks by their arithmetic, whatever they are called.
/// </summary>
internal static class SamTotals
{
    /// <summary>The share of its sum by which a mistyped total may be off.</summary>
    private const double NearTotal = 0.25;

    /// <summary>The same for the grand total, in which the errors of single totals weigh less.</summary>
    private const double NearGrandTotal = 0.03;

    /// <summary>So many cells that agree are unlikely to be chance.</summary>
    private const int ConvincingHits = 4;

    /// <summary>
    /// Tourism may be called TOT. It is an account if it sums nothing and the table balances with it.
    /// </summary>
    public static void RestoreAccountCalledTotal(LabelledMatrix matrix)
    {
        var pairing = new LabelPairing(matrix);
        if (!pairing.IsMost)
        {
            return;
        }

        foreach (Line row in matrix.RowAxis.Totals.ToList())
        {
            string label = LabelPairs.Key(row.Labels[^1]);
            Line? column = matrix.ColumnAxis.Totals.Find(total => LabelPairs.Key(total.Labels[^1]) == label);
            if (column is null || SumsAnything(matrix.RowAxis, row) || SumsAnything(matrix.ColumnAxis, column))
            {
                continue;
            }

            List<SamAccount> withIt = [.. pairing.Paired, new SamAccount(row.Name, row, column)];
            if (!SamFrame.Balances(matrix, pairing.Paired) && SamFrame.Balances(matrix, withIt))
            {
                matrix.RowAxis.MakeOrdinary(row);
                matrix.ColumnAxis.MakeOrdinary(column);
            }
        }
    }

    /// <summary>Sorts the lines that have no partner into totals and checks. What is neither stays.</summary>
    public static void FindUnpaired(LabelledMatrix matrix)
    {
        var pairing = new LabelPairing(matrix);
        foreach (Axis axis in matrix.Axes)
        {
            List<Line> across = pairing.IsMost
                ? pairing.PairedOn(axis.Across)
                : axis.Across.Lines.FindAll(line => !line.IsUnheaded);
            foreach (Line total in axis.Totals.ToList())
            {
                Agreement asTotal = LineSums.Compare(axis, total, StatedTotals.SpanOf(axis, total), across);
                if (IsCheck(axis, total, pairing, asTotal))
                {
                    axis.LeaveOut(total, "a check");
                }
            }

            // Where labels say nothing and the table is square, a total has a partner by position.
            List<Line> unpaired = pairing
                .UnpairedOn(axis)
                .FindAll(line => pairing.IsMost || !pairing.IsSquare || line.IsUnheaded);

            // A grand total that stands first fits only once the subtotals after it are out of the way.
            foreach (Line line in unpaired.OrderBy(line => ReferenceEquals(line, axis.First)).ToList())
            {
                SortUnpaired(axis, line, across, pairing);
            }

            StatedTotals.FitSpans(axis, across);
        }
    }

    /// <summary>The accounts, less any whose row and column are both the sums of the same other accounts.</summary>
    public static List<SamAccount> FindPaired(LabelledMatrix matrix, List<SamAccount> accounts)
    {
        List<SamAccount> kept = [.. accounts];

        // The first is tried last, once any subtotals after it are out of the way.
        foreach (SamAccount account in accounts.Skip(1).Concat(accounts.Take(1)))
        {
            List<SamAccount> others = kept.FindAll(other => !ReferenceEquals(other, account));
            if (SummedBy(matrix, account, others, isLast: ReferenceEquals(account, accounts[^1])) is { } span)
            {
                matrix.ColumnAxis.MakeTotal(account.Column, span.Columns);
                matrix.RowAxis.MakeTotal(account.Row, span.Rows);
                kept.Remove(account);
            }
        }

        return kept;
    }

    private static void SortUnpaired(Axis axis, Line line, List<Line> across, LabelPairing pairing)
    {
        // A total is also the sum of the two checks after it, the other total and the difference.
        int end = pairing.IsMost
            ? Math.Max(line.Index, pairing.PairedOn(axis).Max(account => account.Index))
            : int.MaxValue;
        List<Line> among = axis.Lines.FindAll(other => other.Index <= end);
        (List<Line> span, Agreement asTotal) = LineSums.BestSpan(axis, line, across, among);
        if ((asTotal.IsExact && line.IsUnheaded) || IsCheck(axis, line, pairing, asTotal))
        {
            axis.LeaveOut(line, "a check");
        }
        else if (asTotal.IsMajority || (line.MentionsTotal && asTotal.IsHalf))
        {
            axis.MakeTotal(line, span);
        }
    }

    /// <summary>The rows and columns that an account's own add up, or null if it is no total.</summary>
    private static (List<Line> Rows, List<Line> Columns)? SummedBy(
        LabelledMatrix matrix,
        SamAccount account,
        List<SamAccount> others,
        bool isLast
    )
    {
        List<Line> allRows = others.ConvertAll(other => other.Row);
        List<Line> allColumns = others.ConvertAll(other => other.Column);
        (List<Line> columns, Agreement down) = LineSums.BestSpan(
            matrix.ColumnAxis,
            account.Column,
            allRows,
            allColumns
        );
        if (isLast && IsRoughlyGrand(matrix, account, others))
        {
            return (allRows, allColumns);
        }

        if (down.Hits == 0)
        {
            return null;
        }

        List<Line> rows = [.. others.Where(other => columns.Contains(other.Column)).Select(other => other.Row)];
        Agreement along = LineSums.Compare(matrix.RowAxis, account.Row, rows, allColumns);
        bool isTotal =
            down.IsHalf && along.IsHalf && IsConvincing(matrix, account, down + along, rows, columns, others);
        return isTotal ? (rows, columns) : null;
    }

    /// <summary>
    /// In a small table an account can equal the sum of others by chance, so its label or its corner must bear that
    /// out. That the table balances with it shows little: totals that are wrong alike in row and column balance too.
    /// </summary>
    private static bool IsConvincing(
        LabelledMatrix matrix,
        SamAccount account,
        Agreement agreement,
        List<Line> rows,
        List<Line> columns,
        List<SamAccount> others
    )
    {
        if (account.Row.MentionsTotal || account.Column.MentionsTotal)
        {
            return true;
        }

        bool IsSoundAsAccount() => SamFrame.Balances(matrix, [.. others, account]);
        bool isGrand = rows.Count == others.Count;
        int misses = agreement.Tests - agreement.Hits;
        bool fitsWell = agreement.Hits >= ConvincingHits && misses <= Math.Max(2, agreement.Tests / 10);
        if (matrix.Figure(account.Row, account.Column) != 0)
        {
            bool cornerIsTheirSum =
                LineSums.Compare(matrix.ColumnAxis, account.Column, columns, [account.Row]).Hits > 0
                || LineSums.Compare(matrix.RowAxis, account.Row, rows, [account.Column]).Hits > 0;
            bool mayBeChance = others.Count == 2 && agreement.IsExact && IsSoundAsAccount();
            return cornerIsTheirSum && !mayBeChance && (isGrand ? agreement.IsMajority : fitsWell);
        }

        if (isGrand && rows.Count > 2 && fitsWell)
        {
            // A line of totals leaves its corner empty, or gives the grand total there, and never a zero.
            bool hasEmptyCorner = matrix.IsBlank(account.Row, account.Column);
            return (agreement.Hits > ConvincingHits && hasEmptyCorner) || !IsSoundAsAccount();
        }

        return agreement.IsExact && !IsSoundAsAccount() && SamFrame.Balances(matrix, others);
    }

    /// <summary>
    /// Totals with several errors are still near the sums, and have a label or a corner that says what they are.
    /// </summary>
    private static bool IsRoughlyGrand(LabelledMatrix matrix, SamAccount account, List<SamAccount> others)
    {
        static bool IsNear(double stated, double sum, double share) => Math.Abs(stated - sum) <= share * Math.Abs(sum);
        double RowSum(Line row) => others.Sum(other => matrix.Figure(row, other.Column));
        double ColumnSum(Line column) => others.Sum(other => matrix.Figure(other.Row, column));
        bool AreNear(SamAccount one) =>
            IsNear(matrix.Figure(one.Row, account.Column), RowSum(one.Row), NearTotal)
            && IsNear(matrix.Figure(account.Row, one.Column), ColumnSum(one.Column), NearTotal);

        double corner = matrix.Figure(account.Row, account.Column);
        bool hasGrandTotal = corner != 0 && IsNear(corner, ColumnSum(account.Column), NearGrandTotal);
        bool isMarked =
            account.Row.MentionsTotal || account.Column.MentionsTotal || (hasGrandTotal && others.Count > 2);
        return others.Count > 1 && isMarked && others.TrueForAll(AreNear);
    }

    private static bool SumsAnything(Axis axis, Line line) =>
        LineSums.Compare(axis, line, StatedTotals.SpanOf(axis, line), axis.Across.Lines).IsHalf
        || LineSums.BestSpan(axis, line, axis.Across.Lines).Agreement.IsMajority;

    /// <summary>
    /// Beside each account's row, a check gives the sum of its column, or the difference between the two.
    /// </summary>
    private static bool IsCheck(Axis axis, Line line, LabelPairing pairing, Agreement asTotal)
    {
        if (!pairing.IsMost || asTotal.IsExact)
        {
            return false;
        }

        List<Line> own = pairing.PairedOn(axis);
        List<Line> across = pairing.PairedOn(axis.Across);
        Dictionary<Line, Line> partner = across.Zip(own).ToDictionary();
        IEnumerable<double> Beside(Line account) => own.Select(each => axis.Figure(each, account));
        IEnumerable<double> Opposite(Line account) => across.Select(each => axis.Figure(partner[account], each));
        IEnumerable<double> Difference(Line account) =>
            Beside(account).Concat(Opposite(account).Select(figure => -figure));
        IEnumerable<double> SignedAsStated(Line account)
        {
            int sign = Difference(account).Sum() * axis.Figure(line, account) < 0 ? -1 : 1;
            return Difference(account).Select(figure => sign * figure);
        }

        Agreement asOpposite = LineSums.Compare(axis, line, across, Opposite);
        Agreement asDifference = LineSums.Compare(axis, line, across, SignedAsStated);
        bool isDifference = asDifference.Hits > 0 && asDifference.Hits == asDifference.Tests && !line.IsCalledTotal;
        bool followsTotal = axis.Totals.Exists(total =>
            total.Index < line.Index && total.Index > own.Max(account => account.Index)
        );
        bool isOpposite =
            asOpposite.IsMajority && asOpposite.Hits > asTotal.Hits && (followsTotal || !asTotal.IsMajority);
        return isOpposite || (isDifference && asDifference.Hits >= asTotal.Hits);
    }
}
