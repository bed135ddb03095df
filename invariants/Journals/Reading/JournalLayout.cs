namespace Crisis.Sfc.Invariants;

internal enum JournalKind
{
    Payments,
    Legs,
    Own,
}

/// <summary>Decides what a journal's rows are, and sees to it that each column which could change their meaning is used or named.</summary>
internal sealed class JournalLayout
{
    private readonly JournalColumns columns;
    private readonly ColumnContents contents;
    private readonly EntryColumn entries;
    private readonly HashSet<string> firstLineNumbers = [];
    private readonly List<int> steady = [];
    private readonly int? unusedSide;
    private Row? previous;
    private bool hasNamedSide;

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
            TickPartsEntries = !columns.IsInferred(ColumnRole.Tick) || !contents.SplitsEntries(columns[ColumnRole.Tick]!.Value);
        }

        unusedSide = columns.HasTwoColumns || columns.IsMapped(ColumnRole.Side) ? null : columns.Unused.Where(contents.HoldsSides).Cast<int?>().FirstOrDefault();
        steady = columns.IsOpen(ColumnRole.Run) ? [.. columns.Unused.Where(column => contents.Values(column).Length == 1)] : [];
        NameDoubtfulColumns();
    }

    public JournalKind Kind { get; }

    /// <summary>False where the legs of one entry have different times.</summary>
    public bool TickPartsEntries { get; } = true;

    /// <summary>The unused columns that <see cref="Watch"/> looks at.</summary>
    public IEnumerable<int> Watched => steady.Concat(new[] { entries.LineNumbers, unusedSide }.OfType<int>());

    public static Fit FitOf(TableSource source, IReadOnlyDictionary<string, string> mapping)
    {
        var columns = new JournalColumns(source, mapping);
        if (BalanceFile.FileNamedIn(source.SheetName) is not null || !(CanBePayments(columns) || CanBeLegs(columns)))
        {
            return Fit.None;
        }

        // A list of balances has accounts and amounts too, but each account only once.
        bool repeatsOwners = columns.Records.DistinctBy(row => (columns.Cell(row, ColumnRole.Agent), columns.Cell(row, ColumnRole.Account))).Count() < columns.Records.Count;
        return HasEntries(source, mapping) ? Fit.Plain : repeatsOwners || columns.Has(ColumnRole.Tick) ? Fit.Possible : Fit.None;
    }

    /// <summary>Whether a table is plainly a journal: it has payments, or a column that is headed as entries.</summary>
    public static bool HasEntries(TableSource source, IReadOnlyDictionary<string, string> mapping)
    {
        var columns = new JournalColumns(source, mapping.Where(pair => source.Head.Exists(row => row.Cells.Contains(new Cell(pair.Value)))).ToDictionary());
        bool IsCalledEntry(int column) => UsualHeadings.RoleByWords(columns.Table.NameOf(column)) == ColumnRole.Entry;
        return CanBePayments(columns) || columns.Has(ColumnRole.Entry) || columns.Unused.Any(IsCalledEntry);
    }

    /// <summary>Holds what the first records showed against each later one.</summary>
    /// <exception cref="MisjudgedException">The numbers of lines turn out to repeat.</exception>
    public void Watch(Row row)
    {
        if (Kind == JournalKind.Legs && entries.LineNumbers is { } numbers)
        {
            string number = columns.Cell(row, ColumnRole.Run).Text + "\n" + row[numbers].Text;
            if (firstLineNumbers.Count < columns.Table.Sample.Count ? !firstLineNumbers.Add(number) : firstLineNumbers.Contains(number))
            {
                string cause = $"the column {columns.Heading(numbers)} seemed to number lines, and repeats here. If it numbers entries, name it with --column entry=HEADING.";
                throw new MisjudgedException(new Rereading { TrustEntryHeading = true }, new InputException(columns.Source.At(row, numbers), cause));
            }
        }

        if (Kind == JournalKind.Legs && unusedSide is { } side && !hasNamedSide && Sides.Usual.SignOf(row[side].Text) * columns.RoughAmount(row) < 0)
        {
            hasNamedSide = true;
            Name(side, $"on line {row.Line} it and the amount's sign disagree, and the sign was followed; --column side=HEADING follows it");
        }

        WatchForRuns(row);
    }

    private void WatchForRuns(Row row)
    {
        for (int i = steady.Count - 1; i >= 0 && previous is not null; i--)
        {
            int column = steady[i];
            if (row[column] != previous[column])
            {
                steady.RemoveAt(i);
                bool GoesBack(ColumnRole role) =>
                    Moment.Parse(columns.Cell(previous, role).Text) is { } last && Moment.Parse(columns.Cell(row, role).Text) is { } next && last.IsAfter(next);
                if (GoesBack(ColumnRole.Tick) || GoesBack(ColumnRole.Entry))
                {
                    Name(column, $"the numbering starts again where it changes, on line {row.Line}; --column run=HEADING keeps runs apart");
                }
                else if (CurrencyCodes.Names(row[column].Text))
                {
                    Name(column, $"it names a currency on line {row.Line}; --column currency=HEADING keeps currencies apart");
                }
            }
        }

        previous = row;
    }

    private static bool CanBeLegs(JournalColumns columns) => columns.HasAmounts && columns.HasOwner;

    private static bool CanBePayments(JournalColumns columns) => columns.Has(ColumnRole.Payer, ColumnRole.Payee, ColumnRole.Amount);

    private bool IsOwn() => columns.HasAmounts && columns.HasOwnAccounts && columns.Has(ColumnRole.Entry)
        && columns.Records.Take(1).All(row => columns.TryWhole(row, ColumnRole.Entry) is not null && columns.TryWhole(row, ColumnRole.Tick) is not null);

    private JournalKind FindKind(bool trustEntryHeading)
    {
        if (!CanBeLegs(columns) && !CanBePayments(columns))
        {
            throw columns.Lacks("payer, payee and amount; or account and amount; or account, debit and credit");
        }

        bool areNamedPayments = CanBePayments(columns) && (columns.IsMapped(ColumnRole.Payer) || columns.IsMapped(ColumnRole.Payee));
        bool mayBeLegs = CanBeLegs(columns) && !areNamedPayments;
        if (mayBeLegs)
        {
            contents.FindSide();
        }

        contents.FindRun();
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
        return isLegs ? JournalKind.Legs : JournalKind.Payments;
    }

    /// <summary>Bookkeepers' legs often name a payee and a source too. They are legs if most entries have two sides, as payments do not.</summary>
    private bool HasLegs()
    {
        List<List<Row>> groups = entries.Groups(columns[ColumnRole.Entry]);
        bool partiesMeet = contents.Values(columns[ColumnRole.Payer]!.Value).Intersect(contents.Values(columns[ColumnRole.Payee]!.Value)).Any();
        return 2 * groups.Count(entries.Balances) > groups.Count || (!partiesMeet && 2 * groups.Count(entries.IsTwoSided) >= groups.Count);
    }

    /// <summary>Where no amount has a sign, a column of two words gives the sides if entries then balance.</summary>
    private void FindSideOfUnknownWords(bool trustEntryHeading)
    {
        if (!columns.IsOpen(ColumnRole.Side) || columns.HasTwoColumns || contents.AreSigned())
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
            if (2 * groups.Count(entries.Balances) >= groups.Count)
            {
                contents.UseAsSides(first, second, column);
                return;
            }
        }

        columns[ColumnRole.Side] = null;
    }

    private void NameDoubtfulColumns()
    {
        if (Kind == JournalKind.Legs && entries.LineNumbers is { } numbers)
        {
            Name(numbers, "it numbers lines, not entries; --column entry=HEADING names a column that numbers entries");
        }

        if (Kind == JournalKind.Payments && unusedSide is { } side && contents.Values(side).Length > 1)
        {
            Name(side, "it may give a side, and each payment was taken to go from its payer to its payee");
        }

        foreach (int column in columns.Unused.Where(column => column != entries.LineNumbers))
        {
            ColumnRole? role = UsualHeadings.RoleByWords(columns.Table.NameOf(column));
            if (Kind == JournalKind.Legs && !columns.IsMapped(ColumnRole.Entry) && entries.Refines(column))
            {
                Name(column, "it repeats in runs of rows, and may tell entries apart; --column entry=HEADING uses it");
            }
            else if (role == ColumnRole.Currency && !columns.IsMapped(ColumnRole.Currency) && contents.Values(column).Length > 1)
            {
                Name(column, "it names currencies too; --column currency=HEADING uses it");
            }
        }
    }

    private void Name(int column, string why) => columns.Source.Omit($"the column {columns.Heading(column)}", why);
}
