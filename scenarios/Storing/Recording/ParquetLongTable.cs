using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Scenarios;

/// <summary>A <see cref="LongTable"/> in a Parquet file, which can be read only once it is finished.</summary>
internal sealed class ParquetLongTable : LongTable
{
    public const int RunColumn = 0;
    public const int TickColumn = 1;
    public const int FirstLabelColumn = 2;

    private const int GroupRows = 1 << 16;

    private readonly long run;
    private readonly DataField[] fields;
    private readonly FileStream file;
    private readonly ParquetWriter writer;
    private readonly List<Observation> rows = [];

    public ParquetLongTable(string path, long run, string[] labels)
    {
        this.run = run;
        fields =
        [
            new DataField<long>("run"),
            new DataField<long>("tick"),
            .. labels.Select(label => new DataField<string>(label, nullable: false)),
            new DataField<double?>("value"),
        ];
        file = new FileStream(path, FileMode.CreateNew);
        writer = ParquetWriter.CreateAsync(new ParquetSchema(fields), file).GetAwaiter().GetResult();
    }

    public override void Finish()
    {
        if (rows.Count > 0)
        {
            WriteGroup().GetAwaiter().GetResult();
        }

        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        file.Flush();
    }

    public override void Dispose() => file.Dispose();

    protected override void Write(int tick, string first, string second, string third, double? value)
    {
        rows.Add(new Observation(tick, first, second, third, value));
        if (rows.Count == GroupRows)
        {
            WriteGroup().GetAwaiter().GetResult();
        }
    }

    private async Task WriteGroup()
    {
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        await group.WriteAsync<long>(fields[RunColumn], Column(_ => run));
        await group.WriteAsync<long>(fields[TickColumn], Column(row => row.Tick));
        await group.WriteAsync(fields[FirstLabelColumn], rows.ConvertAll(row => row.First));
        await group.WriteAsync(fields[FirstLabelColumn + 1], rows.ConvertAll(row => row.Second));
        await group.WriteAsync(fields[FirstLabelColumn + 2], rows.ConvertAll(row => row.Third));
        await group.WriteAsync<double>(fields[^1], Column(row => row.Value));
        rows.Clear();
    }

    private ReadOnlyMemory<T> Column<T>(Func<Observation, T> cell) => rows.Select(cell).ToArray();

    private readonly record struct Observation(long Tick, string First, string Second, string Third, double? Value);
}
