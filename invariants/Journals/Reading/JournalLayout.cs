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
        Kind = FindKind();
        contents.FindCurrency();
        if (Kind == JournalKind.Own)
        {
            return;
        }

        contents.FindDates();
        if (Kind == JournalKind.Legs)
        {
            contents.FindSide();
        }

        contents.FindRun();
        if (Kind == JournalKind.Legs)
        {
            entries.Find(trustEntryHeading);
            FindSideOfUnknownWords();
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
        bool isPayments = columns.Has(ColumnRole.Payer, ColumnRole.Payee, ColumnRole.Amount);
        if (!isPayments && !(columns.HasAmounts && columns.HasOwner))
        {
            return Fit.None;
        }

        // A list of balances has accounts and amounts too, but each account once in a tick and no entries.
        bool hasEntries = columns.Has(ColumnRole.Entry) || columns.Unused.Any(column => UsualHeadings.RoleByWords(columns.Table.NameOf(column)) == ColumnRole.Entry);
        bool isSigned = columns.Records.Exists(row => columns.RoughAmount(row) < 0);
        return isPayments || hasEntries || (columns.Has(ColumnRole.Tick) && isSigned) ? Fit.Plain : isSigned ? Fit.Possible : Fit.None;
    }

    /// <summary>Holds what the first records showed against each later one.</summary>
    /// <exception cref="MisjudgedException">The numbers of lines turn out to repeat.</exception>
    public void Watch(Row row)
    {
        if (entries.LineNumbers is { } numbers)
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

    private JournalKind FindKind()
    {
        bool isNumbered = columns.Has(ColumnRole.Entry)
            && columns.Records.Take(1).All(row => columns.TryWhole(row, ColumnRole.Entry) is not null && columns.TryWhole(row, ColumnRole.Tick) is not null);
        if (columns.HasAmounts && columns.HasOwnAccounts && isNumbered)
        {
            return JournalKind.Own;
        }

        bool canBeLegs = columns.HasAmounts && columns.HasOwner;
        bool canBePayments = columns.Has(ColumnRole.Payer, ColumnRole.Payee, ColumnRole.Amount);
        if (!canBeLegs && !canBePayments)
        {
            throw columns.Lacks("payer, payee and amount; or account and amount; or account, debit and credit");
        }

        bool isPayments = canBePayments && (!canBeLegs || columns.IsMapped(ColumnRole.Payer) || columns.IsMapped(ColumnRole.Payee) || !HasLegs());
        ColumnRole[] others = isPayments
            ? [ColumnRole.Agent, ColumnRole.Account, ColumnRole.Debit, ColumnRole.Credit, ColumnRole.Side]
            : [ColumnRole.Payer, ColumnRole.Payee];
        Array.ForEach(others, role => columns[role] = null);
        return isPayments ? JournalKind.Payments : JournalKind.Legs;
    }

    /// <summary>Bookkeepers' legs often name a payee and a source too. They are legs if most entries have two sides, as payments do not.</summary>
    private bool HasLegs()
    {
        List<List<Row>> groups = entries.Groups(columns[ColumnRole.Entry]);
        bool partiesMeet = contents.Values(columns[ColumnRole.Payer]!.Value).Intersect(contents.Values(columns[ColumnRole.Payee]!.Value)).Any();
        bool hasSides = columns.HasTwoColumns || columns.Unused.Any(contents.HoldsSides);
        return 2 * groups.Count(entries.Balances) > groups.Count || (!partiesMeet && (hasSides || 2 * groups.Count(entries.IsTwoSided) >= groups.Count));
    }

    /// <summary>Where no amount has a sign, a column of two words gives the sides if entries then balance.</summary>
    private void FindSideOfUnknownWords()
    {
        if (!columns.IsOpen(ColumnRole.Side) || columns.HasTwoColumns || contents.AreSigned())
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
            List<List<Row>> groups = entries.Groups(columns[ColumnRole.Entry]);
            if (2 * groups.Count(entries.Balances) >= groups.Count)
            {
                contents.UseAsSides(first, second, column);
                entries.Find(trustHeading: false);
                return;
            }
        }

        columns[ColumnRole.Side] = null;
    }

    private void NameDoubtfulColumns()
    {
        if (entries.LineNumbers is { } numbers)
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
