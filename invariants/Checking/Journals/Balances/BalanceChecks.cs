using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// Follows a journal's ticks and runs, and holds its movements against the files of balances that the user gave.
/// </summary>
internal sealed class BalanceChecks : IDisposable
{
    private readonly JournalColumns columns;
    private readonly JournalChart? chart;
    private readonly JournalCheckOptions options;
    private readonly NamePool names;
    private readonly Findings findings;
    private readonly StatedBalances? opening;
    private readonly TickReplay? byTick;
    private readonly Dictionary<string, RunTotals> runs = [];
    private StatedBalances? closing;
    private RunTotals? totals;
    private string run = "";
    private string? entry;

    public BalanceChecks(
        JournalColumns columns,
        JournalChart? chart,
        JournalInput input,
        JournalCheckOptions options,
        Rereading rereading,
        NamePool names,
        Findings findings
    )
    {
        this.columns = columns;
        this.chart = chart;
        this.options = options;
        this.names = names;
        this.findings = findings;
        opening = ReadWhole(options.Opening, BalanceFile.Opening);

        // A model that is still running writes its closing balances last.
        closing = input.IsLive ? null : ReadWhole(options.Closing, BalanceFile.Closing);
        byTick =
            options.Balances is not null || options.NoOverdrafts
                ? new TickReplay(columns, chart, input, options, rereading, opening, findings)
                : null;
    }

    public List<string> Notes { get; } = [];

    /// <summary>The tick that the journal has reached, as it writes it.</summary>
    public string Tick { get; private set; } = "";

    public bool AreCompared => options.Closing is not null || options.Balances is not null;

    public bool HasShortFloats =>
        opening?.Source.Numbers.ShortFloats > 0
        || closing?.Source.Numbers.ShortFloats > 0
        || TickFile?.Source.Numbers.ShortFloats > 0;

    /// <summary>The opening balances, if they are in our own accounts.</summary>
    public List<JournalRow> OwnOpening => [.. opening?.Rows.Select(row => row.Own).OfType<JournalRow>() ?? []];

    private BalanceFile? TickFile => byTick?.Feed?.File;

    /// <summary>Whether the opening or closing balances list an agent.</summary>
    public bool Lists(string agent) =>
        opening?.Rows.Exists(row => row.Key.Agent == agent) == true
        || closing?.Rows.Exists(row => row.Key.Agent == agent) == true;

    /// <summary>
    /// Takes the next row, and returns whether it starts a tick. In a journal with no ticks each entry is one, and with
    /// a null <paramref name="ofEntry"/> each row.
    /// </summary>
    public bool StartsTick(Row row, string? ofEntry)
    {
        string rowRun = columns.Text(row, ColumnRole.Run) is { Length: > 0 } statedRun ? statedRun : run;
        string rowTick = columns.Text(row, ColumnRole.Tick) is { Length: > 0 } statedTick ? statedTick : Tick;
        bool startsEntry = ofEntry is null || ofEntry != entry;
        entry = ofEntry;
        bool isSameTick = columns.Has(ColumnRole.Tick) ? rowTick == Tick : !startsEntry;
        if (totals is not null && rowRun == run && isSameTick)
        {
            return false;
        }

        run = rowRun;
        Tick = rowTick;
        ref RunTotals? ofRun = ref CollectionsMarshal.GetValueRefOrAddDefault(runs, run, out _);
        ofRun ??= new RunTotals();
        totals = ofRun;
        totals.Reach(Tick);
        byTick?.Start(row, run, Tick);
        return true;
    }

    public void Move(in BalanceKey key, decimal amount)
    {
        // A replay of our own columns keeps its own sums.
        if (chart is null && (options.Closing ?? options.Opening) is not null)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(totals!.Sums, key, out _).Add(amount);
        }

