namespace Crisis.Sfc.Invariants;

/// <summary>What the headings of journals and files of balances say about their columns.</summary>
internal static class UsualHeadings
{
    /// <summary>A heading with more words than this is a description, and gives no role.</summary>
    private const int MostWords = 4;

    // In order of preference. A side or a run is known by its cells.
    private static readonly Dictionary<ColumnRole, string[]> Names = new()
    {
        [ColumnRole.Tick] =
        [
            "tick",
            "period",
            "day",
            "time",
            "t",
            "date",
            "round",
            "iteration",
            "timestep",
            "quarter",
            "month",
            "year",
            "step",
            "ticks",
        ],
        [ColumnRole.Entry] =
        [
            "entry",
            "entry id",
            "txn",
            "txn id",
            "txnidx",
            "tx",
            "tx id",
            "transaction",
            "transaction id",
            "journal id",
            "je",
            "voucher",
            "entry no",
            "ref",
            "id",
        ],
        [ColumnRole.Flow] = ["flow"],
        [ColumnRole.Agent] = ["agent", "agent id", "owner", "entity", "party", "who", "holder", "agent name", "name"],
        [ColumnRole.Sector] = ["sector"],
        [ColumnRole.Account] = ["account", "account name", "account id", "acct", "ledger account", "gl account"],
        [ColumnRole.Counterparty] = ["counterparty"],
        [ColumnRole.Amount] =
        [
            "amount",
            "value",
            "amt",
            "payment",
            "sum",
            "delta",
            "change",
            "balance",
            "closing",
            "opening",
            "closing balance",
            "opening balance",
            "cash",
            "assets cash",
            "money",
        ],
        [ColumnRole.Quantity] = ["quantity"],
        [ColumnRole.Payer] =
        [
            "payer",
            "from",
            "sender",
            "source",
            "src",
            "payer id",
            "from agent",
            "from account",
            "from id",
            "sender id",
            "buyer",
            "origin",
            "credit account",
        ],
        [ColumnRole.Payee] =
        [
            "payee",
            "to",
            "receiver",
            "recipient",
            "target",
            "destination",
            "dst",
            "dest",
            "payee id",
            "to agent",
            "to account",
            "to id",
            "receiver id",
            "seller",
            "beneficiary",
            "debit account",
        ],
        [ColumnRole.Debit] = ["debit", "debits", "dr", "debit amount"],
        [ColumnRole.Credit] = ["credit", "credits", "cr", "credit amount"],
        [ColumnRole.Currency] = ["currency", "ccy", "commodity", "währung", "devise", "moneda", "moeda", "valuta"],
    };

    // Words that only say a column identifies something.
    private static readonly string[] Numbering = ["ID", "NO", "NR", "NUM", "NUMBER", "KEY", "IDX", "REF", "#"];
    private static readonly string[] Naming = ["CODE", "NAME"];

    // These mean a role only as a whole heading: a due_to is no payee, and a running_balance no amount.
    private static readonly string[] Vague =
    [
        "T",
        "TO",
        "FROM",
        "ID",
        "REF",
        "NAME",
        "SUM",
        "SOURCE",
        "CHANGE",
        "BALANCE",
        "CLOSING",
        "OPENING",
        "CASH",
        "MONEY",
    ];

    private static readonly Dictionary<string, ColumnRole> Roles = Names
        .SelectMany(role => role.Value.Select(name => (Heading: Headings.Plain(name), Role: role.Key)))
        .DistinctBy(each => each.Heading)
        .ToDictionary();

    /// <summary>
    /// The usual headings of a role. A file that has both opening and closing balances gives those that it is asked
    /// for.
    /// </summary>
    public static IEnumerable<string> Of(ColumnRole role, string file) =>
        Names
            .GetValueOrDefault(role, [])
            .OrderByDescending(name => file == BalanceFile.Opening && name.StartsWith(file, StringComparison.Ordinal));

    public static bool IsKnown(string heading) =>
        Roles.ContainsKey(Headings.Bare(heading)) || RoleByWords(heading) is not null;

    /// <summary>
    /// The role that a heading's last noun gives it: <c>journal_entry_id</c> is an entry, <c>posting_date</c> a tick.
    /// </summary>
    public static ColumnRole? RoleByWords(string heading)
    {
        string[] words = Headings.Words(heading.Split('(', '[')[0]);
        int end = words.Length;
        while (end > 1 && IsQualifier(words[end - 1]))
        {
            end--;
        }

        if (end == 0 || words.Length > MostWords)
        {
            return null;
        }

        if (end > 1 && Roles.TryGetValue(words[end - 2] + words[end - 1], out ColumnRole ofTwo))
        {
            return ofTwo;
        }

        bool isNumbered = words[end..].Any(Numbering.Contains);
        if (isNumbered && words[end - 1] is "JOURNAL" or "DOCUMENT" or "DOC" or "TRANS")
        {
            return ColumnRole.Entry;
        }

        bool isClear = end == 1 || !Vague.Contains(words[end - 1]);
        return isClear && Roles.TryGetValue(words[end - 1], out ColumnRole role) ? role : null;
    }

    private static bool IsQualifier(string word) =>
        Numbering.Contains(word) || Naming.Contains(word) || CurrencyCodes.Has(word);
}
