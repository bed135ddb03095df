using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

internal sealed class CsvRowWriter(string path) : IRowWriter
{
    private readonly CsvFile file = new(path, JournalRow.Headings);

    public void Write(in JournalRow row) =>
        BalanceRow.Of(row).WriteTo(file.Number(row.Tick).Number(row.Entry).Text(row.Flow.Text));

    public bool EndTick()
    {
        file.Flush();
        return true;
    }

    public void Finish() => file.Flush();

    public void Dispose() => file.Dispose();
}
