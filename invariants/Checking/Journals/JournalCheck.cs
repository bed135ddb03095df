namespace Crisis.Sfc.Invariants;

/// <summary>
/// Checks a journal of any layout as it streams by, and hands each movement of money to the checks of its balances.
/// </summary>
internal sealed class JournalCheck : IDisposable
{
    private readonly JournalCheckOptions options;
    private readonly Findings findings;
    private readonly JournalColumns columns;
    private readonly JournalLayout layout;
    private readonly JournalChart? chart;
    private readonly NamePool names = new();
    private readonly BalanceChecks balances;
    private long? stoppedAt;

    private JournalCheck(TableSource source, JournalInput input, JournalCheckOptions options, Rereading rereading)
    {
        this.options = options;
        columns = new JournalColumns(source, options.Columns);
        if (columns.Table.Sample.Count == 0)
        {
            throw source.Refuse("it has headings but no rows.");
        }

        layout = new JournalLayout(columns, rereading.TrustEntryHeading);
        chart = layout.Kind == JournalKind.Own ? ChartBeside(source) : null;
        findings = new Findings(options.Tolerance);
        balances = new BalanceChecks(columns, chart, input, options, rereading, names, findings);
        findings.HasShortFloats = () => source.Numbers.ShortFloats > 0 || balances.HasShortFloats;
    }

    private TableSource Source => columns.Source;

    public static CheckResult Run(string path, JournalCheckOptions options)
    {
        using var input = new JournalInput(path, options);
        var rereading = new Rereading();
        while (true)
        {
            using TableSource source = input.Open();
            try
            {
                using var check = new JournalCheck(source, input, options, rereading);
                return check.Run();
            }
            catch (MisjudgedException misjudged)
            {
                Rereading next = rereading.And(misjudged.Remedy);
                if (!input.CanReread || next == rereading)
                {
                    throw misjudged.Refusal;
                }

                rereading = next;
            }
        }
    }

    /// <summary>
    /// The replayed balances of a journal in our own columns. A closing file by agent alone is taken to state money.
    /// </summary>
    public static List<(BalanceKey, Terms, decimal)> BalancesOf(JournalReplay replay, bool moneyOnly)
    {
        static (BalanceKey Key, Terms Amounts, decimal Quantity) BalanceOf(LegGroup legs)
        {
            var key = new BalanceKey(legs.Agent.Text, legs.Account.Text, legs.Counterparty ?? "");
            return (key, Terms.Of(legs.Total.Amount), legs.Total.Quantity);
        }

        bool Counts(LegGroup legs) => !moneyOnly || legs is { Side: Side.Asset, IsMoney: true };
        return [.. replay.Groups.Where(Counts).Select(BalanceOf)];
    }

    public void Dispose() => balances.Dispose();

