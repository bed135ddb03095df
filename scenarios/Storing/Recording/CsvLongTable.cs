namespace Crisis.Sfc.Scenarios;

/// <summary>A <see cref="LongTable"/> in a CSV file.</summary>
internal sealed class CsvLongTable(string path, long run, string[] labels) : LongTable
{
    private readonly CsvFile csv = new(path, ["run", "tick", .. labels, "value"]);

    public override void Finish() => csv.Flush();

    public override void Dispose() => csv.Dispose();

    protected override void Write(int tick, string first, string second, string third, double? value) =>
        csv.Number(run).Number(tick).Text(first).Text(second).Text(third).Number(value).EndRow();
}
