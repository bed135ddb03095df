using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A line of a file of balances, which has the journal's columns from the agent on. Debits are positive.
/// </summary>
internal readonly record struct BalanceRow(
    string Agent,
    string Sector,
    string Account,
    string Counterparty,
    decimal Amount,
    decimal Quantity
)
{
    private static readonly string[] Headings = JournalRow.Headings[Array.IndexOf(JournalRow.Headings, "agent")..];

    public static BalanceRow Of(JournalRow row) =>
        new(row.Agent.Text, row.Sector.Text, row.Account.Text, row.Counterparty.Text, row.Amount, row.Quantity);

    /// <summary>A ledger's accounts that are not empty, agent by agent.</summary>
    public static IEnumerable<BalanceRow> All(Ledger books) =>
        from agent in books.Agents
        from account in agent.Accounts
        where account.Value != 0 || account.Units != 0
        select Of(agent, account, books.Currency);

    public static void WriteFile(string path, IEnumerable<BalanceRow> rows)
    {
        using var file = new CsvFile(path, Headings);
        foreach (BalanceRow row in rows)
        {
            row.WriteTo(file);
        }
    }

    /// <summary>Ends the file's open line with this one's cells.</summary>
    public void WriteTo(CsvFile file) =>
        file.Text(Agent)
            .Text(Sector)
            .Text(Account)
            .Text(Counterparty)
            .Number(Amount)
            .Number(Quantity == 0 ? (decimal?)null : Quantity)
            .EndRow();

    private static BalanceRow Of(Agent agent, Account account, Currency currency)
    {
        Int128 sign = account.Side == Side.Asset ? Int128.One : Int128.NegativeOne;
        decimal amount = FixedPoint.ToDecimal(sign * account.Value, currency.Decimals);
        decimal quantity = FixedPoint.ToDecimal(sign * account.Units, account.Instrument.Scale.Decimals);
        string counterparty = account.Counterparty?.Name ?? "";
        return new BalanceRow(agent.Name, agent.Sector.Name, account.Name, counterparty, amount, quantity);
    }
}
