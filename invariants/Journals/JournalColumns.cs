using System.Globalization;

namespace Crisis.Sfc.Invariants;

internal enum ColumnRole
{
    Tick,
    Entry,
    Flow,
    Agent,
    Sector,
    Account,
    Counterparty,
    Amount,
    Quantity,
    Payer,
    Payee,
    Debit,
    Credit,
}

/// <summary>A journal or a file of balances, with its columns found by their usual headings or as the user maps them.</summary>
internal sealed class JournalColumns
{
    // In order of preference.
    private static readonly Dictionary<ColumnRole, string[]> Usual = new()
    {
        [ColumnRole.Tick] = ["tick", "period", "day", "time", "t", "date", "round", "iteration", "timestep", "quarter", "month", "year", "step"],
        [ColumnRole.Entry] = ["entry", "entry id", "txn", "txn id", "txnidx", "tx", "tx id", "transaction", "transaction id", "journal id", "je", "voucher", "entry no", "ref", "id"],
        [ColumnRole.Flow] = ["flow"],
        [ColumnRole.Agent] = ["agent", "agent id", "owner", "entity", "party", "who", "holder", "agent name", "name"],
        [ColumnRole.Sector] = ["sector"],
        [ColumnRole.Account] = ["account", "account name", "account id", "acct", "ledger account", "gl account"],
        [ColumnRole.Counterparty] = ["counterparty"],
        [ColumnRole.Amount] = ["amount", "value", "amt", "payment", "sum", "delta", "change", "balance", "closing", "opening", "closing balance", "opening balance", "cash", "assets cash", "money"],
        [ColumnRole.Quantity] = ["quantity"],
        [ColumnRole.Payer] = ["payer", "from", "sender", "source", "src", "payer id", "from agent", "from account", "from id", "sender id", "buyer", "origin", "credit account"],
        [ColumnRole.Payee] = ["payee", "to", "receiver", "recipient", "target", "destination", "dst", "dest", "payee id", "to agent", "to account", "to id", "receiver id", "seller", "beneficiary", "debit account"],
        [ColumnRole.Debit] = ["debit", "debits", "dr", "debit amount"],
        [ColumnRole.Credit] = ["credit", "credits", "cr", "credit amount"],
    };

    private static readonly HashSet<string> Known = [.. Usual.Values.SelectMany(names => names).Select(name => Headings.Plain(name))];

    private readonly int?[] columns = new int?[Usual.Count];

    /// <summary><paramref name="mapping"/> holds the user's <c>ROLE=HEADING</c> pairs, of which those with <paramref name="prefix"/> apply here.</summary>
    public JournalColumns(TableSource source, IReadOnlyDictionary<string, string> mapping, string prefix = "")
    {
        Source = source;
        Table = new HeadedTable(source, heading => Known.Contains(Headings.Plain(heading.Split('(', '[')[0])) || mapping.Values.Contains(heading, StringComparer.OrdinalIgnoreCase));
        foreach ((string role, string heading) in mapping)
        {
            string[] parts = role.Split('.', 2);
            ColumnRole? named = Usual.Keys.Cast<ColumnRole?>().FirstOrDefault(known => known.ToString()!.Equals(parts[^1], StringComparison.OrdinalIgnoreCase));
            if (named is null || parts is [not ("opening" or "closing"), _])
            {
                throw InputException.Unknown(new Location("--column"), "role", role, [.. Usual.Keys.Select(known => known.ToString().ToLowerInvariant()), "opening.amount", "closing.amount", "closing.agent"]);
            }

            // A role with no prefix is the journal's, and serves a file of balances too if that has the heading.
            if (parts.Length == 1 ? prefix.Length == 0 || (this[named.Value] is null && Table.Find(heading) is not null) : parts[0] == prefix)
            {
                columns[(int)named] = Table.Find(heading) ?? throw InputException.Unknown(Table.Location, "heading", heading, Table.Names);
            }
        }

        foreach ((ColumnRole role, string[] names) in Usual.Where(usual => this[usual.Key] is null))
        {
            // Of several candidates, one that is blank in most rows gives way.
            int[] found = [.. names.Select(Table.Find).OfType<int>().Where(column => !columns.Contains(column))];
            columns[(int)role] = found.OrderByDescending(column => 2 * Table.Sample.Count(row => !row[column].IsBlank) >= Table.Sample.Count).Cast<int?>().FirstOrDefault();
        }

        // Some journals name the accounts debited and credited, beside one amount.
        if (Has(ColumnRole.Amount, ColumnRole.Debit, ColumnRole.Credit) && !Has(ColumnRole.Payer) && !Has(ColumnRole.Account) && !Has(ColumnRole.Agent))
        {
            (columns[(int)ColumnRole.Payee], columns[(int)ColumnRole.Payer]) = (this[ColumnRole.Debit], this[ColumnRole.Credit]);
            columns[(int)ColumnRole.Debit] = columns[(int)ColumnRole.Credit] = null;
        }

        source.Note("columns " + string.Join(", ", Usual.Keys.Where(role => Has(role)).Select(role => $"{role.ToString().ToLowerInvariant()}={Table.NameOf(this[role]!.Value)}")));
    }

