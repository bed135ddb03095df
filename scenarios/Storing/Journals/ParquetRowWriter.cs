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
    private const int PartRows = 500_000;
    private const int PartTicks = 100;

    // Up to 18 digits a decimal is stored as a 64-bit integer, which is several times faster.
    private const int NarrowDigits = 18;

    private readonly Func<int, string> partPath;
    private readonly int decimals;
    private readonly decimal narrowLimit;
    private Columns filling = new();
    private Columns encoding = new();
    private Task pending = Task.CompletedTask;
    private (FileStream File, ParquetWriter Writer, DataField[] Fields)? part;
    private bool isWide;
    private int parts;
    private (long Rows, int Ticks) unsaved;

    private ParquetRowWriter(Func<int, string> partPath, int decimals, bool isWide)
    {
        this.partPath = partPath;
        this.decimals = decimals;
        this.isWide = isWide;
        narrowLimit = FixedPoint.ToDecimal(FixedPoint.PowerOfTen(NarrowDigits), decimals);
    }

    public static ParquetRowWriter InParts(string folder, int decimals)
    {
        Directory.CreateDirectory(folder);
        return new ParquetRowWriter(
            number => Path.Combine(folder, FormattableString.Invariant($"part-{number:00000}.parquet")),
            decimals,
            isWide: false
        );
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
        unsaved.Rows++;
        if (filling.Count == GroupRows)
        {
            StartEncoding();
        }
    }

    public bool EndTick()
    {
        bool closes = ++unsaved.Ticks >= PartTicks || unsaved.Rows >= PartRows;
        if (closes)
        {
            ClosePart();
        }

        return closes;
    }

    public void Finish()
    {
        if (parts == 0)
        {
            part ??= OpenPart().GetAwaiter().GetResult();
        }

        ClosePart();
    }

    public void Dispose()
    {
        // Whatever went wrong has been thrown already.
        pending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        if (part is { File: var file })
        {
            file.Dispose();
            File.Delete(file.Name);
        }
    }

    private void StartEncoding()
    {
        pending.GetAwaiter().GetResult();
        part ??= OpenPart().GetAwaiter().GetResult();
        (filling, encoding) = (encoding, filling);
        (Columns full, (_, ParquetWriter writer, DataField[] fields)) = (encoding, part.Value);
        pending = Task.Run(() => full.WriteTo(writer, fields));
    }

    private void ClosePart()
    {
        if (filling.Count > 0)
        {
            StartEncoding();
        }

        pending.GetAwaiter().GetResult();
        if (part is var (file, writer, _))
        {
            writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
            file.Dispose();
            File.Move(file.Name, partPath(++parts));
        }

        part = null;
        unsaved = default;
    }

    private async Task<(FileStream, ParquetWriter, DataField[])> OpenPart()
    {
        DataField[] fields =
        [
            .. JournalRow.Headings[..2].Select(name => new DataField<long>(name)),
            .. JournalRow.Headings[2..7].Select(name => new DataField<string>(name, false)),
            new DecimalDataField("amount", isWide ? NarrowDigits + 1 : NarrowDigits, decimals, isNullable: false),
            new DecimalDataField("quantity", 38, FixedPoint.MaxDecimals, isNullable: true),
        ];
        var options = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Zstd,
            CompressionLevel = CompressionLevel.Fastest,
        };
        Array.ForEach(JournalRow.Headings[2..7], name => options.ColumnEncodingHints[name] = EncodingHint.Dictionary);

        // Readers of a folder pass over a name that starts with an underscore.
        string path = partPath(parts + 1);
        var file = new FileStream(
            Path.Combine(Path.GetDirectoryName(path)!, $"_{Path.GetFileName(path)}.tmp"),
            FileMode.CreateNew,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 0
        );
        return (file, await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options), fields);
    }

    private sealed class Columns
    {
        private readonly long[][] numbers = [new long[GroupRows], new long[GroupRows]];
        private readonly ReadOnlyMemory<char>[][] names =
        [
            .. Enumerable.Range(0, 5).Select(_ => new ReadOnlyMemory<char>[GroupRows]),
        ];
        private readonly decimal[] amounts = new decimal[GroupRows];
        private readonly decimal?[] quantities = new decimal?[GroupRows];

        public int Count { get; private set; }

        public void Add(in JournalRow row)
        {
            int i = Count++;
            numbers[0][i] = row.Tick;
            numbers[1][i] = row.Entry;
            amounts[i] = row.Amount;
            quantities[i] = row.Quantity == 0 ? null : row.Quantity;
            (names[0][i], names[1][i], names[2][i]) = (
                row.Flow.Text.AsMemory(),
                row.Agent.Text.AsMemory(),
                row.Sector.Text.AsMemory()
            );
            (names[3][i], names[4][i]) = (row.Account.Text.AsMemory(), row.Counterparty.Text.AsMemory());
        }

        public async Task WriteTo(ParquetWriter writer, DataField[] fields)
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            for (int column = 0; column < 7; column++)
            {
                await (
                    column < 2
                        ? group.WriteAsync<long>(fields[column], numbers[column].AsMemory(0, Count))
                        : group.WriteAsync<ReadOnlyMemory<char>>(fields[column], names[column - 2].AsMemory(0, Count))
                );
            }

            await group.WriteAsync<decimal>(fields[7], amounts.AsMemory(0, Count));
            await group.WriteAsync<decimal>(fields[8], (ReadOnlyMemory<decimal?>)quantities.AsMemory(0, Count));
            Count = 0;
        }
    }
}
