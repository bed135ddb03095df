namespace Crisis.Sfc.Invariants;

internal enum JournalKind
{
    Payments,
    Legs,
    Own,
}

/// <summary>Decides what a journal's rows are: payments, legs, or legs in our own columns.</summary>
internal sealed class JournalLayout
{
    private readonly JournalColumns columns;
    private readonly ColumnContents contents;
    private readonly EntryColumn entries;

    public JournalLayout(JournalColumns columns, bool trustEntryHeading)
    {
        this.columns = columns;
        columns.LearnDecimalMark();
        contents = new ColumnContents(columns);
        entries = new EntryColumn(columns);
        contents.FindCurrency();
        if (IsOwn())
        {
            Kind = JournalKind.Own;
            return;
        }

        contents.FindDates();
        Kind = FindKind(trustEntryHeading);
        if (Kind == JournalKind.Legs)
        {
            TickPartsEntries =
                !columns.IsInferred(ColumnRole.Tick) || !contents.SplitsEntries(columns[ColumnRole.Tick]!.Value);
        }

        if (Kind == JournalKind.Legs && entries.IsGuessed)
        {
            columns.Source.Note(
                $"entries told apart by {columns.Heading(columns[ColumnRole.Entry]!.Value)}; --column entry= does without"
            );
        }

        if (Kind == JournalKind.Legs && AreAmountsInOneCurrency())
        {
            columns[ColumnRole.Currency] = null;
        }

        Unused = new UnusedColumns(columns, contents, entries, Kind);
    }

    public JournalKind Kind { get; }

    /// <summary>False where the legs of one entry have different times.</summary>
    public bool TickPartsEntries { get; } = true;

    /// <summary>Null for a journal in our own columns.</summary>
    public UnusedColumns? Unused { get; }

    public static Fit FitOf(TableSource source, IReadOnlyDictionary<string, string> mapping)
    {
        var columns = new JournalColumns(source, mapping);
        if (BalanceFile.FileNamedIn(source.SheetName) is not null || !(CanBePayments(columns) || CanBeLegs(columns)))
        {
            return Fit.None;
        }

        // A list of balances has accounts and amounts too, but each account only once.
        bool repeatsOwners =
            columns
                .Records.DistinctBy(row => (columns.Cell(row, ColumnRole.Agent), columns.Cell(row, ColumnRole.Account)))
                .Count() < columns.Records.Count;
        return HasEntries(source, mapping) ? Fit.Plain
            : repeatsOwners || columns.Has(ColumnRole.Tick) ? Fit.Possible
            : Fit.None;
    }

    /// <summary>Whether a table is plainly a journal: it has payments, or a column that is headed as entries.</summary>
    public static bool HasEntries(TableSource source, IReadOnlyDictionary<string, string> mapping)
    {
        var columns = new JournalColumns(
            source,
            mapping.Where(pair => source.Head.Exists(row => row.Cells.Contains(new Cell(pair.Value)))).ToDictionary()
        );
        bool IsCalledEntry(int column) => columns.IsCalled(column, ColumnRole.Entry);
        return CanBePayments(columns) || columns.Has(ColumnRole.Entry) || columns.Unused.Any(IsCalledEntry);
    }

    private static bool CanBeLegs(JournalColumns columns) => columns.HasAmounts && columns.HasOwner;

    private static bool CanBePayments(JournalColumns columns) =>
        columns.Has(ColumnRole.Payer, ColumnRole.Payee, ColumnRole.Amount);

    /// <summary>
    /// Where entries mix currencies and there is a second column of amounts, the currencies are likely to be that
    /// column's.
    /// </summary>
    private bool AreAmountsInOneCurrency() =>
        columns.Has(ColumnRole.Currency)
        && !columns.IsMapped(ColumnRole.Currency)
        && columns.Unused.Any(column =>
            columns.IsCalled(column, ColumnRole.Amount)
            && Headings.Words(columns.Table.NameOf(column)).Any(word => word is "AMOUNT" or "AMT" or "VALUE")
        )
        && entries.Groups(columns[ColumnRole.Entry]).Exists(entry => entry.DistinctBy(columns.Currency).Skip(1).Any());

