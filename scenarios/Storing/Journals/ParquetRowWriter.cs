using System.IO.Compression;
using Crisis.Sfc.Invariants;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes journal rows as Parquet, encoding one row group while the next fills. A file can be read only once it is
/// closed, so a run's journal goes in parts, each of which gets its name when it is complete.
/// </summary>
internal sealed class ParquetRowWriter : IRowWriter
{
    private const int GroupRows = 1 << 16;

    // A part ends with the tick in which it reaches either of these.
    private const int PartRows = 500_000;
    private const int PartTicks = 100;

    // Up to 18 digits a decimal is stored as a 64-bit integer, which is several times faster.
    private const int NarrowDigits = 18;

    // Enough for any 64-bit amount.
    private const int WideDigits = 19;

    // The most that a Parquet decimal of 16 bytes holds.
    private const int QuantityDigits = 38;

    private static readonly string[] NameHeadings = ["flow", "agent", "sector", "account", "counterparty"];

    private readonly Func<int, string> partPath;
    private readonly int decimals;
    private readonly decimal narrowLimit;
    private Columns filling = new();
    private Columns encoding = new();
    private Task pending = Task.CompletedTask;
    private Part? part;
    private bool isWide;
    private int closedParts;
    private long unsavedRows;
    private int unsavedTicks;

    private ParquetRowWriter(Func<int, string> partPath, int decimals, bool isWide)
    {
        this.partPath = partPath;
        this.decimals = decimals;
        this.isWide = isWide;
        narrowLimit = FixedPoint.ToDecimal(FixedPoint.PowerOfTen(NarrowDigits), decimals);
    }

    public static ParquetRowWriter InParts(string folder, int decimals)
    {
        string PartPath(int number) =>
            Path.Combine(folder, FormattableString.Invariant($"part-{number:00000}.parquet"));

        Directory.CreateDirectory(folder);
        return new ParquetRowWriter(PartPath, decimals, isWide: false);
    }

    /// <summary>Call only <see cref="Write"/> and <see cref="Finish"/>.</summary>
    public static ParquetRowWriter InOneFile(string path, int decimals) => new(_ => path, decimals, isWide: true);

    public void Write(in JournalRow row)
    {
        if (!isWide && Math.Abs(row.Amount) >= narrowLimit)
        {
            ClosePart();
            isWide = true;
        }

        filling.Add(row);
        unsavedRows++;
        if (filling.Count == GroupRows)
        {
            StartEncoding();
        }
    }

    public bool EndTick()
    {
        unsavedTicks++;
        bool closes = unsavedTicks >= PartTicks || unsavedRows >= PartRows;
        if (closes)
        {
            ClosePart();
        }

        return closes;
    }

    public void Finish()
    {
        // A journal with no rows still gets a file, which gives its columns.
        if (closedParts == 0)
        {
            part ??= OpenPart().GetAwaiter().GetResult();
        }

        ClosePart();
    }

    public void Dispose()
    {
        // Whatever went wrong has been thrown already.
        pending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        if (part is not null)
        {
            part.Draft.Dispose();
            File.Delete(part.Draft.Name);
        }
    }

    private void StartEncoding()
    {
        pending.GetAwaiter().GetResult();
        part ??= OpenPart().GetAwaiter().GetResult();
        (filling, encoding) = (encoding, filling);

        // The task must not read fields that the next rows may change.
        Columns full = encoding;
        Part target = part;
        pending = Task.Run(() => full.WriteTo(target));
    }

    private void ClosePart()
    {
        if (filling.Count > 0)
        {
            StartEncoding();
        }

        pending.GetAwaiter().GetResult();
        if (part is not null)
        {
            part.Writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
            part.Draft.Dispose();
            closedParts++;
            File.Move(part.Draft.Name, partPath(closedParts));
        }

        part = null;
        unsavedRows = 0;
        unsavedTicks = 0;
    }

