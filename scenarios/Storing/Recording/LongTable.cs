using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A table of <c>run</c>, <c>tick</c>, three labels and a <c>value</c>. A value that is undefined or infinite is left
/// empty.
/// </summary>
internal sealed class LongTable : IDisposable
{
    private const int GroupRows = 1 << 16;

    private readonly long run;
    private readonly CsvFile? csv;
    private readonly (FileStream File, ParquetWriter Writer, DataField[] Fields)? parquet;
    private readonly List<(long Tick, string[] Labels, double? Value)> rows = [];

    public LongTable(string stem, TableFormat format, long run, string[] labels)
    {
        this.run = run;
        if (format == TableFormat.Csv)
        {
            csv = new CsvFile(stem + ".csv", ["run", "tick", .. labels, "value"]);
            return;
        }

        DataField[] fields =
        [
            new DataField<long>("run"),
            new DataField<long>("tick"),
            .. labels.Select(label => new DataField<string>(label, false)),
            new DataField<double?>("value"),
        ];
        var file = new FileStream(stem + ".parquet", FileMode.CreateNew);
        parquet = (file, ParquetWriter.CreateAsync(new ParquetSchema(fields), file).GetAwaiter().GetResult(), fields);
    }

    public void Add(int tick, string first, string second, string third, double value)
    {
        double? known = double.IsFinite(value) ? value : null;
        csv?.Number(run).Number(tick).Text(first).Text(second).Text(third).Number(known).EndRow();
        if (parquet is not null)
        {
            rows.Add((tick, [first, second, third], known));
            if (rows.Count == GroupRows)
            {
                WriteGroup().GetAwaiter().GetResult();
            }
        }
    }

    public void Finish()
    {
        csv?.Flush();
        if (rows.Count > 0)
        {
            WriteGroup().GetAwaiter().GetResult();
        }

        parquet?.Writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        parquet?.File.Flush();
    }

    public void Dispose()
    {
        csv?.Dispose();
        parquet?.File.Dispose();
    }

    private async Task WriteGroup()
    {
        (_, ParquetWriter writer, DataField[] fields) = parquet!.Value;
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        await group.WriteAsync<long>(fields[0], rows.Select(_ => run).ToArray());
        await group.WriteAsync<long>(fields[1], rows.Select(row => row.Tick).ToArray());
        for (int label = 0; label < 3; label++)
        {
            await group.WriteAsync(fields[2 + label], rows.ConvertAll(row => row.Labels[label]));
        }

        await group.WriteAsync<double>(fields[5], new ReadOnlyMemory<double?>([.. rows.Select(row => row.Value)]));
        rows.Clear();
    }
}
