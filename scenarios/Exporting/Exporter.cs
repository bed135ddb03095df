using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

internal enum ExportFormat
{
    Csv,
    Parquet,
    Ledger,
    Beancount,
}

/// <summary>Writes a window of a run's journal for other tools, between its opening and closing balances.</summary>
internal static class Exporter
{
    /// <summary>The files appear only when all are complete, and never in place of others.</summary>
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
        string[] files = format is ExportFormat.Csv or ExportFormat.Parquet
            ? [path, Path.ChangeExtension(path, "opening.csv"), Path.ChangeExtension(path, "closing.csv")]
            : [path];
        if (from > to)
        {
            throw new InputException(
                new Location("--from"),
                FormattableString.Invariant($"tick {from} comes after the window's last, {to}.")
            );
        }

        RunningBalances opening = new();
        RunningBalances closing = new();
        long rows = 0;
        OutputFolder.WriteNewFiles(files, drafts =>
        {
            using IRowWriter writer = format switch
            {
                ExportFormat.Csv => new CsvRowWriter(drafts[0]),
                ExportFormat.Parquet => ParquetRowWriter.InOneFile(drafts[0], run.Currency.Decimals),
                ExportFormat.Ledger => new LedgerWriter(drafts[0], run.Currency, from, to, () => opening.Rows),
                _ => new BeancountWriter(drafts[0], run.Currency, from, to, () => opening.Rows),
            };
            long tick = 0;
            run.Replay(to, new NamePool(), row =>
            {
                closing.Add(row);
                if (row.Tick < from)
                {
                    opening.Add(row);
                }
                else
                {
                    writer.Write(row);
                    rows++;
                }

                if (row.Tick != tick)
                {
                    progress(tick = row.Tick);
                }
            });
            writer.Finish();
            foreach ((string draft, RunningBalances balances) in drafts.Skip(1).Zip([opening, closing]))
            {
                BalanceRow.WriteFile(draft, balances.Rows.Select(BalanceRow.Of));
            }
        });
        return (files, rows);
    }
}
