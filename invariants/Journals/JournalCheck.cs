using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>Checks a journal of any layout, and its closing balances.</summary>
internal sealed class JournalCheck
{
    private const string Balances = "entry-balance";

    private readonly JournalColumns columns;
    private readonly Findings findings;
    private readonly NamePool names = new();
    private readonly StatedBalances? opening;
    private readonly StatedBalances? closing;
    private readonly Dictionary<BalanceKey, Terms> movements = [];

    private JournalCheck(TableSource source, JournalCheckOptions options, Findings findings)
    {
        this.findings = findings;
        columns = new JournalColumns(source, options.Columns);
        opening = options.Opening is null ? null : new StatedBalances(options.Opening, "opening", options, names, Notes.Add);
        closing = options.Closing is null ? null : new StatedBalances(options.Closing, "closing", options, names, Notes.Add);
    }

    private List<string> Notes { get; } = [];

    private TableSource Source => columns.Source;

    public static CheckResult Run(TableSource source, JournalCheckOptions options, Findings findings) => new JournalCheck(source, options, findings).Run();

    /// <summary>The replayed balances of a journal in our own columns. A closing file by agent alone is taken to state money.</summary>
    public static List<(BalanceKey, Terms, decimal)> BalancesOf(JournalReplay replay, bool moneyOnly) =>
    [
        .. replay.Groups.Where(legs => !moneyOnly || legs is { Side: Side.Asset, IsMoney: true })
            .Select(legs => (new BalanceKey(legs.Agent.Text, legs.Account.Text, legs.Counterparty ?? ""), Terms.Of([legs.Total.Amount]), legs.Total.Quantity)),
    ];

    private CheckResult Run()
    {
        if (columns.Table.Sample.Count == 0)
        {
            throw Source.Refuse("it has headings but no rows.");
        }

        bool isNumbered = columns.Has(ColumnRole.Entry) && columns.Table.Sample.Take(1).All(row => columns.TryWhole(row, ColumnRole.Entry) is not null && columns.TryWhole(row, ColumnRole.Tick) is not null);
        if (columns.HasAmounts && columns.HasOwnAccounts && isNumbered)
        {
            CheckOwnColumns();
        }
        else
        {
            CheckOtherColumns();
        }

        if (closing is null)
        {
            findings.Omit(StatedBalances.Check, "every agent", "no closing balances were given with --closing");
        }
        else if (opening is null)
        {
            Notes.Add("opening balances taken as zero");
        }

        return findings.Result([.. Source.Notes, .. Notes]);
    }

