namespace Crisis.Sfc;

/// <summary>One leg as a journal prints it.</summary>
/// <param name="Tick">The tick in which it was posted; 0 for the opening.</param>
/// <param name="Entry">The entry's number, from 1.</param>
/// <param name="Flow">Why it was posted.</param>
/// <param name="Account">The account moved.</param>
/// <param name="Counterparty">The other party, if any.</param>
/// <param name="Amount">Debits positive, so that one agent's legs in an entry sum to zero.</param>
/// <param name="Quantity">
/// Units at the instrument's scale, signed as the amount is; zero for an account that has none.
/// </param>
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
    public string AccountName
    {
        get
        {
            if (Account.Side != Side.NetWorth)
            {
                return Account.Name;
            }

            if (!Flow.IsTransaction)
            {
                return "equity:" + Flow.Name;
            }

            return (Amount.IsPositive ? "expenses:" : "income:") + Flow.Name;
        }
    }
}
