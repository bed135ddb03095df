namespace Crisis.Sfc.Invariants;

/// <summary>The one reader of users' tables: the rows of a text file, a sheet or Parquet, their numbers, and notes on how they were read.</summary>
internal sealed class TableSource : IDisposable
{
    private readonly PeekedStream stream;
    private readonly List<string> notes = [];

    public TableSource(PeekedStream stream, string name, TableOptions options)
    {
        this.stream = stream;
        Name = name;
        char? delimiter = null;
        IEnumerable<Row> rows;
        if (stream.Head.StartsWith("PAR1"u8))
        {
            rows = Path.Exists(name) ? ParquetTable.Rows(Directory.Exists(name) ? ParquetTable.PartsIn(name) : [name]) : throw Refuse("Parquet cannot be read from a pipe. Give the file's path.");
            Note("Parquet, with rows numbered from 1");
        }
        else if (stream.Head.StartsWith("PK\u0003\u0004"u8))
        {
            rows = Workbook.Read(stream, name, options.Sheet, Note);
        }
        else
        {
            string sample = InputFiles.Decode(new PeekedStream(new MemoryStream(stream.Head.ToArray())), _ => { }).ReadToEnd();
            RequireText(sample, options);
            delimiter = DelimitedText.FindDelimiter(sample);
            Note(delimiter switch { ',' => "separated by commas", ';' => "separated by semicolons", '\t' => "separated by tabs", _ => $"separated by '{delimiter}'" });
            rows = DelimitedText.Read(InputFiles.Decode(stream, Note), delimiter.Value, name);
        }

        Rows = options.Range is null ? rows : Crop(rows, options.Range);
        Numbers = new NumberReader(options.DecimalMark, delimiter, Note);
    }

    public string Name { get; }

    /// <summary>The rows that are not empty. Text is streamed, so they can be gone through only once.</summary>
    public IEnumerable<Row> Rows { get; }

    public NumberReader Numbers { get; }

    public IReadOnlyList<string> Notes => notes;

    public static string NameOf(string path) => path == InputFiles.StandardInput ? "standard input" : path;

    public static TableSource Open(string path, TableOptions? options = null, Location? namedAt = null)
    {
        var stream = new PeekedStream(InputFiles.Open(Directory.Exists(path) ? ParquetTable.PartsIn(path).FirstOrDefault(path) : path, namedAt));
        try
        {
            return new TableSource(stream, NameOf(path), options ?? new TableOptions());
        }
        catch (InputException)
        {
            stream.Dispose();
            throw;
        }
    }

    public void Note(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    public Location At(Row row, int? column = null) => new(Name, row.Line, column + row.Offset + 1);

    public InputException Refuse(string cause) => new(new Location(Name), cause);

    public void Dispose() => stream.Dispose();

    private void RequireText(string sample, TableOptions options)
    {
        if (stream.Head is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw Refuse("it is an old or password-protected Excel file. Save it as xlsx, with no password, or as CSV.");
        }

        if (stream.Head is [0x1F, 0x8B, ..] || sample.Contains('\0', StringComparison.Ordinal))
        {
            throw Refuse("it holds zero bytes, so it is not text, an xlsx workbook or Parquet. If it is compressed, unpack it first.");
        }

        if (options.Sheet is not null)
        {
            throw Refuse("it is a text file, which has no sheets. Leave out --sheet.");
        }
    }

    private IEnumerable<Row> Crop(IEnumerable<Row> rows, string range)
    {
        if (Array.ConvertAll(range.Split(':'), CellAddress.Parse) is not [{ } first, { } last] || first.Column > last.Column || first.Row > last.Row)
        {
            throw new InputException(new Location("--range"), $"{InputException.Quote(range)} is not a range from top left to bottom right, such as B3:M14.");
        }

        (int left, int top, int right, int bottom) = (first.Column - 1, first.Row, last.Column, last.Row);
        Note($"cells {range.ToUpperInvariant()}");
        return rows.TakeWhile(row => row.Line <= bottom).Where(row => row.Line >= top)
            .Select(row => new Row(row.Line, [.. row.Cells.Take(right).Skip(left)], left))
            .Where(row => row.Width > 0);
    }
}
