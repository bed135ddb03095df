namespace Crisis.Sfc.Files;

/// <summary>
/// The one reader of users' tables: the rows of a text file, a sheet or Parquet, their numbers, and notes on how they
/// were read.
/// </summary>
internal sealed class TableSource : IDisposable
{
    /// <summary>
    /// The name of the check under which parts of a file that hold figures, and were not read, are listed.
    /// </summary>
    public const string Layout = "layout";

    /// <summary>So many first rows are held, with all their cells, to judge the layout by.</summary>
    public const int RowsInHead = 1000;

    private readonly List<string> notes = [];
    private readonly List<Omission> omissions = [];
    private readonly TableOptions options;
    private PeekedStream? stream;
    private ParquetRows? parquet;
    private IEnumerator<Row> rest = Enumerable.Empty<Row>().GetEnumerator();
    private List<Row>? head;
    private bool isLive;

    private TableSource(string name, TableOptions options)
    {
        Name = name;
        this.options = options;
        Numbers = new NumberReader(options, delimiter: null, Note);
    }

    public string Name { get; }

    /// <summary>The sheet that is read, in a workbook.</summary>
    public string? SheetName { get; private set; }

    /// <summary>Whether cells are parted by a character, so that a lost or stray one can shift a row.</summary>
    public bool IsDelimited { get; private set; }

    /// <summary>Whether it can be read only once.</summary>
    public bool IsPipe { get; private set; }

    /// <summary>The first rows, from which the layout is judged.</summary>
    public List<Row> Head => head ??= ReadHead();

    /// <summary>Whether more rows may follow those.</summary>
    public bool HasMore => isLive || Head.Count == RowsInHead;

    /// <summary>The rows that are not empty. Text is streamed, so they can be gone through only once.</summary>
    public IEnumerable<Row> Rows => Head.Concat(Tail);

    /// <summary>The rows after <see cref="Head"/>.</summary>
    public IEnumerable<Row> Tail
    {
        get
        {
            while (rest.MoveNext())
            {
                yield return rest.Current;
            }
        }
    }

    public NumberReader Numbers { get; private set; }

    public IReadOnlyList<string> Notes => notes;

    /// <summary>Parts of the file that could matter and were not used.</summary>
    public IReadOnlyList<Omission> Omissions => omissions;

    public static string NameOf(string path) => path == InputFiles.StandardInput ? "standard input" : path;

    public static TableSource Open(string path, TableOptions? options = null) =>
        Open(path, options, new TableRequest());

    public static TableSource Open(string path, TableOptions? options, TableRequest request)
    {
        string file = Directory.Exists(path) ? ParquetRows.FirstPartIn(path) ?? path : path;
        return Open(InputFiles.Open(file, request.NamedAt), NameOf(path), options, request);
    }

