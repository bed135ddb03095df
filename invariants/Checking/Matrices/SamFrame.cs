namespace Crisis.Sfc.Invariants;

/// <summary>
/// Finds the accounts of a social accounting matrix, and sets apart the totals, checks and memo lines round them.
/// </summary>
internal sealed class SamFrame(LabelledMatrix matrix)
{
    /// <summary>Where a second table repeats the labels of the first, the first line that does.</summary>
    public static (Axis Axis, Line Line)? SecondTable(LabelledMatrix matrix)
    {
        foreach (Axis axis in matrix.Axes.Where(axis => axis.Lines.Count > axis.Across.Lines.Count + 1))
        {
            HashSet<string> across = [.. axis.Across.Lines.SelectMany(line => line.Labels).Select(LabelPairs.Key)];
            bool IsAccount(Line line) =>
                line.Labels.Any(label => label.Length > 0 && across.Contains(LabelPairs.Key(label)));

            var byName = axis.Lines.Where(IsAccount).GroupBy(line => LabelPairs.Key(line.Name));
            Line[] repeats = [.. byName.SelectMany(same => same.Skip(1).Take(1))];
            if (repeats.Length > 1 && 2 * repeats.Length > axis.Across.Lines.Count)
            {
                return (axis, repeats.MinBy(line => line.Index)!);
            }
        }

        return null;
    }

    /// <summary>
    /// Whether every account's row and column agree. This only chooses between two readings of a layout.
    /// </summary>
    public static bool Balances(LabelledMatrix matrix, List<SamAccount> accounts)
    {
        double[] Dealings(SamAccount own, SamAccount other) =>
            [matrix.Figure(own.Row, other.Column), -matrix.Figure(other.Row, own.Column)];
        return accounts.TrueForAll(own => LineSums.Cancel([.. accounts.SelectMany(other => Dealings(own, other))]));
    }

    public List<SamAccount> Accounts()
    {
        RefuseSecondTable();
        SamTotals.RestoreAccountCalledTotal(matrix);
        LeaveOutMemos();
        LeaveOutPairedChecks();
        if (new LabelPairing(matrix) is { IsMost: true } byLabel)
        {
            _ = SamTotals.FindPaired(matrix, byLabel.Paired);
        }

        SamTotals.FindUnpaired(matrix);
        LeaveOutWhatStandsOutside();

        var pairing = new LabelPairing(matrix);
        List<SamAccount> accounts = pairing.Complete(out bool isByPosition) ?? throw pairing.Refusal();
        accounts = SamTotals.FindPaired(matrix, accounts);
        if (isByPosition && new LabelPairing(matrix).Paired.Count < accounts.Count)
        {
            matrix.Source.Note("rows and columns paired by position, since their labels differ or repeat");
        }

        return accounts;
    }

    private void RefuseSecondTable()
    {
        if (SecondTable(matrix) is (Axis axis, Line line))
        {
            Location place = axis.At(line, axis.Across.First);
            throw new InputException(
                place,
                $"{axis.Describe(line)} comes twice, as do most others, so a second table starts here. "
                    + "Pick one with --range."
            );
        }
    }

    private void LeaveOutMemos()
    {
        var pairing = new LabelPairing(matrix);
        foreach (Axis axis in matrix.Axes)
        {
            List<Line> memos = pairing
                .UnpairedOn(axis)
                .FindAll(line => Memos.IsCalledSo(line) || Memos.HasBracketedFigures(axis, line));
            if (pairing.IsMost || (!pairing.IsSquare && 2 * memos.Count < axis.Lines.Count))
            {
                memos.ForEach(memo => axis.LeaveOut(memo, "a memo item"));
            }
        }
    }

    /// <summary>Read as an account, a line of differences with a partner of zeros would take up every gap.</summary>
    private void LeaveOutPairedChecks()
    {
        List<SamAccount> paired = new LabelPairing(matrix).Paired;
        foreach ((_, Line row, Line column) in paired.Where(account => Memos.IsCalledCheck(account.Column)))
        {
            if (matrix.RowAxis.IsEmpty(row) || matrix.ColumnAxis.IsEmpty(column))
            {
                matrix.RowAxis.LeaveOut(row, "a check");
                matrix.ColumnAxis.LeaveOut(column, "a check");
            }
        }
    }

    /// <summary>
    /// A line with no partner is outside the table if totals or an empty line part it from the accounts. Anywhere else
    /// it may be an account whose other half is lost, and the table is refused.
    /// </summary>
    private void LeaveOutWhatStandsOutside()
    {
        var pairing = new LabelPairing(matrix);
        bool areAccounts = AreAllAccounts(pairing);
        bool StandsOutside(Axis axis, Line line) =>
            line.IsUnheaded
            || (!areAccounts && (IsApart(axis, line, pairing) || (pairing.IsMost && axis.IsEmpty(line))));

        // All are judged before any is left out, which could leave a line across it empty.
        var outside = (
            from axis in matrix.Axes
            from line in pairing.UnpairedOn(axis)
            where StandsOutside(axis, line)
            select (Axis: axis, Line: line, IsEmpty: axis.IsEmpty(line))
        ).ToList();
        foreach ((Axis axis, Line line, bool isEmpty) in outside)
        {
            if (isEmpty)
            {
                axis.LeaveOut(line, "which is empty or zero");
            }
            else
            {
                axis.Omit(line);
            }
        }
    }

    /// <summary>
    /// A last account may follow an empty line, and be labelled one way in its row and another in its column.
    /// </summary>
    private bool AreAllAccounts(LabelPairing pairing)
    {
        if (pairing.Complete(out bool isByPosition) is not { } all || !isByPosition)
        {
            return false;
        }

        bool FollowsTotals(Axis axis, Line line) =>
            axis.Totals.Exists(total => total.Index < line.Index)
            && !axis.Totals.Exists(total => total.Index > line.Index);
        bool followTotals = matrix.Axes.All(axis => FollowsTotals(axis, axis.Lines.Last(line => !line.IsUnheaded)));
        if (Balances(matrix, all))
        {
            return !followTotals || !matrix.RowAxis.IsEmpty(all[^1].Row);
        }

        return !followTotals && !(pairing.IsMost && Balances(matrix, pairing.Paired));
    }

    private static bool IsApart(Axis axis, Line line, LabelPairing pairing)
    {
        if (!pairing.IsMost)
        {
            return axis.Totals is [.., Line last] && last.Index < line.Index && last.Index > axis.First.Index;
        }

        bool IsParted(int from, int to) =>
            from < to
            && (
                axis.Totals.Exists(total => total.Index > from && total.Index < to)
                || axis.Lines.Exists(other => other.FollowsGap && other.Index > from && other.Index <= to)
            );

        List<int> accounts = pairing.PairedOn(axis).ConvertAll(account => account.Index);
        return IsParted(accounts.Max(), line.Index) || IsParted(line.Index, accounts.Min());
    }
}
