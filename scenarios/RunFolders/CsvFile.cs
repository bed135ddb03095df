using CsvHelper;

namespace Crisis.Sfc.Scenarios;

/// <summary>A new CSV file in the one dialect that we write: UTF-8, commas, decimal points and line feeds.</summary>
internal sealed class CsvFile : IDisposable
{
    private readonly CsvWriter writer;

    public CsvFile(string path, params IEnumerable<string> header)
    {
        writer = CsvWriter.Create(new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0), new CsvWriterOptions { NewLine = "\n" });
        if (header.Any())
        {
            Texts(header).EndRow();
        }
    }

    /// <summary>A spreadsheet would run a name that starts like a formula, so it gets a leading apostrophe, as does one that starts with that.</summary>
    public static string Guarded(string name) => name is ['=' or '+' or '-' or '@' or '\'' or '\t' or '\r', ..] ? "'" + name : name;

    public CsvFile Text(string? name) => Raw(Guarded(name ?? ""));

    public CsvFile Texts(params IEnumerable<string?> names) => names.Aggregate(this, (file, name) => file.Text(name));

    public CsvFile Number<T>(T? number)
        where T : struct, IUtf8SpanFormattable
    {
        writer.WriteField(number);
        return this;
    }

    public CsvFile Number<T>(T number)
        where T : struct, IUtf8SpanFormattable => Number((T?)number);

    /// <summary>For a number that is text already.</summary>
    public CsvFile Raw(string field)
    {
        writer.WriteField(field);
        return this;
    }

    public void EndRow() => writer.EndRecord();

    public void Flush() => writer.Flush();

    public void Dispose() => writer.Dispose();
}
