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
        ticks = new CsvFile(In(RunFiles.Ticks), RunFiles.TickHeadings);
        journal = format switch
        {
            JournalFormat.Csv => new CsvRowWriter(In(RunFiles.CsvJournal)),
            JournalFormat.Parquet => ParquetRowWriter.InParts(In(RunFiles.ParquetJournal), books.Currency.Decimals),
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
        var tick = new StoredTick(books.Tick, books.EntryCount, books.Digest, Rows: null, Sha256: "");
        if (journal is not null)
        {
            (long rows, string sha256) = hasher.Finish();
            tick = tick with { Rows = rows, Sha256 = sha256 };
        }

        unsaved.Add(tick);
        bool areRowsSafe = journal?.EndTick() ?? true;
        if (areRowsSafe)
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

    private string In(string name) => Path.Combine(folder, name);

    private void Save()
    {
        SaveChart();
        foreach (StoredTick tick in unsaved)
        {
            ticks.Number(tick.Tick).Number(tick.Entries).Raw(tick.Digest).Number(tick.Rows).Raw(tick.Sha256).EndRow();
        }

        unsaved.Clear();
        ticks.Flush();
    }

    /// <summary>A chart only grows, so its size shows whether it has changed.</summary>
    private void SaveChart()
    {
        int names = books.Chart.Sectors.Count + books.Chart.Instruments.Count + books.Chart.Flows.Count;
        if (names != namesCharted)
        {
            OutputFolder.Replace(In(RunFiles.Chart), RunJson.Text(RunJson.Chart(books)));
            namesCharted = names;
        }
    }
}
