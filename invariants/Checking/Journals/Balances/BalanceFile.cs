namespace Crisis.Sfc.Invariants;

/// <summary>Streams a file of balances: by agent, by agent and account, or with a column for each agent.</summary>
internal sealed class BalanceFile : IDisposable
{
    public const string Opening = "opening";
    public const string Closing = "closing";

    /// <summary>The name of the file that has many ticks.</summary>
    public const string ByTick = "balances";

    public static readonly string[] Files = [Opening, Closing, ByTick];

    private readonly JournalColumns columns;
    private readonly NamePool names;
    private readonly ColumnRole owner;
    private readonly bool hasTicks;
    private readonly int[] agentColumns = [];

    /// <summary>
    /// Takes over the source. <paramref name="isOwn"/> says that a run wrote it, which an empty file cannot show.
    /// </summary>
    public BalanceFile(
        TableSource source,
        string which,
        JournalCheckOptions options,
        NamePool names,
        bool isOwn = false
    )
    {
        this.names = names;
        Source = source;
        hasTicks = which == ByTick;
        try
        {
            columns = new JournalColumns(source, options.Columns, which);
            if (!columns.HasOwner && columns[ColumnRole.Entry] is { } id)
            {
                // Balances have no entries, so a bare id is an agent's.
                columns[ColumnRole.Entry] = null;
                columns[ColumnRole.Agent] = id;
            }

            owner = columns.Has(ColumnRole.Agent) ? ColumnRole.Agent : ColumnRole.Account;
            agentColumns = hasTicks ? AgentColumns() : [];
            RequireColumns(which);
            FindByContents();
        }
        catch (InputException)
        {
            source.Dispose();
            throw;
        }

        bool hasOurHeadings =
            columns.Table.Sample.Count == 0
            && columns.Has(ColumnRole.Agent, ColumnRole.Account, ColumnRole.Counterparty);
        Detail = new BalanceDetail
        {
            IsOwn = isOwn || hasOurHeadings || columns.HasOwnAccounts,
            IsByAccountOnly = owner == ColumnRole.Account && !HasAgentColumns,
            HasAccounts = columns.Has(ColumnRole.Agent, ColumnRole.Account),
            HasCounterparties = columns.Has(ColumnRole.Counterparty),
            HasCurrencies = columns.Has(ColumnRole.Currency),
        };
    }

    public TableSource Source { get; }

    public BalanceDetail Detail { get; }

    public bool HasQuantities => columns.Has(ColumnRole.Quantity);

    public bool HasRuns => columns.Has(ColumnRole.Run);

    /// <summary>The currencies that its column of them has named so far.</summary>
    public HashSet<string> Currencies { get; } = [];

    public bool HasTickColumn => columns.Has(ColumnRole.Tick);

    private bool HasAgentColumns => agentColumns.Length > 0;

    /// <summary>The journal's options, less those that pick its own cells.</summary>
    public static TableOptions TableOptionsOf(JournalCheckOptions options) =>
        options.Table with
        {
            Sheet = null,
            Range = null,
        };

    /// <summary>The kind of balances that a sheet is named for, if any.</summary>
    public static string? FileNamedIn(string? sheetName) =>
        Array.Find(Files, file => sheetName?.Contains(file, StringComparison.OrdinalIgnoreCase) == true);

    /// <summary>Of several sheets with balances, the one that is named for them.</summary>
    public static TableRequest RequestFor(string which, JournalCheckOptions options) =>
        new()
        {
            SheetRemedy = $"Name one of them {which}, or save it as a file of its own.",
            IsEager = options.Stop,
            FitOf = sheet => FitOf(sheet, which, options),
        };

    public static BalanceFile Open(
        string path,
        string which,
        JournalCheckOptions options,
        NamePool names,
        bool isOwn = false
    ) => new(TableSource.Open(path, TableOptionsOf(options), RequestFor(which, options)), which, options, names, isOwn);

    /// <summary>The balances, with a null wherever a file that is still being written has no more yet.</summary>
    public IEnumerable<StatedBalance?> Read()
    {
        Moment? tick = null;
        IEnumerable<Row> rows = HasAgentColumns ? columns.Table.Rows(agentColumns) : columns.Rows();
        foreach (Row row in rows)
        {
            if (row.IsPause)
            {
                yield return null;
                continue;
            }

            tick = hasTicks ? TickOf(row, tick) : null;
            IEnumerable<StatedBalance> stated = HasAgentColumns
                ? agentColumns.Select(column => InColumn(row, column))
                : [InRow(row)];
            foreach (StatedBalance balance in stated)
            {
                yield return balance with
                {
                    Tick = tick,
                    Run = columns.Text(row, ColumnRole.Run),
                };
            }
        }
    }