    private bool IsOwn() =>
        columns.HasAmounts
        && columns.HasOwnAccounts
        && columns.Has(ColumnRole.Entry)
        && columns
            .Records.Take(1)
            .All(row =>
                columns.TryWhole(row, ColumnRole.Entry) is not null
                && columns.TryWhole(row, ColumnRole.Tick) is not null
            );

    private JournalKind FindKind(bool trustEntryHeading)
    {
        if (!CanBeLegs(columns) && !CanBePayments(columns))
        {
            throw columns.Lacks("payer, payee and amount; or account and amount; or account, debit and credit");
        }

        bool areNamedPayments =
            CanBePayments(columns) && (columns.IsMapped(ColumnRole.Payer) || columns.IsMapped(ColumnRole.Payee));
        bool mayBeLegs = CanBeLegs(columns) && !areNamedPayments;
        if (mayBeLegs)
        {
            contents.FindSide();
        }

        contents.FindRun(mustBalance: mayBeLegs);
        if (mayBeLegs)
        {
            FindSideOfUnknownWords(trustEntryHeading);
            entries.Find(trustEntryHeading);
        }

        bool isLegs = mayBeLegs && (!CanBePayments(columns) || HasLegs());
        ColumnRole[] others = isLegs
            ? [ColumnRole.Payer, ColumnRole.Payee]
            : [ColumnRole.Agent, ColumnRole.Account, ColumnRole.Debit, ColumnRole.Credit, ColumnRole.Side];
        Array.ForEach(others, role => columns[role] = null);
        if (
            columns.HasTwoColumns
            && columns.Has(ColumnRole.Amount)
            && 2 * columns.Records.Count(columns.RepeatsAmount) <= columns.Records.Count
        )
        {
            columns[ColumnRole.Amount] = null;
        }

        return isLegs ? JournalKind.Legs : JournalKind.Payments;
    }

    /// <summary>
    /// Bookkeepers' legs often name a payee and a source too. They are legs if most entries have two sides, as payments
    /// do not.
    /// </summary>
    private bool HasLegs()
    {
        List<List<Row>> groups = entries.Groups(columns[ColumnRole.Entry]);
        bool partiesMeet = contents
            .Values(columns[ColumnRole.Payer]!.Value)
            .Intersect(contents.Values(columns[ColumnRole.Payee]!.Value))
            .Any();
        return 2 * groups.Count(entries.Balances) > groups.Count
            || (!partiesMeet && 2 * groups.Count(entries.IsTwoSided) >= groups.Count);
    }

    /// <summary>Where no amount has a sign, a column of two words gives the sides if entries then balance.</summary>
    private void FindSideOfUnknownWords(bool trustEntryHeading)
    {
        if (
            !columns.IsOpen(ColumnRole.Side)
            || columns.HasTwoColumns
            || 4 * columns.Records.Count(row => columns.RoughAmount(row) < 0) > columns.Records.Count
        )
        {
            return;
        }

        int? headed = columns[ColumnRole.Entry];
        foreach (int column in columns.Unused.ToList())
        {
            if (contents.Values(column) is not [string first, string second])
            {
                continue;
            }

            columns[ColumnRole.Side] = column;
            columns.Sides = new Sides([Headings.Tidy(first)], [Headings.Tidy(second)]);
            new EntryColumn(columns).Find(trustEntryHeading);
            List<List<Row>> groups = entries.Groups(columns[ColumnRole.Entry]);
            columns[ColumnRole.Entry] = headed;
            bool isCalledSo = Headings
                .Words(columns.Table.NameOf(column))
                .Any(word => word is "SIDE" or "DEBIT" or "CREDIT");
            if (isCalledSo || (groups.Count > 1 && 2 * groups.Count(entries.Balances) >= groups.Count))
            {
                // Under is_credit, true comes second.
                bool saysCredit = Headings.Words(columns.Table.NameOf(column)) is [.., "CREDIT"];
                bool isFirstDebit = bool.TryParse(first, out bool isTrue) ? isTrue != saysCredit : true;
                contents.UseAsSides(isFirstDebit ? first : second, isFirstDebit ? second : first, column);
                if (!isCalledSo)
                {
                    columns.Source.Omit(
                        $"the column {columns.Heading(column)}",
                        "its two words were taken for debit and credit, since entries then balance; --column side=HEADING confirms it, and side= denies it"
                    );
                }

                return;
            }
        }

        columns[ColumnRole.Side] = null;
    }
}