    private static JournalChart ChartBeside(TableSource source)
    {
        string folder = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(source.Name)) ?? "";
        string path = Path.Combine(folder, "chart.json");
        bool exists = Path.Exists(source.Name) && File.Exists(path);
        source.Note(exists ? $"legs in our own columns, with the names in {path}" : "legs in our own columns");
        return exists ? JournalChart.Read(path) : JournalChart.Standard();
    }

    private static string NeedOf(string rule) =>
        rule switch
        {
            _ when JournalIdentities.ByClosingBalances.ContainsKey(rule) => "it needs closing balances",
            "R28" or "R32" or "R33" => "it needs the roles in a run's chart.json",
            _ => "it needs more of a run's folder than the journal, which audit reads",
        };

    private CheckResult Run()
    {
        JournalReplay? replay = null;
        switch (layout.Kind)
        {
            case JournalKind.Own:
                replay = CheckOwnColumns();
                break;
            case JournalKind.Payments:
                CheckPayments();
                break;
            default:
                CheckLegs();
                break;
        }

        if (stoppedAt is { } line)
        {
            findings.Omit("all", $"line {line} on", "--stop ended the check at the first failure");
        }

        balances.Finish(replay, isStopped: stoppedAt is not null);
        if (replay is not null)
        {
            ListRulesLeftOut(replay);
        }

        findings.Include(Source);
        CheckResult result = findings.Result([.. Source.Notes, .. balances.Notes]);
        if (options.Balances is null)
        {
            return result;
        }

        return result with
        {
            Findings = [.. Findings.InOrderOfTime(result.Findings)],
        };
    }

    /// <summary>Returns whether to stop here: asked to, and with a finding in the ticks before this row.</summary>
    private bool Stops(Row row)
    {
        stoppedAt = options.Stop && findings.Count > 0 ? row.Line : null;
        return stoppedAt is not null;
    }

    private IEnumerable<Row> Records()
    {
        var totals = new JournalTotals(columns, findings);
        foreach (Row row in columns.Rows(layout.Unused!.Watched))
        {
            bool isTotal = totals.CheckIfTotal(row);
            if (!isTotal)
            {
                layout.Unused.Watch(row);
                yield return row;
            }
        }
    }

    private JournalReplay CheckOwnColumns()
    {
        var replay = new JournalReplay(Source.Name, chart!, findings);
        balances.OwnOpening.ForEach(balance => replay.Open(balance));
        string currency = "";
        foreach (Row row in columns.Rows())
        {
            RequireOneCurrency(row, ref currency);
            JournalRow leg = columns.ToJournalRow(row, names, tidy: true);
            bool startsTick = balances.StartsTick(row, ofEntry: columns.Text(row, ColumnRole.Entry));
            if (startsTick && options.Stop)
            {
                replay.CloseTick();
                if (Stops(row))
                {
                    return replay;
                }
            }

            replay.Add(leg);
            balances.Move(new BalanceKey(leg.Agent.Text, leg.Account.Text, leg.Counterparty.Text), leg.Amount);
        }

        replay.CloseTick();
        return replay;
    }

    private void RequireOneCurrency(Row row, ref string seen)
    {
        string currency = columns.Currency(row);
        if (CurrencyCodes.Differ(seen, currency))
        {
            throw new InputException(
                Source.At(row, columns[ColumnRole.Currency]),
                "a journal in our own columns has one currency, "
                    + $"and this has {InputException.Quote(seen)} and {InputException.Quote(currency)}."
            );
        }

        seen = currency.Length > 0 ? currency : seen;
    }

    private void ListRulesLeftOut(JournalReplay replay)
    {
        HashSet<string> supported = [.. replay.Supported];
        if (balances.AreCompared)
        {
            supported.UnionWith(JournalIdentities.ByClosingBalances.Keys);
        }

        foreach (Rule rule in Rule.Standard)
        {
            string? limit = JournalIdentities.LimitOf(rule.Id);
            if (!supported.Contains(rule.Id))
            {
                findings.Omit(rule.Id, "wholly", limit ?? NeedOf(rule.Id));
            }
            else if (limit is not null)
            {
                findings.Omit(rule.Id, "in part", limit);
            }
        }
    }

    private void CheckPayments()
    {
        Source.Note("a row for each payment");
        var payments = new PaymentCheck(columns, balances, findings);
        foreach (Row row in Records())
        {
            if (balances.StartsTick(row, ofEntry: null) && Stops(row))
            {
                return;
            }

            payments.Add(row);
        }
    }

    private void CheckLegs()
    {
        Source.Note(
            columns.HasTwoColumns || columns.Has(ColumnRole.Side) ? "legs as debits and credits" : "signed legs"
        );
        var entries = new EntryCheck(columns, layout, options.OneEntry, findings);
        EntryKey? last = null;
        foreach (Row row in Records())
        {
            EntryKey key = entries.KeyOf(row);
            if (balances.StartsTick(row, key.Entry) && options.Stop)
            {
                if (key != last)
                {
                    entries.Close();
                }

                if (Stops(row))
                {
                    break;
                }
            }

            BalanceKey owner = OwnerOf(row);
            decimal amount = columns.Amount(row);
            CheckRepeatedAmount(row, amount);
            entries.Add(row, key, balances.Tick, owner, amount);
            balances.Move(owner, amount);
            last = key;
        }

        entries.Finish();
    }

    /// <summary>Where no column names agents, each account stands for one.</summary>
    private BalanceKey OwnerOf(Row row)
    {
        string agent = columns.Party(row, ColumnRole.Agent);
        string account = columns.Party(row, ColumnRole.Account);
        BalanceKey owner = columns.Has(ColumnRole.Agent) ? new BalanceKey(agent, account) : new BalanceKey(account);
        return owner with { Currency = columns.Currency(row) };
    }

    /// <summary>Some journals give each amount twice: with its sign, and as a debit or credit.</summary>
    private void CheckRepeatedAmount(Row row, decimal amount)
    {
        if (columns.HasTwoColumns && !columns.Cell(row, ColumnRole.Amount).IsBlank && !columns.RepeatsAmount(row))
        {
            decimal stated = columns.Number(row, ColumnRole.Amount);
            var finding = new Finding("amount", $"line {row.Line}", Math.Abs(stated), Math.Abs(amount))
            {
                Location = Source.At(row),
                Hint = "the amount is not the debit or credit beside it",
            };
            findings.AddDefect(Moment.Stamp(finding, balances.Tick));
        }
    }
}
