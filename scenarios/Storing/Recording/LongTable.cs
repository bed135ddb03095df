namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A table of <c>run</c>, <c>tick</c>, three labels and a <c>value</c>. A value that is undefined or infinite is left
/// empty.
/// </summary>
internal abstract class LongTable : IDisposable
{
    /// <summary>Starts a new file.</summary>
    /// <param name="stem">Its path, without the extension that the format gives it.</param>
    /// <param name="format">Its format.</param>
    /// <param name="run">The number in every row's first column.</param>
    /// <param name="labels">The headings of the three labels.</param>
    public static LongTable Create(string stem, TableFormat format, long run, string[] labels) =>
        format == TableFormat.Csv
            ? new CsvLongTable(stem + ".csv", run, labels)
            : new ParquetLongTable(stem + ".parquet", run, labels);

    public void Add(int tick, string first, string second, string third, double value) =>
        Write(tick, first, second, third, double.IsFinite(value) ? value : null);

    public abstract void Finish();

    public abstract void Dispose();

    protected abstract void Write(int tick, string first, string second, string third, double? value);
}
