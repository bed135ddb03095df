using Crisis.Sfc.Invariants;
using CsvHelper;

namespace Crisis.Sfc.Scenarios;

/// <summary>A new CSV file in the one dialect that we write: UTF-8, commas, decimal points and line feeds.</summary>
internal sealed class CsvFile : IDisposable
{
    private readonly CsvWriter writer;
    private readonly CellHasher? hasher;

    public CsvFile(string path, params IEnumerable<string> header)
        : this(path, hasher: null, header) { }

    /// <summary>Every cell, the header's too, also goes to <paramref name="hasher"/>.</summary>
    public CsvFile(string path, CellHasher? hasher, params IEnumerable<string> header)
    {
        this.hasher = hasher;
        writer = CsvWriter.Create(
            new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0),
            new CsvWriterOptions { NewLine = "\n" }
        );
        if (header.Any())
        {
            Texts(header).EndRow();
        }
    }

    public static void WriteMatrix<T>(
        string path,
        string corner,
        IReadOnlyList<string> rows,
        IReadOnlyList<string> columns,
        Func<int, int, T> cell
    )
        where T : struct, IUtf8SpanFormattable
    {
        using var file = new CsvFile(path, [corner, .. columns]);
        foreach ((int i, string row) in rows.Index())
        {
            Enumerable.Range(0, columns.Count).Aggregate(file.Text(row), (line, j) => line.Number(cell(i, j))).EndRow();
        }
    }

    public CsvFile Text(string? name) => Raw(JournalRow.Guarded(name ?? ""));

    public CsvFile Texts(params IEnumerable<string?> names) => names.Aggregate(this, (file, name) => file.Text(name));

    public CsvFile Number<T>(T? number)
        where T : struct, IUtf8SpanFormattable
    {
        writer.WriteField(number);
        hasher?.Add(FormattableString.Invariant($"{number}"));
        return this;
    }

    public CsvFile Number<T>(T number)
        where T : struct, IUtf8SpanFormattable => Number((T?)number);

    /// <summary>For a number that is text already.</summary>
    public CsvFile Raw(string field)
    {
        writer.WriteField(field);
        hasher?.Add(field);
        return this;
    }

    public void EndRow()
    {
        writer.EndRecord();
        hasher?.EndRow();
    }

    public void Flush() => writer.Flush();

    public void Dispose() => writer.Dispose();
}
