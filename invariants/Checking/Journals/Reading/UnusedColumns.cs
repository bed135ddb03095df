namespace Crisis.Sfc.Invariants;

/// <summary>
/// Lists each unused column that could change a journal's meaning, whether its first rows show that or only later ones.
/// </summary>
internal sealed class UnusedColumns
{
    private const string MayTellEntriesApart =
        "it repeats in runs of rows, and may tell entries apart; "
        + "--column entry=HEADING takes it for their number, and --column run=HEADING for separate books";

    private readonly JournalColumns columns;
    private readonly JournalKind kind;
    private readonly int? lineNumbers;
    private readonly int? side;
    private readonly HashSet<string> firstLineNumbers = [];
    private readonly HashSet<int> named = [];

    // Those that have had one value, and those whose numbers have not changed within an entry.
    private readonly List<int> steady = [];
    private readonly List<int> ids = [];
    private Row? previous;

    public UnusedColumns(JournalColumns columns, ColumnContents contents, EntryColumn entries, JournalKind kind)
    {
        this.columns = columns;
        this.kind = kind;
        bool looksForEntries = kind == JournalKind.Legs && !columns.IsMapped(ColumnRole.Entry);
        lineNumbers = kind == JournalKind.Legs ? entries.LineNumbers : null;
        if (!columns.HasTwoColumns && !columns.IsMapped(ColumnRole.Side))
        {
            side = columns.Unused.Where(contents.HoldsSides).Cast<int?>().FirstOrDefault();
        }

        NameLineNumbersAndSide(contents);
        foreach (int column in columns.Unused)
        {
            if (looksForEntries && entries.Refines(column))
            {
                Name(column, MayTellEntriesApart);
                HidesEntries |= !columns.Has(ColumnRole.Entry);
            }
            else
            {
                NameIfCurrencies(column, contents);
            }
        }

        if (columns.Source.HasMore)
        {
            steady.AddRange(columns.Unused.Where(column => contents.Values(column).Length <= 1));
        }

        if (columns.Source.HasMore && looksForEntries && !columns.Has(ColumnRole.Entry))
        {
            ids.AddRange(columns.Unused.Where(entries.MayYetRefine));
        }
    }

    /// <summary>Whether no column is used for entries, and one of these may be theirs.</summary>
    public bool HidesEntries { get; }

    /// <summary>The columns that <see cref="Watch"/> looks at.</summary>
    public IEnumerable<int> Watched => [.. steady, .. ids, .. new[] { lineNumbers, side }.OfType<int>()];

    /// <summary>Holds what the first records showed against a later one.</summary>
    /// <exception cref="MisjudgedException">The numbers of lines turn out to repeat.</exception>
    public void Watch(Row row)
    {
        if (lineNumbers is { } numbers)
        {
            RequireNew(row, numbers);
        }

        if (kind == JournalKind.Legs && side is { } stated)
        {
            WatchSide(row, stated);
        }

        if (previous is not null)
        {
            WatchSteady(previous, row);
            WatchIds(previous, row);
        }

        previous = row;
    }

    private void NameLineNumbersAndSide(ColumnContents contents)
    {
        if (lineNumbers is { } numbers)
        {
            Name(numbers, "it numbers lines, not entries; --column entry=HEADING names a column that numbers entries");
        }

        if (kind == JournalKind.Payments && side is { } direction && contents.Values(direction).Length > 1)
        {
            Name(direction, "it may give a side, and each payment was taken to go from its payer to its payee");
        }
    }

    private void NameIfCurrencies(int column, ColumnContents contents)
    {
        if (
            !columns.IsMapped(ColumnRole.Currency)
            && contents.MayHoldCurrencies(column)
            && contents.Values(column).Length > 1
        )
        {
            Name(
                column,
                "it names currencies, and the amounts were taken to be in one; "
                    + "--column currency=HEADING keeps them apart"
            );
        }
    }

    /// <summary>Only the first numbers are remembered, so that memory does not grow with the journal.</summary>
    private void RequireNew(Row row, int numbers)
    {
        string number = columns.Cell(row, ColumnRole.Run).Text + "\n" + row[numbers].Text;
        if (firstLineNumbers.Contains(number))
        {
            string cause =
                $"the column {columns.Heading(numbers)} seemed to number lines, and repeats here. "
                + "If it numbers entries, name it with --column entry=HEADING.";
            var refusal = new InputException(columns.Source.At(row, numbers), cause);
            throw new MisjudgedException(new Rereading { TrustEntryHeading = true }, refusal);
        }

        if (firstLineNumbers.Count < columns.Table.Sample.Count)
        {
            firstLineNumbers.Add(number);
        }
    }

    private void WatchSide(Row row, int column)
    {
        if (Sides.Usual.SignOf(row[column].Text) * columns.RoughAmount(row) < 0)
        {
            Name(
                column,
                $"on line {row.Line} it and the amount's sign disagree, and the sign was followed; "
                    + "--column side=HEADING follows it"
            );
        }
    }

    private void WatchSteady(Row last, Row row)
    {
        bool GoesBack(ColumnRole role) =>
            Moment.Parse(columns.Cell(last, role).Text) is { } before
            && Moment.Parse(columns.Cell(row, role).Text) is { } now
            && before.IsAfter(now);

        for (int i = steady.Count - 1; i >= 0; i--)
        {
            int column = steady[i];
            if (row[column] == last[column])
            {
                continue;
            }

            steady.RemoveAt(i);
            if (columns.IsOpen(ColumnRole.Run) && (GoesBack(ColumnRole.Tick) || GoesBack(ColumnRole.Entry)))
            {
                Name(
                    column,
                    $"the numbering starts again where it changes, on line {row.Line}; "
                        + "--column run=HEADING keeps runs apart"
                );
            }
            else if (columns.IsOpen(ColumnRole.Currency) && CurrencyCodes.Names(row[column].Text))
            {
                Name(
                    column,
                    $"it names a currency on line {row.Line}; --column currency=HEADING keeps currencies apart"
                );
            }
            else if (
                columns.IsOpen(ColumnRole.Side)
                && Sides.Usual.SignOf(row[column].Text) * Sides.Usual.SignOf(last[column].Text) < 0
            )
            {
                Name(column, $"it may give a side, as on line {row.Line}; --column side=HEADING uses it");
            }
        }
    }

    private void WatchIds(Row last, Row row)
    {
        bool isSameTick =
            columns.Cell(row, ColumnRole.Tick) == columns.Cell(last, ColumnRole.Tick)
            || columns.Cell(row, ColumnRole.Tick).IsBlank;
        for (int i = ids.Count - 1; i >= 0 && isSameTick; i--)
        {
            if (row[ids[i]] != last[ids[i]] && !row[ids[i]].IsBlank)
            {
                Name(ids[i], MayTellEntriesApart);
                ids.RemoveAt(i);
            }
        }
    }

    private void Name(int column, string why)
    {
        if (named.Add(column))
        {
            columns.Source.Omit($"the column {columns.Heading(column)}", why);
        }
    }
}
