using System.Diagnostics;
using System.IO.Compression;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Benchmarks;

/// <summary>The yardstick for the journal: Parquet.Net alone, writing columns that are ready in memory.</summary>
internal static class BareParquet
{
    /// <summary>Reads one part of a journal, and times writing it again with the same encoding.</summary>
    public static async Task<double> SecondsPerRow(string part, string copy)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(part);
        DataField[] fields = reader.Schema.DataFields;
        List<Func<ParquetRowGroupWriter, Task>[]> groups = [];
        long rows = 0;
        for (int i = 0; i < reader.RowGroupCount; i++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(i);
            rows += group.RowCount;
            groups.Add([
                await Column<long>(group, fields[0]),
                await Column<long>(group, fields[1]),
                .. fields[2..7].Select(field => Column<ReadOnlyMemory<char>>(group, field).GetAwaiter().GetResult()),
                await Column<decimal>(group, fields[7]),
                await Quantities(group, fields[8]),
            ]);
        }

        var options = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Zstd,
            CompressionLevel = CompressionLevel.Fastest,
        };
        Array.ForEach(fields[2..7], field => options.ColumnEncodingHints[field.Name] = EncodingHint.Dictionary);
        long start = Stopwatch.GetTimestamp();
        await using (FileStream file = File.Create(copy))
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(reader.Schema, file, options))
        {
            foreach (Func<ParquetRowGroupWriter, Task>[] columns in groups)
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                foreach (Func<ParquetRowGroupWriter, Task> write in columns)
                {
                    await write(group);
                }
            }
        }

        return Stopwatch.GetElapsedTime(start).TotalSeconds / rows;
    }

    private static async Task<Func<ParquetRowGroupWriter, Task>> Column<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        var values = new T[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return writer => writer.WriteAsync<T>(field, values.AsMemory());
    }

    private static async Task<Func<ParquetRowGroupWriter, Task>> Quantities(
        ParquetRowGroupReader group,
        DataField field
    )
    {
        var values = new decimal?[group.RowCount];
        await group.ReadAsync<decimal>(field, values.AsMemory());
        return writer => writer.WriteAsync<decimal>(field, (ReadOnlyMemory<decimal?>)values.AsMemory());
    }
}
