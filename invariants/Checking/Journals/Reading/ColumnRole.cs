namespace Crisis.Sfc.Invariants;

/// <summary>
/// What a column of a journal or a file of balances gives. In lower case, these are the names for --column.
/// </summary>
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
    Side,
    Currency,
    Run,
}
