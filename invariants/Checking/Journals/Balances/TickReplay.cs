using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>Replays a journal tick by tick, each run apart, for <c>--balances</c> and <c>--no-overdrafts</c>.</summary>
internal sealed class TickReplay : IDisposable
{
    private readonly JournalColumns columns;
    private readonly JournalChart? chart;
    private readonly JournalCheckOptions options;
    private readonly StatedBalances? opening;
    private readonly Findings findings;
    private readonly Dictionary<string, TickSchedule> schedules = [];
    private readonly Dictionary<string, Moment> reached = [];
    private readonly bool isUnsorted;
    private readonly bool keepsRunsApart;
    private TickMovements? current;
    private bool? isInFileOrder;
    private long ticks;

    public TickReplay(
        JournalColumns columns,
        JournalChart? chart,
        JournalInput input,
        JournalCheckOptions options,
        Rereading rereading,
        StatedBalances? opening,
        Findings findings
    )
    {
        this.columns = columns;
        this.chart = chart;
        this.options = options;
        this.opening = opening;
        this.findings = findings;
        isUnsorted = rereading.IsUnsorted;
        if (options.Balances is not null)
        {
            if (!columns.Has(ColumnRole.Tick))
            {
                throw columns.Lacks("a column of ticks, to be compared with --balances");
            }

            Feed = new BalanceFeed(input, options, journalHasRuns: columns.Has(ColumnRole.Run));
        }

        keepsRunsApart = Feed is null || Feed.Runs.Any();
    }

    public BalanceFeed? Feed { get; }

    public IEnumerable<TickBook> Books => schedules.Values.Select(schedule => schedule.Book);

    /// <summary>Whether it has added up several runs, since the balances do not tell them apart.</summary>
    public bool MergesRuns => !keepsRunsApart;

    /// <summary>Compares the balances of the ticks before this one.</summary>
    /// <exception cref="MisjudgedException">It is before one that has been compared.</exception>
    public void Start(Row row, string run, string tick)
    {
        Location place = columns.Source.At(row, columns[ColumnRole.Tick]);

        // Overdrafts can be followed in the order of the file, where its ticks have no order of their own.
        isInFileOrder ??= Feed is null && Moment.Parse(tick) is null;
        ticks++;
        Moment now = isInFileOrder.Value ? Moment.Of(ticks) : Moment.Require(tick, place);
        string key = keepsRunsApart ? run : "";
        TickSchedule schedule = ScheduleOf(key);
        if (!isUnsorted)
        {
            if (reached.TryGetValue(key, out Moment? last) && now.CompareTo(last) < 0)
            {
                var refusal = new InputException(
                    place,
                    $"tick {tick} comes after tick {last.Text}. "
                        + "A journal that is read as it comes must be in order of tick."
                );
                throw new MisjudgedException(new Rereading { IsUnsorted = true }, refusal);
            }

            reached[key] = now;
            schedule.AdvanceTo(now);
        }

        current = schedule.MovementsOf(now, tick, columns.Source.At(row));
    }

    public void Move(in BalanceKey key, decimal amount) =>
        CollectionsMarshal.GetValueRefOrAddDefault(current!.Sums, key, out _).Add(amount);

    public void Finish(bool isStopped)
    {
        if (!isStopped)
        {
            Feed?.Complete();
            foreach (string run in schedules.Keys.Union(Feed?.Runs ?? []).ToList())
            {
                ScheduleOf(run).Finish();
            }
        }

        Feed?.RequireUnchanged();
        if (Feed is { HasStatedAny: false } && !isStopped)
        {
            throw new InputException(new Location(Feed.Name), "the file of balances has no rows.");
        }

        if (isInFileOrder == true && columns.Has(ColumnRole.Tick))
        {
            findings.Warn(
                "the ticks are neither numbers nor dates with the year first, "
                    + "so overdrafts were followed in the order of the file."
            );
        }

        if (isStopped && Feed?.IsOlderThanTheCheck == true)
        {
            findings.Warn(
                $"{Feed.Name} was last written before this check began. "
                    + "If the model writes it only at its end, leave out --stop."
            );
        }

        if (!isStopped)
        {
            WarnOfUnknownOverdrawers();
        }

        findings.ExplainOpposites(StatedBalances.Check, BalanceFindings.Opposites, withinTicks: true);
    }

    public void Dispose() => Feed?.Dispose();

    private void WarnOfUnknownOverdrawers()
    {
        HashSet<string> agents = [.. Books.SelectMany(book => book.Agents)];
        foreach (string unknown in options.MayOverdraw.Where(agent => !agents.Contains(Headings.Tidy(agent))))
        {
            string shown = InputException.Quote(unknown);
            string nearest = InputException.NearMiss(unknown, agents);
            findings.Warn($"--may-overdraw names {shown}, which is not in the journal.{nearest}");
        }
    }

    private TickSchedule ScheduleOf(string run)
    {
        if (!schedules.TryGetValue(run, out TickSchedule? schedule))
        {
            var book = new TickBook(options, findings) { Run = run, IsMoney = chart is null ? null : chart.IsMoney };
            IEnumerable<StatedBalance?> stated = Feed?.Of(run) ?? [];
            schedule = new TickSchedule(book, stated.GetEnumerator(), Feed?.Name, findings)
            {
                Prepare = () => Prepare(book),
            };
            schedules[run] = schedule;
        }

        return schedule;
    }

    private void Prepare(TickBook book)
    {
        BalanceDetail detail = Feed?.File?.Detail ?? opening?.Detail ?? new BalanceDetail { HasCurrencies = true };
        bool allNameCurrencies =
            detail.HasCurrencies && columns.Has(ColumnRole.Currency) && opening?.Detail.HasCurrencies != false;
        book.Detail = detail with { HasCurrencies = allNameCurrencies };
        if (opening is not null)
        {
            book.Open(opening.Of(book.Run));
        }
    }
}