    public TableSource Source { get; }

    public HeadedTable Table { get; }

    public bool HasAmounts => Has(ColumnRole.Amount) || Has(ColumnRole.Debit, ColumnRole.Credit);

    /// <summary>Whether it has our own agents and accounts.</summary>
    public bool HasOwnAccounts => Has(ColumnRole.Agent, ColumnRole.Account) && Table.Sample.Count > 0 && 2 * Table.Sample.Count(row => JournalReplay.SideOf(Text(row, ColumnRole.Account)) is not null) > Table.Sample.Count;

    public IEnumerable<Row> Rows => Table.Rows([.. new[] { ColumnRole.Amount, ColumnRole.Debit, ColumnRole.Credit, ColumnRole.Quantity }.Select(role => this[role]).OfType<int>()]);

    public int? this[ColumnRole role] => columns[(int)role];

    public bool Has(params ColumnRole[] roles) => roles.All(role => this[role] is not null);

    public Cell Cell(Row row, ColumnRole role) => row[this[role] ?? -1];

    public string Text(Row row, ColumnRole role) => JournalRow.Unguarded(Cell(row, role).Text);

    /// <summary>An agent or account in a file that people may have typed.</summary>
    public string Party(Row row, ColumnRole role) => Headings.Tidy(Text(row, role));

    public InputException Lacks(string what) =>
        new(Table.Location, $"it needs {what}. Its headings are {string.Join(", ", Table.Names.Take(20).Select(InputException.Quote))}; map them with --column ROLE=HEADING.");

    /// <summary>Debits positive. Of a debit and a credit column, one may be blank.</summary>
    public decimal Amount(Row row) => this[ColumnRole.Debit] is null || this[ColumnRole.Credit] is null || Has(ColumnRole.Payer, ColumnRole.Payee, ColumnRole.Amount)
        ? Number(row, ColumnRole.Amount, blankIsZero: false)
        : Number(row, ColumnRole.Debit, blankIsZero: !Cell(row, ColumnRole.Credit).IsBlank) - Number(row, ColumnRole.Credit, blankIsZero: true);

    public JournalRow ToJournalRow(Row row, NamePool names)
    {
        Name Named(ColumnRole role) => names[Text(row, role)];
        return new JournalRow(
            Whole(row, ColumnRole.Tick), Whole(row, ColumnRole.Entry), Named(ColumnRole.Flow), Named(ColumnRole.Agent), Named(ColumnRole.Sector), Named(ColumnRole.Account),
            Named(ColumnRole.Counterparty), Amount(row), Number(row, ColumnRole.Quantity, blankIsZero: true))
        { Line = row.Line };
    }

    public long? TryWhole(Row row, ColumnRole role) =>
        this[role] is null ? 0 : decimal.TryParse(Cell(row, role).Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && decimal.IsInteger(value) && Math.Abs(value) < 1e18m ? (long)value : null;

    private long Whole(Row row, ColumnRole role) =>
        TryWhole(row, role) ?? throw new InputException(Source.At(row, this[role]), $"the {role.ToString().ToLowerInvariant()} must be a whole number, not {InputException.Quote(Text(row, role))}.");

    private decimal Number(Row row, ColumnRole role, bool blankIsZero) =>
        blankIsZero && (Cell(row, role).IsBlank || (role == ColumnRole.Quantity && NumberReader.IsMissing(Cell(row, role)))) ? 0 : Source.Numbers.Read(Cell(row, role), Source.At(row, this[role]));
}
