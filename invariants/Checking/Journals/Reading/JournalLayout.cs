namespace Crisis.Sfc.Invariants;

/// <summary>What each row of a journal is.</summary>
internal enum JournalKind
{
    /// <summary>A payer, a payee and an amount.</summary>
    Payments,

    /// <summary>One account's side of an entry.</summary>
    Legs,

    /// <summary>A leg in the columns and accounts that our own runs write.</summary>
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
            NoteGuessedEntries();
            if (AreAmountsInOneCurrency())
            {
                columns[ColumnRole.Currency] = null;
            }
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

        if (HasEntries(source, mapping))
        {
            return Fit.Plain;
        }

        // A list of balances has accounts and amounts too, but each account only once.
        (Cell, Cell) OwnerOf(Row row) => (columns.Cell(row, ColumnRole.Agent), columns.Cell(row, ColumnRole.Account));
        bool repeatsOwners = columns.Records.DistinctBy(OwnerOf).Count() < columns.Records.Count;
        return repeatsOwners || columns.Has(ColumnRole.Tick) ? Fit.Possible : Fit.None;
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

    private void NoteGuessedEntries()
    {
        if (entries.IsGuessed)
        {
            string heading = columns.Heading(columns[ColumnRole.Entry]!.Value);
            columns.Source.Note($"entries told apart by {heading}; --column entry= does without");
        }
    }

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

    private bool IsOwn()
    {
        bool IsNumbered(Row row) =>
            columns.TryWhole(row, ColumnRole.Entry) is not null && columns.TryWhole(row, ColumnRole.Tick) is not null;
        return columns.HasAmounts
            && columns.HasOwnAccounts
            && columns.Has(ColumnRole.Entry)
            && columns.Records.Take(1).All(IsNumbered);
    }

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
        JournalKind kind = isLegs ? JournalKind.Legs : JournalKind.Payments;
        DropRolesForeignTo(kind);
        return kind;
    }

    private void DropRolesForeignTo(JournalKind kind)
    {
        ColumnRole[] foreign =
            kind == JournalKind.Legs
                ? [ColumnRole.Payer, ColumnRole.Payee]
                : [ColumnRole.Agent, ColumnRole.Account, ColumnRole.Debit, ColumnRole.Credit, ColumnRole.Side];
        foreach (ColumnRole role in foreign)
        {
            columns[role] = null;
        }

        // Beside debits and credits, a column of amounts is kept only if it mostly repeats them.
        bool hasBoth = columns.HasTwoColumns && columns.Has(ColumnRole.Amount);
        if (hasBoth && 2 * columns.Records.Count(columns.RepeatsAmount) <= columns.Records.Count)
        {
            columns[ColumnRole.Amount] = null;
        }
    }

    /// <summary>
    /// Bookkeepers' legs often name a payee and a source too. They are legs if most entries have two sides, as payments
    /// do not.
    /// </summary>
    private bool HasLegs()
    {
        List<List<Row>> groups = entries.Groups(columns[ColumnRole.Entry]);
        string[] payers = contents.Values(columns[ColumnRole.Payer]!.Value);
        string[] payees = contents.Values(columns[ColumnRole.Payee]!.Value);
        bool partiesMeet = payers.Intersect(payees).Any();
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

        foreach (int column in columns.Unused.ToList())
        {
            if (contents.Values(column) is not [string first, string second])
            {
                continue;
            }

            columns[ColumnRole.Side] = column;
            columns.Sides = new Sides([Headings.Tidy(first)], [Headings.Tidy(second)]);
            List<List<Row>> groups = TryGrouping(trustEntryHeading);
            string[] words = Headings.Words(columns.Table.NameOf(column));
            bool isCalledSo = words.Any(word => word is "SIDE" or "DEBIT" or "CREDIT");
            if (!isCalledSo && (groups.Count < 2 || 2 * groups.Count(entries.Balances) < groups.Count))
            {
                continue;
            }

            // Under is_credit, true comes second.
            bool saysCredit = words is [.., "CREDIT"];
            bool isFirstDebit = !bool.TryParse(first, out bool isTrue) || isTrue != saysCredit;
            contents.UseAsSides(debit: isFirstDebit ? first : second, credit: isFirstDebit ? second : first, column);
            if (!isCalledSo)
            {
                columns.Source.Omit(
                    $"the column {columns.Heading(column)}",
                    "its two words were taken for debit and credit, since entries then balance; "
                        + "--column side=HEADING confirms it, and side= denies it"
                );
            }

            return;
        }

        columns[ColumnRole.Side] = null;
    }

    /// <summary>
    /// The entries that would be found with the sides as they stand. The column of entries is left as it was.
    /// </summary>
    private List<List<Row>> TryGrouping(bool trustEntryHeading)
    {
        int? headed = columns[ColumnRole.Entry];
        new EntryColumn(columns).Find(trustEntryHeading);
        List<List<Row>> groups = entries.Groups(columns[ColumnRole.Entry]);
        columns[ColumnRole.Entry] = headed;
        return groups;
    }
}