    private void CheckOwnColumns()
    {
        string chartPath = Path.Combine(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Source.Name)) ?? "", "chart.json");
        bool hasChart = Path.Exists(Source.Name) && File.Exists(chartPath);
        Source.Note(hasChart ? $"legs in our own columns, with the names in {chartPath}" : "legs in our own columns");
        var replay = new JournalReplay(Source.Name, hasChart ? JournalChart.Read(chartPath) : JournalChart.Standard(), findings);
        opening?.Rows.ForEach(balance => replay.Open(balance));
        foreach (Row row in columns.Rows)
        {
            replay.Add(columns.ToJournalRow(row, names));
        }

        replay.CloseTick();
        closing?.Compare(BalancesOf(replay, moneyOnly: !closing.IsOwn), opening?.IsOwn == true ? null : opening, findings);
        HashSet<string> supported = [.. replay.Supported, .. JournalIdentities.ByClosingBalances.Keys.Where(_ => closing is not null)];
        foreach (Rule rule in Rule.Standard.Where(rule => !supported.Contains(rule.Id) || JournalIdentities.LimitOf(rule.Id) is not null))
        {
            string lack = JournalIdentities.ByClosingBalances.ContainsKey(rule.Id) ? "it needs closing balances" : "it needs the roles in a run's chart.json";
            findings.Omit(rule.Id, supported.Contains(rule.Id) ? "in part" : "wholly", JournalIdentities.LimitOf(rule.Id) ?? lack);
        }
    }

    private void CheckOtherColumns()
    {
        if (columns.Has(ColumnRole.Payer, ColumnRole.Payee, ColumnRole.Amount))
        {
            Source.Note("a row for each payment");
            foreach (Row row in Records())
            {
                AddPayment(row);
            }
        }
        else if (columns.HasAmounts && (columns.Has(ColumnRole.Agent) || columns.Has(ColumnRole.Account)))
        {
            Source.Note(columns.Has(ColumnRole.Debit, ColumnRole.Credit) ? "legs as debits and credits" : "signed legs");
            CheckLegs();
        }
        else
        {
            throw columns.Lacks("payer, payee and amount; or account and amount; or account, debit and credit");
        }

        closing?.Compare([.. movements.Select(movement => (movement.Key, movement.Value, 0m))], opening, findings);
    }

    /// <summary>The rows, less a row of totals, which is checked against those before it.</summary>
    private IEnumerable<Row> Records()
    {
        ColumnRole summed = columns.Has(ColumnRole.Debit, ColumnRole.Credit) ? ColumnRole.Debit : ColumnRole.Amount;
        Terms sum = default;
        foreach (Row row in columns.Rows)
        {
            bool isNumber = Source.Numbers.TryRead(columns.Cell(row, summed), out decimal value);
            if (!Array.Exists(row.Cells, cell => Line.IsTotalLabel(cell.Text)) || Array.FindAll(row.Cells, cell => cell.IsText) is not [var label])
            {
                sum.Add(value);
                yield return row;
                continue;
            }

            Terms both = sum;
            both.Add(-value);
            if (isNumber && findings.Fails(both))
            {
                findings.Add(new Finding("total", label.Text, value, sum.Sum) { Location = Source.At(row), Hint = "the stated total is not the sum of the rows" });
            }
        }
    }

    private void Move(BalanceKey key, decimal amount) => CollectionsMarshal.GetValueRefOrAddDefault(movements, key, out _).Add(amount);

    private void AddPayment(Row row)
    {
        (string payer, string payee, decimal amount) = (columns.Party(row, ColumnRole.Payer), columns.Party(row, ColumnRole.Payee), columns.Amount(row));
        (decimal paid, decimal received) = (payer.Length > 0 ? amount : 0, payee.Length > 0 ? amount : 0);
        if (findings.Fails(Terms.Of([received, -paid])))
        {
            findings.AddDefect(new Finding(Balances, payer + payee, received, paid) { Location = Source.At(row), Hint = $"the payment has no {(payer.Length > 0 ? "payee" : "payer")}" });
        }

        if (payer.Length > 0)
        {
            Move(new BalanceKey(payer), -amount);
        }

        if (payee.Length > 0)
        {
            Move(new BalanceKey(payee), amount);
        }
    }

    /// <summary>An entry's legs need not be together. Only entries that do not yet balance are remembered.</summary>
    private void CheckLegs()
    {
        bool byAccount = !columns.Has(ColumnRole.Agent) || closing?.IsByAccountOnly == true;
        Dictionary<(string Tick, string Entry), OpenEntry> waiting = [];
        ((string Tick, string Entry) Key, OpenEntry? Legs) current = (("", ""), null);
        void Leave()
        {
            if (current.Legs is { } legs && (findings.Exceeds(legs.Sum) || findings.Fails(legs.Sum)))
            {
                waiting[current.Key] = legs;
            }
        }

        foreach (Row row in Records())
        {
            (string Tick, string Entry) key = (columns.Text(row, ColumnRole.Tick), columns.Text(row, ColumnRole.Entry));

            // Journals often give the date and number on an entry's first line only.
            key = key.Entry.Length == 0 && key.Tick.Length == 0 ? current.Key : key.Tick.Length == 0 && key.Entry == current.Key.Entry ? current.Key : key;
            if (current.Legs is null || key != current.Key)
            {
                Leave();
                current = (key, waiting.Remove(key, out OpenEntry? earlier) ? earlier : new OpenEntry(Source.At(row)));
            }

            decimal amount = columns.Amount(row);
            var owner = byAccount ? new BalanceKey(columns.Party(row, ColumnRole.Account)) : new BalanceKey(columns.Party(row, ColumnRole.Agent), columns.Party(row, ColumnRole.Account));
            current.Legs.Add(owner.ToString(), amount);
            Move(owner, amount);
        }

        Leave();
        foreach (((string tick, string entry), OpenEntry legs) in waiting.OrderBy(open => open.Value.Location.Line).Where(open => findings.Fails(open.Value.Sum)))
        {
            string where = entry.Length > 0 ? $"entry {entry}" : tick.Length > 0 ? $"tick {tick}" : "the whole journal";
            findings.Add(new Finding(Balances, where, legs.Sum.Above, legs.Sum.Below) { Location = legs.Location, Hint = EntryHints.For(legs.Sum.Sum, legs.First) });
        }

        findings.ExplainOpposites(Balances, (over, under) => $"two equal and opposite gaps: a leg in {over.Where} may belong in {under.Where}");
    }

    private sealed class OpenEntry(Location location)
    {
        internal Terms Sum;

        public Location Location => location;

        public List<(string Account, decimal Amount)> First { get; } = [];

        public void Add(string account, decimal amount)
        {
            Sum.Add(amount);
            if (First.Count < EntryHints.LegsKept)
            {
                First.Add((account, amount));
            }
        }
    }
}
