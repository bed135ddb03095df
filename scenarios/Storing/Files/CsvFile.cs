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
        var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        writer = CsvWriter.Create(stream, new CsvWriterOptions { NewLine = "\n" });
        if (header.Any())
        {
            Texts(header).EndRow();
        }
    }

    /// <summary>Writes a whole file, asking <paramref name="cell"/> for each row and column, from 0.</summary>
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
        for (int row = 0; row < rows.Count; row++)
        {
            file.Text(rows[row]);
            for (int column = 0; column < columns.Count; column++)
            {
                file.Number(cell(row, column));
            }

            file.EndRow();
        }
    }

    /// <summary>Writes a name, guarded so that no spreadsheet takes it for a formula.</summary>
    public CsvFile Text(string? name) => Raw(JournalRow.Guarded(name ?? ""));

    public CsvFile Texts(params IEnumerable<string?> names)
    {
        foreach (string? name in names)
        {
            Text(name);
        }

        return this;
    }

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
