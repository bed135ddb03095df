using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>An account in a journal. A part that the file does not have is empty.</summary>
internal readonly record struct BalanceKey(string Agent, string Account = "", string Counterparty = "")
{
    public override string ToString() => string.Join(' ', new[] { Agent, Account, Counterparty }.Where(part => part.Length > 0));
}

/// <summary>A file of opening or closing balances, by agent, or by agent and account.</summary>
internal sealed class StatedBalances
{
    public const string Check = "closing-balance";

    public const string NetWorth = "equity:net-worth";

    private readonly bool hasAccounts;
    private readonly bool hasCounterparties;

    /// <summary><paramref name="isOwn"/> says that a run wrote it, which an empty file cannot show.</summary>
    public StatedBalances(string path, string which, JournalCheckOptions options, NamePool names, Action<string> note, bool isOwn = false)
    {
        using var source = TableSource.Open(path, new TableOptions { DecimalMark = options.Table.DecimalMark });
        var columns = new JournalColumns(source, options.Columns, which);
        ColumnRole owner = columns.Has(ColumnRole.Agent) ? ColumnRole.Agent : ColumnRole.Account;
        if (!columns.Has(owner) || !columns.HasAmounts)
        {
            throw columns.Lacks($"the columns agent and amount, as in --column {which}.amount=HEADING");
        }

        (IsOwn, hasAccounts, hasCounterparties) = (isOwn || columns.HasOwnAccounts, columns.Has(ColumnRole.Agent, ColumnRole.Account), columns.Has(ColumnRole.Counterparty));
        IsByAccountOnly = owner == ColumnRole.Account;
        HasQuantities = columns.Has(ColumnRole.Quantity);
        foreach (Row row in columns.Rows)
        {
            var key = new BalanceKey(columns.Text(row, owner), hasAccounts ? columns.Text(row, ColumnRole.Account) : "", columns.Text(row, ColumnRole.Counterparty));
            if (!columns.Has(ColumnRole.Debit, ColumnRole.Credit) && NumberReader.IsMissing(columns.Cell(row, ColumnRole.Amount)))
            {
                Unknown.Add(Coarsen(key));
                continue;
            }

            decimal amount = key.Agent.Length > 0 ? columns.Amount(row) : throw new InputException(source.At(row, columns[owner]), "this balance has no agent.");
            if (IsOwn)
            {
                Rows.Add(columns.ToJournalRow(row, names));
            }

            Entries.Add((Coarsen(key), amount, IsOwn ? Rows[^1].Quantity : 0, source.At(row)));
        }

        if (Entries.GroupBy(entry => entry.Key).FirstOrDefault(same => !IsOwn && !IsSummary(same.Key) && same.Skip(1).Any()) is { } repeated)
        {
            throw new InputException(repeated.Last().Location, $"{InputException.Quote(repeated.Key.ToString())} already has a balance, on line {repeated.First().Location.Line}.");
        }

        note($"{source.Name}: {string.Join("; ", source.Notes)}");
    }

    /// <summary>Whether it has our own accounts, and so lists every balance that is not zero.</summary>
    public bool IsOwn { get; }

    public bool IsByAccountOnly { get; }

    public bool HasQuantities { get; }

    /// <summary>Its rows, if it has our own accounts.</summary>
    public List<JournalRow> Rows { get; } = [];

    public List<(BalanceKey Key, decimal Amount, decimal Quantity, Location Location)> Entries { get; } = [];

    /// <summary>Those listed with no amount.</summary>
    public HashSet<BalanceKey> Unknown { get; } = [];