    /// <summary>Takes over the stream, and closes it if it is refused.</summary>
    public static TableSource Open(Stream bytes, string name, TableOptions? options, TableRequest request)
    {
        var source = new TableSource(name, options ?? new TableOptions()) { IsPipe = !bytes.CanSeek };
        source.isLive = source.IsPipe && request.IsEager;
        try
        {
            source.stream = new PeekedStream(bytes, source.isLive ? DelimitedText.ShowsDelimiter : null);
            source.Start(source.RowsOf(source.stream, request));
            return source;
        }
        catch (InputException)
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>Rows that have been split already.</summary>
    public static TableSource Of(string name, IEnumerable<Row> rows, TableOptions options, char? delimiter = null)
    {
        var source = new TableSource(name, options);
        source.SeparatedBy(delimiter);
        source.Start(rows);
        return source;
    }

    /// <summary>Says which columns will be used, so that Parquet need not load the others.</summary>
    public void Keep(IEnumerable<int> columns)
    {
        int cropped = Head.Select(row => row.Offset).FirstOrDefault();
        parquet?.Keep(columns.Select(column => column + cropped));
    }

    /// <summary>All the rows at once, for a table that cannot be streamed.</summary>
    public List<Row> Load()
    {
        List<Row> rows = [];
        long cells = 0;
        foreach (Row row in Rows)
        {
            cells += row.Cells.Length;
            if (cells > Limits.MatrixCells)
            {
                throw Refuse($"it has more than {Limits.MatrixCells:N0} cells, the limit for a matrix.");
            }

            rows.Add(row);
        }

        return rows;
    }

    /// <summary>Puts the same table in another shape in place of the file's own rows.</summary>
    public void Reshape(List<Row> rows, string how)
    {
        Note(how);
        parquet = null;
        head = null;
        IsDelimited = false;
        rest = rows.GetEnumerator();
    }

    public void Note(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    /// <summary>Lists a part of the file as not checked.</summary>
    public void Omit(string where, string why) => omissions.Add(new Omission(Layout, where, why));

    /// <summary>
    /// Leaves out the rows above a table. One that holds figures, and not just a year, is no mere title.
    /// </summary>
    public void SkipTitles(IEnumerable<Row> rows)
    {
        int titles = 0;
        foreach (Row row in rows)
        {
            if (!row.IsComment && row.Filled > 1 && row.Cells.Skip(1).Any(cell => cell.IsFigure && !cell.IsYear))
            {
                Omit($"line {row.Line}", "it holds numbers but stands above the headings");
            }
            else
            {
                titles++;
            }
        }

        if (titles > 0)
        {
            Note($"{titles} title row(s) left out");
        }
    }

    public Location At(Row row, int? column = null) =>
        row.PlaceOf is { } placeOf ? placeOf(column ?? 0) : new Location(Name, row.Line, column + row.Offset + 1);

    public InputException Refuse(string cause) => new(new Location(Name), cause);

    public void Dispose()
    {
        rest.Dispose();
        stream?.Dispose();
    }

    private void Start(IEnumerable<Row> rows)
    {
        if (options.Range is not null)
        {
            rows = CellRange.Parse(options.Range).Crop(rows);
            Note($"cells {options.Range.ToUpperInvariant()}");
        }

        rest = rows.GetEnumerator();
    }

    private List<Row> ReadHead()
    {
        List<Row> rows = [];
        while (rows.Count < RowsInHead && rest.MoveNext() && !rest.Current.IsPause)
        {
            rows.Add(rest.Current);

            // A model that is still running must not be waited for, once it has written headings and two records.
            if (isLive && rows is [.., { IsRecord: false, Filled: > 1 }, { IsRecord: true }, { IsRecord: true }])
            {
                break;
            }
        }

        if (IsDelimited && rows is [{ Filled: > 1 } top, { IsRecord: true }, ..] && top.Cells.All(cell => cell.IsText))
        {
            rows[0] = MatrixLayout.WithCorner(top, rows[1..]);
        }

        return rows;
    }

    private IEnumerable<Row> RowsOf(PeekedStream bytes, TableRequest request)
    {
        if (Workbook.Starts(bytes.Head))
        {
            return SheetOf(Workbook.Read(bytes, Name), request).Rows;
        }

        if (options.Sheet is not null)
        {
            throw Refuse("it is no workbook, and has no sheets. Leave out --sheet.");
        }

        if (ParquetTable.Starts(bytes.Head))
        {
            parquet = Path.Exists(Name)
                ? new ParquetRows(Name, Note)
                : throw Refuse("Parquet cannot be read from a pipe. Give the file's path.");
            Note("Parquet, with rows numbered from 1");
            return parquet.Read();
        }

        string sample = InputFiles.Decode(bytes.Head.ToArray()).ReadToEnd();
        bool isGzip = bytes.Head is [0x1F, 0x8B, ..];
        if (isGzip || sample.Contains('\0', StringComparison.Ordinal))
        {
            throw Refuse(
                "it holds zero bytes, so it is not text, a workbook or Parquet. If it is compressed, unpack it first."
            );
        }

        char delimiter = DelimitedText.FindDelimiter(sample);
        SeparatedBy(delimiter);
        TextReader text = InputFiles.Decode(bytes, Note);
        return isLive ? DelimitedText.ReadAsItComes(text, delimiter, Name) : DelimitedText.Read(text, delimiter, Name);
    }

    private void SeparatedBy(char? delimiter)
    {
        if (delimiter is { } separator)
        {
            IsDelimited = true;
            Numbers = new NumberReader(options, separator, Note);
            Note($"separated by {DelimitedText.NameOf(separator)}");
        }
    }

    private Sheet SheetOf(List<Sheet> sheets, TableRequest request)
    {
        Fit FitOf(Sheet sheet)
        {
            try
            {
                using TableSource trial = Of(Name, sheet.Rows, options);
                trial.SheetName = sheet.Name;
                return request.FitOf(trial);
            }
            catch (InputException)
            {
                return Fit.None;
            }
        }

        Sheet chosen = options.Sheet is { } wanted
            ? SheetChoice.Named(sheets, wanted, Name)
            : SheetChoice.Best(sheets, FitOf, this, request.SheetRemedy);
        SheetName = chosen.Name;
        Note($"sheet {InputException.Quote(chosen.Name)}");
        return chosen;
    }
}
