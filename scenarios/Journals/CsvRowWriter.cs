using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

internal sealed class CsvRowWriter(string path) : IRowWriter
{
    private readonly CsvFile file = new(path, JournalRow.Headings);

    /// <summary>Balances have the journal's columns from the agent on.</summary>
    public static void WriteBalances(string path, IEnumerable<JournalRow> balances)
    {
        using var file = new CsvFile(path, JournalRow.Headings[3..]);
        foreach (JournalRow balance in balances)
        {
            WriteAccount(file, balance);
        }
    }

    public void Write(in JournalRow row) => WriteAccount(file.Number(row.Tick).Number(row.Entry).Text(row.Flow.Text), row);

    public bool EndTick()
    {
        file.Flush();
        return true;
    }

    public void Finish() => file.Flush();

    public void Dispose() => file.Dispose();

    private static void WriteAccount(CsvFile file, in JournalRow row) => file
        .Text(row.Agent.Text).Text(row.Sector.Text).Text(row.Account.Text).Text(row.Counterparty.Text).Number(row.Amount).Number(row.Quantity == 0 ? (decimal?)null : row.Quantity)
        .EndRow();
}
