namespace Crisis.Sfc.Invariants;

/// <summary>One leg in our own journal columns, debits positive.</summary>
internal readonly record struct JournalRow(
    long Tick,
    long Entry,
    Name Flow,
    Name Agent,
    Name Sector,
    Name Account,
    Name Counterparty,
    decimal Amount,
    decimal Quantity
)
{
    public static readonly string[] Headings =
    [
        "tick",
        "entry",
        "flow",
        "agent",
        "sector",
        "account",
        "counterparty",
        "amount",
        "quantity",
    ];

    /// <summary>Its line in a text file, or its row over all Parquet parts.</summary>
    public long Line { get; init; }

    /// <summary>
    /// A spreadsheet would run a name that starts like a formula, so in our CSV files it gets a leading apostrophe, as
    /// does one that starts with that.
    /// </summary>
    public static string Guarded(string name) =>
        name is ['=' or '+' or '-' or '@' or '\'' or '\t' or '\r', ..] ? "'" + name : name;

    public static string Unguarded(string text) =>
        text is ['\'', '=' or '+' or '-' or '@' or '\'', ..] ? text[1..] : text;
}