        byTick?.Move(key, amount);
    }

    public void Finish(JournalReplay? replay, bool isStopped)
    {
        byTick?.Finish(isStopped);
        if (TickFile is { } file)
        {
            Notes.Add($"{file.Source.Name}: {string.Join("; ", file.Source.Notes)}");
            NameMergedRuns(byTick!.MergesRuns, file.Source.Name);
        }

        if (!isStopped)
        {
            closing ??= ReadWhole(options.Closing, BalanceFile.Closing);
            CompareClosing(replay);
            WarnOfStrangers();
        }

        ListWhatWasNotRead();
        ListUnknownCurrency();
        if (!AreCompared)
        {
            findings.Omit(StatedBalances.Check, "every agent", "no balances were given with --closing or --balances");
        }
        else if (opening is null && byTick?.Books.Any(book => book.HasOpening) != true)
        {
            Notes.Add("opening balances taken as zero");
        }
    }

    public void Dispose() => byTick?.Dispose();

    private StatedBalances? ReadWhole(string? path, string which) =>
        path is null ? null : new StatedBalances(path, which, options, names, Notes.Add);

    private void ListWhatWasNotRead()
    {
        TableSource?[] sources = [opening?.Source, closing?.Source, TickFile?.Source];
        foreach (TableSource source in sources.OfType<TableSource>())
        {
            findings.Include(source, prefix: $"{source.Name}, ");
        }
    }

    private void ListUnknownCurrency()
    {
        HashSet<string> currencies =
        [
            .. opening?.Currencies ?? [],
            .. closing?.Currencies ?? [],
            .. TickFile?.Currencies ?? [],
        ];
        if (currencies.Count > 1 && columns.IsOpen(ColumnRole.Currency))
        {
            findings.Omit(
                "currency",
                "every payment",
                "the balances are in several currencies, and the journal does not say which it pays in"
            );
        }
    }

    private void NameMergedRuns(bool areMerged, string file)
    {
        if (areMerged && runs.Count > 1)
        {
            string column = columns.Heading(columns[ColumnRole.Run]!.Value);
            findings.Omit(
                StatedBalances.Check,
                "each run",
                $"the journal has runs in the column {column} and {file} has none, so they were added up"
            );
        }
    }

    private void CompareClosing(JournalReplay? replay)
    {
        if (closing is null)
        {
            return;
        }

        bool byRun =
            closing.HasRuns && (columns.Has(ColumnRole.Run) || closing.Rows.DistinctBy(row => row.Run).Skip(1).Any());
        bool byCurrency =
            closing.Detail.HasCurrencies
            && columns.Has(ColumnRole.Currency)
            && opening?.Detail.HasCurrencies != false
            && replay is null;
        NameMergedRuns(!byRun, closing.Source.Name);
        if (byRun && !columns.Has(ColumnRole.Run))
        {
            throw closing.Source.Refuse(
                "it has the balances of several runs, and the journal has no column of runs. "
                    + "Name one with --column run=HEADING."
            );
        }

        BalanceDetail detail = closing.Detail with { HasCurrencies = byCurrency };
        if (!byRun)
        {
            CompareRun(name: "", [.. runs.Values], detail, replay);
            return;
        }

        foreach (string name in runs.Keys.Union(closing.Rows.Select(row => row.Run)))
        {
            List<RunTotals> moved = runs.TryGetValue(name, out RunTotals? own) ? [own] : [];
            CompareRun(name, moved, detail, replay);
        }
    }

    private void CompareRun(string name, List<RunTotals> moved, BalanceDetail detail, JournalReplay? replay)
    {
        string lastTick = moved.Count > 0 ? moved[^1].LastTick : "";
        Finding Stamped(Finding finding)
        {
            string where = name.Length == 0 ? finding.Where : $"{finding.Where} in run {name}";
            return Moment.Stamp(finding with { Where = where }, lastTick);
        }

        IEnumerable<(BalanceKey Key, Terms Amounts, decimal Quantity)> movements = replay is null
            ? moved.SelectMany(each => each.Sums).Select(sum => (sum.Key, sum.Value, 0m))
            : JournalCheck.BalancesOf(replay, moneyOnly: !detail.IsOwn);
        var comparison = new ClosingComparison(closing!, detail, findings) { Stamp = Stamped };
        comparison.Run(closing!.Of(name), movements, OpeningOf(name, replay));
    }

    /// <summary>An opening in our own accounts is in the replay already.</summary>
    private IEnumerable<StatedBalance> OpeningOf(string name, JournalReplay? replay)
    {
        if (opening is not null)
        {
            return replay is not null && opening.Detail.IsOwn ? [] : opening.Of(name);
        }

        IEnumerable<StatedBalance> stated = byTick?.Books.FirstOrDefault(book => book.Run == name)?.Opening ?? [];
        return stated.Where(row =>
            closing!.Detail.IsOwn || row.Key.Account.Length == 0 || chart?.IsMoney(row.Key.Account) != false
        );
    }

    private void WarnOfStrangers()
    {
        BalanceDetail? detail = closing?.Detail ?? TickFile?.Detail ?? opening?.Detail;
        if (detail is null or { IsOwn: true })
        {
            return;
        }

        List<TickBook> books = [.. byTick?.Books ?? []];
        IEnumerable<StatedBalance> stated = [.. opening?.Rows ?? [], .. closing?.Rows ?? []];
        HashSet<string> listed = [.. stated.Select(row => row.Key.Agent), .. books.SelectMany(book => book.Listed)];
        IEnumerable<BalanceKey> moved = runs.Values.SelectMany(each => each.Sums.Keys);
        IEnumerable<string> parties = moved.Select(key => detail.Coarsen(key).Agent);
        UnlistedParties.Warn(parties.Concat(books.SelectMany(book => book.Agents)), listed, findings);
    }
}