    /// <summary>Compares these closing balances with an opening and the movements since.</summary>
    public void Compare(IEnumerable<(BalanceKey Key, Terms Amounts, decimal Quantity)> movements, StatedBalances? opening, Findings findings)
    {
        OrderedDictionary<BalanceKey, (Terms Amounts, decimal Quantity)> replayed = [];
        IEnumerable<(BalanceKey, Terms, decimal)> opened = opening?.Entries.Select(entry => (entry.Key, Terms.Of([entry.Amount]), entry.Quantity)) ?? [];
        foreach ((BalanceKey key, Terms amounts, decimal quantity) in movements.Concat(opened))
        {
            (Terms sum, decimal units) = replayed.GetValueOrDefault(Coarsen(key));
            sum.Add(amounts);
            replayed[Coarsen(key)] = (sum, units + quantity);
        }

        HashSet<BalanceKey> moved = [.. movements.Select(movement => Coarsen(movement.Key))];
        ILookup<BalanceKey, (BalanceKey Key, decimal Amount, decimal Quantity, Location Location)> stated = Entries.ToLookup(entry => entry.Key);
        decimal total = Entries.Where(entry => !IsSummary(entry.Key) || moved.Contains(entry.Key)).Sum(entry => entry.Amount);
        foreach (BalanceKey key in stated.Select(group => group.Key).Union(replayed.Keys).Union(Unknown))
        {
            (Terms sum, decimal units) = replayed.GetValueOrDefault(key);
            if (IsSummary(key) && !moved.Contains(key))
            {
                stated[key].Select(entry => (entry.Location, Terms: Terms.Of([entry.Amount, -total]))).Where(row => findings.Fails(row.Terms)).ToList()
                    .ForEach(row => findings.Add(new Finding("closing-total", key.Agent, row.Terms.Above, row.Terms.Below) { Location = row.Location }));
            }
            else if (opening?.Unknown.Contains(key) == true || (!stated.Contains(key) && (!IsOwn || Unknown.Contains(key))))
            {
                findings.Omit(Check, key.ToString(), $"its {(stated.Contains(key) ? "opening" : "closing")} balance is not given");
            }
            else
            {
                Location? place = stated[key].Select(entry => (Location?)entry.Location).FirstOrDefault();
                Judge(key, Terms.Of(stated[key].Select(entry => entry.Amount)), sum, place, "", findings);
                Judge(key, Terms.Of(stated[key].Select(entry => entry.Quantity)), Terms.Of([IsOwn && HasQuantities ? units : 0]), place, "the quantity in ", findings);
            }
        }

        ILookup<string, string> spellings = replayed.Keys.Select(key => key.Agent).Distinct().ToLookup(agent => Headings.Plain(agent));
        findings.Explain(Check, finding => spellings[Headings.Plain(finding.Where)].FirstOrDefault(other => other != finding.Where) is { } twin
            ? $"the journal also has {InputException.Quote(twin)}, which counts as another agent"
            : null);
        findings.ExplainOpposites(Check, (over, under) =>
            Invariant($"two equal and opposite gaps: a payment of {over.Gap} from {under.Where} to {over.Where} is missing, one the other way is repeated, or one of {over.Gap / 2} is reversed"));
    }

    private static bool IsSummary(BalanceKey key) => key.Agent.Equals("system", StringComparison.OrdinalIgnoreCase) || Line.IsTotalLabel(key.Agent);

    private static void Judge(BalanceKey key, Terms stated, Terms replayed, Location? place, string what, Findings findings)
    {
        Terms both = stated;
        both.Add(replayed, negated: true);
        if ((both.Above + both.Below > 0 || what.Length == 0) && findings.Fails(both))
        {
            string? account = key.Account.Length == 0 ? null : $"{what}{key.Account}{(key.Counterparty.Length == 0 ? "" : $" with {key.Counterparty}")}";
            findings.Add(new Finding(Check, key.Agent, stated.Sum, replayed.Sum) { Agent = key.Agent, Location = place, Hint = account });
        }
    }

    /// <summary>To this file's level of detail. In our own accounts, income and expenses end in net worth.</summary>
    private BalanceKey Coarsen(BalanceKey key) => IsOwn && JournalReplay.SideOf(key.Account) == Side.NetWorth
        ? new BalanceKey(Headings.Tidy(key.Agent), NetWorth)
        : new BalanceKey(Headings.Tidy(key.Agent), hasAccounts ? Headings.Tidy(key.Account) : "", hasAccounts && hasCounterparties ? Headings.Tidy(key.Counterparty) : "");
}
