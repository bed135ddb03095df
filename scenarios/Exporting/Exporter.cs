using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Writes a window of a run's journal for other tools, between its opening and closing balances.</summary>
internal sealed class Exporter
{
    private readonly StoredRun run;
    private readonly int from;
    private readonly int to;
    private readonly Action<long> progress;
    private readonly RunningBalances opening = new();
    private readonly RunningBalances closing = new();
    private long tick;
    private long rowsWritten;

    private Exporter(StoredRun run, int from, int to, Action<long> progress)
    {
        this.run = run;
        this.from = from;
        this.to = to;
        this.progress = progress;
    }

    /// <summary>
    /// Exports the ticks <paramref name="from"/> to <paramref name="to"/>, both included. The files appear only when
    /// all are complete, and never in place of others.
    /// </summary>
    public static (IReadOnlyList<string> Files, long Rows) Export(
        StoredRun run,
        ExportFormat format,
        string path,
        int from,
        int to,
        Action<long> progress
    )
    {
        run.RequireTick(from, "--from");
        run.RequireTick(to, "--to");
        if (from > to)
        {
            throw new InputException(
                new Location("--from"),
                FormattableString.Invariant($"tick {from} comes after the window's last, {to}.")
            );
        }

        // A table has no place for balances, so they go in files beside it.
        string[] files = format is ExportFormat.Csv or ExportFormat.Parquet
            ? [path, Path.ChangeExtension(path, "opening.csv"), Path.ChangeExtension(path, "closing.csv")]
            : [path];
        var exporter = new Exporter(run, from, to, progress);
        OutputFolder.WriteNewFiles(files, drafts => exporter.Write(format, drafts));
        return (files, exporter.rowsWritten);
    }

    private void Write(ExportFormat format, string[] drafts)
    {
        using IRowWriter writer = OpenWriter(format, drafts[0]);
        run.Replay(to, new NamePool(), row => Add(row, writer));
        writer.Finish();
        if (drafts is [_, string openingDraft, string closingDraft])
        {
            BalanceRow.WriteFile(openingDraft, opening.Rows.Select(BalanceRow.Of));
            BalanceRow.WriteFile(closingDraft, closing.Rows.Select(BalanceRow.Of));
        }
    }

    private IRowWriter OpenWriter(ExportFormat format, string path) =>
        format switch
        {
            ExportFormat.Csv => new CsvRowWriter(path),
            ExportFormat.Parquet => ParquetRowWriter.InOneFile(path, run.Currency.Decimals),
            ExportFormat.Ledger => new LedgerWriter(path, run.Currency, from, to, () => opening.Rows),
            _ => new BeancountWriter(path, run.Currency, from, to, () => opening.Rows),
        };

    private void Add(in JournalRow row, IRowWriter writer)
    {
        closing.Add(row);
        if (row.Tick < from)
        {
            opening.Add(row);
        }
        else
        {
            writer.Write(row);
            rowsWritten++;
        }

        if (row.Tick != tick)
        {
            tick = row.Tick;
            progress(tick);
        }
    }
}
