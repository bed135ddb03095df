using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes ticks.csv, and the journal if there is one. A tick gets its line only once its rows and the names that they
/// use are stored, so after a kill or a full disk everything that the file lists can be read.
/// </summary>
internal sealed class TickRecorder : IDisposable
{
    private readonly string folder;
    private readonly Ledger books;
    private readonly CsvFile ticks;
    private readonly IRowWriter? journal;
    private readonly RowHasher hasher = new();
    private readonly List<StoredTick> unsaved = [];
    private int namesCharted;

    public TickRecorder(string folder, Ledger books, JournalFormat? format)
    {
        this.folder = folder;
        this.books = books;
        ticks = new CsvFile(Path.Combine(folder, "ticks.csv"), "tick", "entries", "digest", "rows", "sha256");
        journal = format switch
        {
            JournalFormat.Csv => new CsvRowWriter(Path.Combine(folder, "journal.csv")),
            JournalFormat.Parquet => ParquetRowWriter.InParts(Path.Combine(folder, "journal"), books.Currency.Decimals),
            _ => null,
        };
        if (journal is not null)
        {
            var rows = new JournalRows(books, new NamePool());
            books.Subscribe(line =>
            {
                JournalRow row = rows.Of(line);
                hasher.Add(row);
                journal.Write(row);
            });
        }

        Save();
    }

    public void CloseTick()
    {
        (long rows, string sha256) = hasher.Finish();
        unsaved.Add(
            new StoredTick(
                books.Tick,
                books.EntryCount,
                books.Digest,
                journal is null ? null : rows,
                journal is null ? "" : sha256
            )
        );
        if (journal?.EndTick() != false)
        {
            Save();
        }
    }

    public void Finish()
    {
        journal?.Finish();
        Save();
    }

    public void Dispose()
    {
        hasher.Dispose();
        journal?.Dispose();
        ticks.Dispose();
    }

    private void Save()
    {
        int names = books.Chart.Sectors.Count + books.Chart.Instruments.Count + books.Chart.Flows.Count;
        if (names != namesCharted)
        {
            OutputFolder.Replace(Path.Combine(folder, "chart.json"), RunJson.Text(RunJson.Chart(books)));
            namesCharted = names;
        }

        unsaved.ForEach(tick =>
            ticks.Number(tick.Tick).Number(tick.Entries).Raw(tick.Digest).Number(tick.Rows).Raw(tick.Sha256).EndRow()
        );
        unsaved.Clear();
        ticks.Flush();
    }
}
