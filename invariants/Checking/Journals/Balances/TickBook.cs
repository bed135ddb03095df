namespace Crisis.Sfc.Invariants;

/// <summary>
/// One run's balances as the journal moves them, held against those that a file states tick by tick. After a finding
/// the stated balance stands, so that each leak is reported once, in its own tick.
/// </summary>
internal sealed class TickBook(JournalCheckOptions options, Findings findings)
{
    public const string Overdraft = "overdraft";

    private const string NoOpening = "no opening balances are given, so they are taken as zero";

    private readonly Dictionary<BalanceKey, TickPosition> positions = [];
    private readonly HashSet<string> mayOverdraw = [.. options.MayOverdraw.Select(Headings.Tidy)];
    private readonly HashSet<string> agents = [];
    private readonly List<StatedBalance> statement = [];
    private long statements = 1;

    public BalanceDetail Detail { get; set; } = new();

    /// <summary>In our own columns, whether an account holds money. Null for any other journal, where all do.</summary>
    public Func<string, bool>? IsMoney { get; init; }

    public string Run { get; init; } = "";

    public bool HasOpening { get; private set; }

    /// <summary>The opening balances, for a closing file to start from too.</summary>
    public List<StatedBalance> Opening { get; } = [];

    /// <summary>The agents that the file has listed in any tick.</summary>
    public HashSet<string> Listed { get; } = [];

    /// <summary>Those that the journal has moved.</summary>
    public IReadOnlySet<string> Agents => agents;

    public void Open(List<StatedBalance> opening)
    {
        HasOpening = true;
        Opening.AddRange(opening);
        List<StatedBalance> totals = BalanceFindings.TotalsIn(opening, isAgent: _ => false);
        HashSet<BalanceKey> seen = [];
        foreach (StatedBalance row in opening.Where(row => Counts(row.Key)))
        {
            TickPosition position = PositionOf(row.Key);
            bool isRepeated = !seen.Add(row.Key);
            if (isRepeated && !Detail.IsOwn && IsMoney is null && !row.IsCalledTotal)
            {
                throw new InputException(
                    row.Location,
                    $"{InputException.Quote(row.Key.ToString())} already has an opening balance."
                );
            }

            position.Move(Terms.Of(row.Amount ?? 0));
            position.IsUnknown |= row.Amount is null;
            position.MayBeTotal = totals.Contains(row);
            Listed.Add(position.Key.Agent);
        }
    }

    /// <summary>Applies the movements of one tick.</summary>
    public void Apply(TickMovements tick)
    {
        HashSet<TickPosition> moved = [];
        foreach ((BalanceKey key, Terms amounts) in tick.Sums)
        {
            if (Counts(key))
            {
                TickPosition position = PositionOf(key);
                position.Move(amounts);
                position.MayBeTotal = false;
                agents.Add(position.Key.Agent);
                moved.Add(position);
            }
        }

        if (options.NoOverdrafts)
        {
            foreach (TickPosition position in moved)
            {
                CheckOverdraft(position, tick);
            }
        }
    }

    /// <summary>
    /// Adds one balance to the statement of a tick. It is compared at once, unless it may be a total or one of several
    /// rows.
    /// </summary>
    public void State(StatedBalance row)
    {
        statement.Add(row);
        if (!Detail.IsOwn && !MayBeTotal(row))
        {
            Compare(row, row.Amount);
        }
    }

    /// <summary>Ends the statement of a tick, in which every agent that has money must have been listed.</summary>
    public void EndStatement(Moment tick, string file)
    {
        List<StatedBalance> totals = BalanceFindings.TotalsIn(statement, agents.Contains);
        ComparePostponed(totals);
        BalanceFindings.CheckTotals(statement, totals, options.PartialClosing, findings, finding =>
            Stamped(finding, tick.Text)
        );
        CompareUnlisted(tick, file);
        statement.Clear();
        statements++;
    }

    private void ComparePostponed(List<StatedBalance> totals)
    {
        IEnumerable<StatedBalance> postponed = statement.Where(row => Detail.IsOwn || MayBeTotal(row)).Except(totals);
        foreach (IGrouping<BalanceKey, StatedBalance> same in postponed.GroupBy(row => Detail.Coarsen(row.Key)))
        {
            decimal? amount = same.All(row => row.Amount is not null) ? same.Sum(row => row.Amount) : null;
            Compare(same.First(), amount);
        }
    }

    private void CompareUnlisted(Moment tick, string file)
    {
        HashSet<string> present =
            Detail.IsOwn && options.PartialClosing ? [.. statement.Select(row => row.Key.Agent)] : [];
        List<TickPosition> unlisted =
        [
            .. positions.Values.Where(each => each.StatedIn != statements && !each.MayBeTotal),
        ];
        foreach (TickPosition position in unlisted)
        {
            bool isExcused = options.PartialClosing && !present.Contains(position.Key.Agent);
            CompareMissing(position, tick, file, isExcused);
        }
    }

    private bool MayBeTotal(StatedBalance row) =>
        !agents.Contains(row.Key.Agent) && (row.IsCalledTotal || TotalLabels.Mentions(row.Key.Agent));

    /// <summary>Beside a journal in our own columns, a file by agent alone states money.</summary>
    private bool Counts(in BalanceKey key) =>
        Detail.IsOwn || key.Account.Length == 0 || IsMoney?.Invoke(key.Account) != false;