    private async Task<Part> OpenPart()
    {
        DataField[] fields = Fields();
        var options = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Zstd,
            CompressionLevel = CompressionLevel.Fastest,
        };
        foreach (string heading in NameHeadings)
        {
            options.ColumnEncodingHints[heading] = EncodingHint.Dictionary;
        }

        // Readers of a folder pass over a name that starts with an underscore.
        string path = partPath(closedParts + 1);
        string draftPath = Path.Combine(Path.GetDirectoryName(path)!, $"_{Path.GetFileName(path)}.tmp");
        var draft = new FileStream(draftPath, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), draft, options);
        return new Part(draft, writer, fields);
    }

    /// <summary>In the order of <see cref="JournalRow.Headings"/>.</summary>
    private DataField[] Fields() =>
        [
            new DataField<long>("tick"),
            new DataField<long>("entry"),
            .. NameHeadings.Select(heading => new DataField<string>(heading, nullable: false)),
            new DecimalDataField("amount", isWide ? WideDigits : NarrowDigits, decimals, isNullable: false),
            new DecimalDataField("quantity", QuantityDigits, FixedPoint.MaxDecimals, isNullable: true),
        ];

    /// <summary>The file that is being written, under a draft's name.</summary>
    private sealed record Part(FileStream Draft, ParquetWriter Writer, DataField[] Fields)
    {
        public DataField this[string heading] => Fields[Array.IndexOf(JournalRow.Headings, heading)];
    }

    /// <summary>The rows of one row group, column by column.</summary>
    private sealed class Columns
    {
        private readonly long[] ticks = new long[GroupRows];
        private readonly long[] entries = new long[GroupRows];
        private readonly ReadOnlyMemory<char>[] flows = new ReadOnlyMemory<char>[GroupRows];
        private readonly ReadOnlyMemory<char>[] agents = new ReadOnlyMemory<char>[GroupRows];
        private readonly ReadOnlyMemory<char>[] sectors = new ReadOnlyMemory<char>[GroupRows];
        private readonly ReadOnlyMemory<char>[] accounts = new ReadOnlyMemory<char>[GroupRows];
        private readonly ReadOnlyMemory<char>[] counterparties = new ReadOnlyMemory<char>[GroupRows];
        private readonly decimal[] amounts = new decimal[GroupRows];
        private readonly decimal?[] quantities = new decimal?[GroupRows];

        public int Count { get; private set; }

        public void Add(in JournalRow row)
        {
            int i = Count;
            ticks[i] = row.Tick;
            entries[i] = row.Entry;
            flows[i] = row.Flow.Text.AsMemory();
            agents[i] = row.Agent.Text.AsMemory();
            sectors[i] = row.Sector.Text.AsMemory();
            accounts[i] = row.Account.Text.AsMemory();
            counterparties[i] = row.Counterparty.Text.AsMemory();
            amounts[i] = row.Amount;
            quantities[i] = row.Quantity == 0 ? null : row.Quantity;
            Count = i + 1;
        }

        /// <summary>Writes the rows as a row group, and makes room for new ones.</summary>
        public async Task WriteTo(Part part)
        {
            using ParquetRowGroupWriter group = part.Writer.CreateRowGroup();
            await group.WriteAsync<long>(part["tick"], Filled(ticks));
            await group.WriteAsync<long>(part["entry"], Filled(entries));
            await group.WriteAsync<ReadOnlyMemory<char>>(part["flow"], Filled(flows));
            await group.WriteAsync<ReadOnlyMemory<char>>(part["agent"], Filled(agents));
            await group.WriteAsync<ReadOnlyMemory<char>>(part["sector"], Filled(sectors));
            await group.WriteAsync<ReadOnlyMemory<char>>(part["account"], Filled(accounts));
            await group.WriteAsync<ReadOnlyMemory<char>>(part["counterparty"], Filled(counterparties));
            await group.WriteAsync<decimal>(part["amount"], Filled(amounts));
            await group.WriteAsync<decimal>(part["quantity"], Filled(quantities));
            Count = 0;
        }

        private ReadOnlyMemory<T> Filled<T>(T[] column) => column.AsMemory(0, Count);
    }
}