    public void Dispose() => Source.Dispose();

    /// <exception cref="InputException">The sheet holds no balances.</exception>
    private static Fit FitOf(TableSource sheet, string which, JournalCheckOptions options)
    {
        _ = new BalanceFile(sheet, which, options, new NamePool());
        string? calledFor = FileNamedIn(sheet.SheetName);
        if (calledFor == which)
        {
            return Fit.Plain;
        }

        return calledFor is null or ByTick && !JournalLayout.HasEntries(sheet, options.Columns)
            ? Fit.Possible
            : Fit.None;
    }

    private void RequireColumns(string which)
    {
        bool hasBalances = HasAgentColumns || (columns.Has(owner) && columns.HasAmounts);
        if (!hasBalances || (hasTicks && !columns.Has(ColumnRole.Tick)))
        {
            string needed = hasTicks ? "tick, agent and amount" : "agent and amount";
            throw columns.Lacks($"the columns {needed}, as in --column {which}.amount=HEADING");
        }
    }

    private void FindByContents()
    {
        if (!HasAgentColumns)
        {
            columns.LearnDecimalMark();
            var contents = new ColumnContents(columns);
            contents.FindCurrency();
            contents.FindSide();
            contents.FindRun();
        }
    }

    /// <summary>With a tick, no agent and no column called amount, each other column of numbers is an agent.</summary>
    private int[] AgentColumns()
    {
        bool isCalledAmount =
            columns[ColumnRole.Amount] is { } amount
            && Headings.Plain(columns.Table.NameOf(amount)) is "AMOUNT" or "BALANCE" or "VALUE";
        if (!columns.Has(ColumnRole.Tick) || columns.HasOwner || isCalledAmount || columns.IsMapped(ColumnRole.Amount))
        {
            return [];
        }

        new ColumnContents(columns).FindRun();
        bool IsOther(int column) =>
            column != columns[ColumnRole.Tick]
            && column != columns[ColumnRole.Run]
            && columns.Table.NameOf(column).Length > 0;

        int[] others = [.. Enumerable.Range(0, columns.Table.Width).Where(IsOther)];
        if (others.Length < 2 || others.Any(column => columns.Table.Sample.Take(1).Any(row => row[column].IsWord)))
        {
            return [];
        }

        Source.Note("a column for each agent");
        return others;
    }

    private Moment TickOf(Row row, Moment? last)
    {
        string text = columns.Text(row, ColumnRole.Tick);
        return last is not null && (text.Length == 0 || text == last.Text)
            ? last
            : Moment.Require(text, Source.At(row, columns[ColumnRole.Tick]));
    }

    private StatedBalance InColumn(Row row, int column)
    {
        Location place = Source.At(row, column);
        decimal? amount = NumberReader.IsMissing(row[column]) ? null : Source.Numbers.Read(row[column], place);
        return new StatedBalance(new BalanceKey(Headings.Tidy(columns.Table.NameOf(column))), amount, place);
    }

    private StatedBalance InRow(Row row)
    {
        string account = Detail.HasAccounts ? columns.Party(row, ColumnRole.Account) : "";
        var key = new BalanceKey(columns.Party(row, owner), account, columns.Party(row, ColumnRole.Counterparty))
        {
            Currency = columns.Currency(row),
        };
        if (Detail.HasCurrencies && key.Currency.Length > 0)
        {
            Currencies.Add(key.Currency);
        }

        if (!columns.HasTwoColumns && NumberReader.IsMissing(columns.Cell(row, ColumnRole.Amount)))
        {
            return new StatedBalance(key, Amount: null, Source.At(row));
        }

        if (key.Agent.Length == 0)
        {
            throw new InputException(Source.At(row, columns[owner]), "this balance has no agent.");
        }

        return new StatedBalance(key, columns.Amount(row), Source.At(row))
        {
            Own = Detail.IsOwn && !hasTicks ? columns.ToJournalRow(row, names, tidy: true) : null,
        };
    }
}