    private TickPosition PositionOf(in BalanceKey key)
    {
        BalanceKey coarse = Detail.Coarsen(key);
        if (!positions.TryGetValue(coarse, out TickPosition? position))
        {
            position = new TickPosition(coarse);
            positions[coarse] = position;
        }

        if (CurrencyCodes.Differ(position.Currency, key.Currency) && !position.IsMixed)
        {
            position.IsMixed = true;
            findings.Omit(StatedBalances.Check, Named(coarse.ToString()), BalanceFindings.MixedCurrencies);
        }

        position.Currency = key.Currency.Length > 0 ? key.Currency : position.Currency;
        return position;
    }

    private void Compare(StatedBalance row, decimal? amount)
    {
        TickPosition position = PositionOf(row.Key);
        Listed.Add(position.Key.Agent);
        if (amount is not { } stated)
        {
            // Listed with no amount, it is as good as missing.
            return;
        }

        if (position.StatedIn == statements && !position.IsMixed)
        {
            throw new InputException(
                row.Location,
                $"{InputException.Quote(position.Key.ToString())} already has a balance in tick {row.Tick!.Text}."
            );
        }

        position.StatedIn = statements;
        if (position.IsMixed)
        {
            return;
        }

        if (position.IsUnknown)
        {
            findings.Omit(
                StatedBalances.Check,
                $"{Named(position.Key.ToString())}, tick {row.Tick!.Text}",
                "its opening balance is not given"
            );
            position.Restart(stated);
            return;
        }

        Terms expected = ExpectedOf(position, stated);
        if (findings.Fails(Terms.Of(stated).Less(expected), couldFail: agents.Contains(position.Key.Agent)))
        {
            bool startsFromZero = !HasOpening && statements == 1;
            string? hint = position.Key.Detail() ?? (startsFromZero ? NoOpening : null);
            var finding = new Finding(StatedBalances.Check, position.Key.Agent, stated, expected.Sum)
            {
                Agent = position.Key.Agent,
                Location = row.Location,
                Hint = hint,
            };

            // Rounding that is lost in every tick is just the leak that is looked for.
            findings.AddDefect(Stamped(finding, row.Tick!.Text));
            position.Restart(stated);
        }

        position.Step = Terms.Of(stated);
    }

    /// <summary>
    /// From the last finding on, so that small gaps add up. Noise is allowed in proportion to the terms, so by default
    /// the step from the last statement is held too: a long run must not excuse a late leak.
    /// </summary>
    private Terms ExpectedOf(TickPosition position, decimal stated) =>
        findings.IsRelative && findings.Exceeds(Terms.Of(stated).Less(position.Step))
            ? position.Step
            : position.Replayed;

    private void CompareMissing(TickPosition position, Moment tick, string file, bool isExcused)
    {
        bool hasMoney = findings.Exceeds(position.Step) && findings.Exceeds(position.Replayed);
        if (!hasMoney && position is { IsMixed: false, IsUnknown: false })
        {
            // An agent that has left must not be looked for in every later tick.
            positions.Remove(position.Key);
        }

        if (position.IsMixed || !hasMoney)
        {
            return;
        }

        if (isExcused || position.IsUnknown)
        {
            if (!position.IsOmitted)
            {
                findings.Omit(
                    StatedBalances.Check,
                    Named(position.Key.ToString()),
                    "its balance is not given in every tick"
                );
            }

            position.IsOmitted = true;
            return;
        }

        // It is known to fail, and this counts it among the identities that were checked.
        _ = findings.Fails(position.Step);
        var finding = new Finding(StatedBalances.Check, position.Key.Agent, Left: 0, position.Step.Sum)
        {
            Agent = position.Key.Agent,
            Hint = BalanceFindings.Joined(position.Key.Detail(), BalanceFindings.Missing($"{file} in this tick")),
        };
        findings.AddDefect(Stamped(finding, tick.Text));
        position.Restart(0);
    }

    private void CheckOverdraft(TickPosition position, TickMovements tick)
    {
        bool holdsMoney = !Detail.IsOwn || IsMoney?.Invoke(position.Key.Account) == true;
        if (!holdsMoney || position.IsUnknown || position.IsMixed || mayOverdraw.Contains(position.Key.Agent))
        {
            return;
        }

        // An account that stays overdrawn is reported once.
        Terms shortfall = position.Replayed.Sum < 0 && !position.IsOverdrawn ? position.Replayed : default;
        if (findings.Fails(shortfall))
        {
            string hint = position.Key.Detail()
                ?? (HasOpening ? "if it may issue money, name it with --may-overdraw" : NoOpening);
            var finding = new Finding(Overdraft, position.Key.Agent, position.Replayed.Sum, Right: 0)
            {
                Agent = position.Key.Agent,
                Location = tick.Start,
                Hint = hint,
            };
            findings.AddDefect(Stamped(finding, tick.Name));
        }

        position.IsOverdrawn = position.Replayed.Sum < 0 && findings.Exceeds(position.Replayed);
    }

    private string Named(string whose) => Run.Length == 0 ? whose : $"{whose} in run {Run}";

    private Finding Stamped(Finding finding, string tick) =>
        Moment.Stamp(finding with { Where = Named(finding.Where) }, tick);
}
