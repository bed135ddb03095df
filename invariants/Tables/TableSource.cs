namespace Crisis.Sfc.Invariants;

/// <summary>The one reader of users' tables: the rows of a text file, a sheet or Parquet, their numbers, and notes on how they were read.</summary>
internal sealed class TableSource : IDisposable
{
    private readonly PeekedStream stream;
    private readonly List<string> notes = [];
    private readonly ParquetRows? parquet;

    public TableSource(PeekedStream stream, string name, TableOptions options)
    {
        this.stream = stream;
        Name = name;
        char? delimiter = null;
        IEnumerable<Row> rows;
        if (stream.Head.StartsWith("PAR1"u8))
        {
            parquet = Path.Exists(name) ? new ParquetRows(name, Note) : throw Refuse("Parquet cannot be read from a pipe. Give the file's path.");
            rows = parquet.Read();
            Note("Parquet, with rows numbered from 1");
        }
        else if (Workbook.Starts(stream.Head))
        {
            Sheet sheet = Choose(Workbook.Read(stream, name), name, options.Sheet);
            Note($"sheet {InputException.Quote(sheet.Name)}");
            rows = sheet.Rows;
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
        var stream = new PeekedStream(InputFiles.Open(Directory.Exists(path) ? ParquetRows.FirstPartIn(path) ?? path : path, namedAt));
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

    /// <summary>Says which columns will be used, so that Parquet need not load the others.</summary>
    public void Keep(IEnumerable<int> columns) => parquet?.Keep(columns);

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

    private static Sheet Choose(List<Sheet> sheets, string name, string? wanted)
    {
        if (wanted is not null)
        {
            int index = sheets.FindIndex(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            index = index < 0 && int.TryParse(wanted, System.Globalization.CultureInfo.InvariantCulture, out int number) && number > 0 && number <= sheets.Count ? number - 1 : index;
            return index >= 0 ? sheets[index] : throw InputException.Unknown(new Location(name), "sheet", wanted, sheets.Select(sheet => sheet.Name));
        }

        // A cover or a page of notes holds a date or a year at most.
        List<Sheet> tables = sheets.FindAll(sheet => !sheet.IsHidden && sheet.Rows.Count(row => row.Filled > 1 && row.Cells.Any(cell => cell.LooksNumeric)) > 1);
        tables = tables.Count > 0 ? tables : sheets.FindAll(sheet => sheet.Rows.Count > 0);
        return tables.Count <= 1
            ? tables.FirstOrDefault(sheets[0])
            : throw new InputException(new Location(name), $"several sheets hold tables: {string.Join(", ", tables.Select(sheet => InputException.Quote(sheet.Name)))}. Choose one with --sheet.");
    }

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
