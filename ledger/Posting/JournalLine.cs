namespace Crisis.Sfc;

/// <summary>One leg as a journal prints it.</summary>
/// <param name="Tick">When.</param>
/// <param name="Entry">The entry's number, from 1.</param>
/// <param name="Flow">Why.</param>
/// <param name="Account">The account moved.</param>
/// <param name="Counterparty">The other party, if any.</param>
/// <param name="Amount">Debits positive, so that one agent's legs in an entry sum to zero.</param>
/// <param name="Quantity">Units, signed as the amount is.</param>
public readonly record struct JournalLine(
    int Tick,
    long Entry,
    Flow Flow,
    Account Account,
    Agent? Counterparty,
    Amount Amount,
    Quantity Quantity
)
{
    /// <summary>
    /// The account's name, with a net-worth leg named after its flow: <c>income:wages</c>, <c>equity:revaluation</c>.
    /// </summary>
    public string AccountName =>
        Account.Side != Side.NetWorth
            ? Account.Name
            : (
                !Flow.IsTransaction ? "equity:"
                : Amount.IsPositive ? "expenses:"
                : "income:"
            ) + Flow.Name;
}
