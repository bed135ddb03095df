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
                bool canReread = input.CanReread && rereading.And(misjudged.Remedy) != rereading;
                rereading = canReread ? rereading.And(misjudged.Remedy) : throw misjudged.Refusal;
            }
        }
    }

    /// <summary>
    /// The replayed balances of a journal in our own columns. A closing file by agent alone is taken to state money.
    /// </summary>
    public static List<(BalanceKey, Terms, decimal)> BalancesOf(JournalReplay replay, bool moneyOnly) =>
        [
            .. replay
                .Groups.Where(legs => !moneyOnly || legs is { Side: Side.Asset, IsMoney: true })
                .Select(legs =>
                    (
                        new BalanceKey(legs.Agent.Text, legs.Account.Text, legs.Counterparty ?? ""),
                        Terms.Of([legs.Total.Amount]),
                        legs.Total.Quantity
                    )
                ),
        ];

    public void Dispose() => balances.Dispose();

    private static JournalChart ChartBeside(TableSource source)
    {
        string path = Path.Combine(
            Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(source.Name)) ?? "",
            "chart.json"
        );
        bool exists = Path.Exists(source.Name) && File.Exists(path);
        source.Note(exists ? $"legs in our own columns, with the names in {path}" : "legs in our own columns");
        return exists ? JournalChart.Read(path) : JournalChart.Standard();
    }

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
        return options.Balances is null
            ? result
            : result with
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
            if (!totals.IsTotal(row))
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
                $"a journal in our own columns has one currency, and this has {InputException.Quote(seen)} and {InputException.Quote(currency)}."
            );
        }

        seen = currency.Length > 0 ? currency : seen;
    }

    private void ListRulesLeftOut(JournalReplay replay)
    {
        HashSet<string> supported =
        [
            .. replay.Supported,
            .. JournalIdentities.ByClosingBalances.Keys.Where(_ => balances.AreCompared),
        ];
        foreach (
            Rule rule in Rule.Standard.Where(rule =>
                !supported.Contains(rule.Id) || JournalIdentities.LimitOf(rule.Id) is not null
            )
        )
        {
            string lack =
                JournalIdentities.ByClosingBalances.ContainsKey(rule.Id) ? "it needs closing balances"
                : rule.Id is "R28" or "R32" or "R33" ? "it needs the roles in a run's chart.json"
                : "it needs more of a run's folder than the journal, which audit reads";
            findings.Omit(
                rule.Id,
                supported.Contains(rule.Id) ? "in part" : "wholly",
                JournalIdentities.LimitOf(rule.Id) ?? lack
            );
        }
    }

    private void CheckPayments()
    {
        Source.Note("a row for each payment");
        foreach (Row row in Records())
        {
            if (balances.StartsTick(row, ofEntry: null) && Stops(row))
            {
                return;
            }

            AddPayment(row);
        }
    }

    /// <summary>R writes NA for a party that is not there.</summary>
    private string Party(Row row, ColumnRole role) =>
        columns.Party(row, role) is var party && party is "NA" or "NaN" or "nan" or "NULL" && !balances.Lists(party)
            ? ""
            : party;

    private void AddPayment(Row row)
    {
        string payer = Party(row, ColumnRole.Payer);
        string payee = Party(row, ColumnRole.Payee);
        string currency = columns.Currency(row);
        decimal amount = columns.Amount(row);
        decimal paid = payer.Length > 0 ? amount : 0;
        decimal received = payee.Length > 0 ? amount : 0;

        // A payment has one amount for both its sides, so no leak can show here.
        if (findings.Fails(Terms.Of([received, -paid]), couldFail: false))
        {
            var finding = new Finding(EntryCheck.Name, payer + payee, received, paid)
            {
                Agent = payer + payee,
                Location = Source.At(row),
                Hint = $"the payment has no {(payer.Length > 0 ? "payee" : "payer")}",
            };
            findings.AddDefect(Moment.Stamp(finding, balances.Tick));
        }

        if (payer.Length + payee.Length == 0 && amount != 0)
        {
            throw new InputException(
                Source.At(row),
                "this payment has neither payer nor payee. If it is a total, label it Total."
            );
        }

        if (payer.Length > 0)
        {
            balances.Move(new BalanceKey(payer) { Currency = currency }, -amount);
        }

        if (payee.Length > 0)
        {
            balances.Move(new BalanceKey(payee) { Currency = currency }, amount);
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

            string agent = columns.Party(row, ColumnRole.Agent);
            string account = columns.Party(row, ColumnRole.Account);
            BalanceKey owner = (
                columns.Has(ColumnRole.Agent) ? new BalanceKey(agent, account) : new BalanceKey(account)
            ) with
            {
                Currency = columns.Currency(row),
            };
            decimal amount = columns.Amount(row);
            CheckRepeatedAmount(row, amount);
            entries.Add(row, key, balances.Tick, owner, amount);
            balances.Move(owner, amount);
            last = key;
        }

        entries.Finish();
    }

    /// <summary>Some journals give each amount twice: with its sign, and as a debit or credit.</summary>
    private void CheckRepeatedAmount(Row row, decimal amount)
    {
        if (columns.HasTwoColumns && !columns.Cell(row, ColumnRole.Amount).IsBlank && !columns.RepeatsAmount(row))
        {
            decimal stated = Source.Numbers.Read(
                columns.Cell(row, ColumnRole.Amount),
                Source.At(row, columns[ColumnRole.Amount])
            );
            var finding = new Finding("amount", $"line {row.Line}", Math.Abs(stated), Math.Abs(amount))
            {
                Location = Source.At(row),
                Hint = "the amount is not the debit or credit beside it",
            };
            findings.AddDefect(Moment.Stamp(finding, balances.Tick));
        }
    }
}
