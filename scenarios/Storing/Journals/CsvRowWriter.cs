using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Writes journal rows to one CSV file, which is flushed at the end of every tick.</summary>
internal sealed class CsvRowWriter(string path) : IRowWriter
{
    private readonly CsvFile file = new(path, JournalRow.Headings);

    public void Write(in JournalRow row)
    {
        file.Number(row.Tick).Number(row.Entry).Text(row.Flow.Text);
        BalanceRow.Of(row).WriteTo(file);
    }

    public bool EndTick()
    {
        file.Flush();
        return true;
    }

    public void Finish() => file.Flush();

    public void Dispose() => file.Dispose();
}
