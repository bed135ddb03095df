namespace Crisis.Sfc.Invariants;

/// <summary>Recognises a journal's rows of totals, and checks them against the rows before.</summary>
internal sealed class JournalTotals(JournalColumns columns, Findings findings)
{
    private readonly Sum[] sums = columns.HasTwoColumns
        ? [new(ColumnRole.Debit), new(ColumnRole.Credit)]
        : [new(ColumnRole.Amount)];
    private long rows;

    /// <summary>Checks a row of totals and returns true, or adds any other row to the sums.</summary>
    public bool CheckIfTotal(Row row)
    {
        if (LabelOf(row) is not { } label)
        {
            Add(row);
            return false;
        }

        foreach (Sum sum in sums)
        {
            if (Stated(row, sum) is { } stated)
            {
                Compare(row, label, sum, stated);
            }

            sum.SinceLast = default;
        }

        return true;
    }

    private void Add(Row row)
    {
        foreach (Sum sum in sums)
        {
            decimal value = Stated(row, sum) ?? 0;
            sum.All.Add(value);
            sum.SinceLast.Add(value);
        }

        rows++;
    }

    private void Compare(Row row, string label, Sum sum, decimal stated)
    {
        bool isSubtotal = Math.Abs(sum.SinceLast.Sum - stated) < Math.Abs(sum.All.Sum - stated);
        Terms covered = isSubtotal ? sum.SinceLast : sum.All;

        // A row that is right counts as one identity, though it has debits and credits.
        bool isCounted = ReferenceEquals(sum, sums[0]) || !Fits(covered, stated);
        if (isCounted && findings.Fails(covered.Less(Terms.Of(stated)), couldFail: false))
        {
            var finding = new Finding("total", label, stated, covered.Sum)
            {
                Location = columns.Source.At(row),
                Hint = $"the stated total is not the sum of the rows' {JournalColumns.NameOf(sum.Role)}s",
            };
            findings.Add(finding);
        }
    }

    private decimal? Stated(Row row, Sum sum) =>
        columns.Source.Numbers.TryRead(columns.Cell(row, sum.Role), out decimal value) ? value : null;

    private bool Fits(in Terms sum, decimal stated) => !findings.Exceeds(sum.Less(Terms.Of(stated)));

    /// <summary>
    /// A total has one word and lacks what a record has: a party, or an entry's number. A firm may be called Total.
    /// </summary>
    private string? LabelOf(Row row)
    {
        bool isPayment = columns.Has(ColumnRole.Payer);
        bool IsFilled(ColumnRole role) => !columns.Cell(row, role).IsBlank;
        bool isRecord = isPayment
            ? IsFilled(ColumnRole.Payer) && IsFilled(ColumnRole.Payee)
            : IsFilled(ColumnRole.Entry) && (IsFilled(ColumnRole.Account) || IsFilled(ColumnRole.Agent));
        if (isRecord || rows == 0 || (!isPayment && !MayBeTotal(row)))
        {
            return null;
        }

        // Reports put the sums of an entry's debits and credits under it, with no account and no label.
        bool hasNoParty =
            !IsFilled(ColumnRole.Payer)
            && !IsFilled(ColumnRole.Payee)
            && !IsFilled(ColumnRole.Account)
            && !IsFilled(ColumnRole.Agent);
        Cell[] words = Array.FindAll(row.Cells, cell => cell.IsText);
        if (words is not [var label])
        {
            return words is [] && hasNoParty && IsFilled(ColumnRole.Debit) && IsFilled(ColumnRole.Credit)
                ? "a subtotal"
                : null;
        }

        bool hasNoTick = !IsFilled(ColumnRole.Tick) || columns.Cell(row, ColumnRole.Tick) == label;
        bool isTheSum = rows > 1 && sums.All(sum => Stated(row, sum) is { } stated && Fits(sum.All, stated));
        bool isUnlikeARecord = hasNoParty || (hasNoTick && (columns.HasTwoColumns || TotalLabels.Mentions(label.Text)));
        return TotalLabels.Is(label.Text) || (isTheSum && isUnlikeARecord) ? label.Text : null;
    }

    /// <summary>
    /// Spares most legs the closer look: a leg with a tick and an account is a total only if one of those says so.
    /// </summary>
    private bool MayBeTotal(Row row)
    {
        Cell owner = columns.Cell(row, columns.Has(ColumnRole.Account) ? ColumnRole.Account : ColumnRole.Agent);
        return owner.IsBlank || columns.Cell(row, ColumnRole.Tick).IsBlank || TotalLabels.Is(owner.Text);
    }

    private sealed class Sum(ColumnRole role)
    {
        // Fields, since every row updates them in place.
        internal Terms All;
        internal Terms SinceLast;

        public ColumnRole Role => role;
    }
}
