using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A line of ticks.csv: the entries and the digest so far, and with a journal the count and hash of this tick's rows.
/// </summary>
internal sealed record StoredTick(int Tick, long Entries, string Digest, long? Rows, string Sha256);

/// <summary>A run folder, complete or not, opened for reading.</summary>
internal sealed class StoredRun
{
    private const int Sha256Digits = 64;

    private readonly IEnumerable<ModelDefinition>? models;
    private readonly RunHeader header;

    public StoredRun(string folder, IEnumerable<ModelDefinition>? models = null)
    {
        Folder = folder;
        this.models = models;
        if (!File.Exists(In(RunFiles.Run)))
        {
            throw new InputException(
                new Location(folder),
                Directory.Exists(folder) ? "it is no run folder: it has no run.json." : "there is no such folder."
            );
        }

        header = JsonFile.Read(In(RunFiles.Run), RunHeader.Read);
        Ticks = ReadTicks();
        Chart = JournalChart.Read(In(RunFiles.Chart));
    }

    public string Folder { get; }

    public bool IsComplete => End is not null;

    public string Outcome => header.Outcome;

    public string Origin => header.Origin;

    public string? Arithmetic => header.Arithmetic;

    public ModelOrigin? Models => header.Models;

    public JournalFormat? Journal => header.Journal;

    public StoredTick? End => header.End;

    public List<StoredTick> Ticks { get; }

    public JournalChart Chart { get; }

    public Currency Currency => Chart.Currency!;

    public string JournalPath => In(Journal == JournalFormat.Csv ? RunFiles.CsvJournal : RunFiles.ParquetJournal);

    /// <summary>Whether rows may follow the last stored tick: those of a tick that never closed.</summary>
    public bool MayHaveTail => !IsComplete || Outcome == RunJson.Word(Scenarios.Outcome.OutOfRange);

    /// <summary>Whether it was run by this version, on a machine that computes as this one does.</summary>
    public bool IsFromHere => Origin == $"{RunJson.Version} on {RunJson.Platform}" && Arithmetic == Machine.Arithmetic;

    /// <summary>
    /// Whether its journal should come with terms.csv and hashes.csv. Only version 1.0.0 stored one without.
    /// </summary>
    public bool HasTerms =>
        !Origin.StartsWith("1.0.0 on ", StringComparison.Ordinal)
        || File.Exists(In(RunFiles.Terms))
        || File.Exists(In(RunFiles.Hashes));

    /// <summary>A tick's line in ticks.csv, which has a heading and starts with tick 0.</summary>
    public static int LineOf(int tick) => tick + 2;

    public string In(string name) => Path.Combine(Folder, name);

    public void RequireTick(int tick, string option)
    {
        if (tick < 0 || tick >= Ticks.Count)
        {
            string held = Ticks.Count == 0 ? "no tick" : FormattableString.Invariant($"ticks 0 to {Ticks.Count - 1}");
            throw new InputException(
                new Location(option),
                FormattableString.Invariant($"{Folder} holds {held}, not {tick}.")
            );
        }
    }

    /// <summary>What the run's own verifier found, as run.json has it.</summary>
    public List<Finding> RecordedViolations() =>
        JsonFile.Read(In(RunFiles.Run), json =>
            (json["violations"]?.AsArray() ?? []).Select(found => RecordedViolation(found!)).ToList()
        );

    /// <summary>The journal's rows as they are in the file, unchecked.</summary>
    public IEnumerable<JournalRow> StoredRows(NamePool names)
    {
        if (!Path.Exists(JournalPath))
        {
            throw new InputException(
                new Location(JournalPath),
                "run.json says that a journal was stored, but it is not there."
            );
        }

        return Journal == JournalFormat.Parquet ? ParquetRowReader.Read(JournalPath, names) : CsvRows(names);
    }

    /// <summary>
    /// Passes on every leg up to the end of a tick: from the journal, if its hashes hold, and otherwise from a re-run.
    /// </summary>
    public void Replay(int lastTick, NamePool names, Action<JournalRow> reader)
    {
        if (Journal is null)
        {
            var repetition = new Repetition(this);
            repetition.Run(lastTick, verify: false, onOpening: Subscribe);
            repetition.RequireSame();
            return;
        }

        using var hasher = new RowHasher();
        using IEnumerator<JournalRow> stored = StoredRows(names).GetEnumerator();
        foreach (StoredTick tick in Ticks.Take(lastTick + 1))
        {
            while (hasher.Rows < tick.Rows && stored.MoveNext())
            {
                hasher.Add(stored.Current);
                reader(stored.Current);
            }

            if (hasher.Finish().Sha256 != tick.Sha256)
            {
                throw new InputException(
                    new Location(JournalPath),
                    $"the rows of tick {tick.Tick} are not those that the run wrote. See crisis-sfc audit {Folder}."
                );
            }
        }

        void Subscribe(Ledger books)
        {
            var rows = new JournalRows(books, names);
            books.Subscribe(line => reader(rows.Of(line)));
        }
    }

    public Scenario LoadScenario()
    {
        try
        {
            return Scenario.Load(In(RunFiles.Scenario), models: models);
        }
        catch (InputException bad) when (Models is { } origin)
        {
            throw new InputException(bad.Location, $"{bad.Cause} This run was made with --models {origin.File}.", bad);
        }
    }

    /// <summary>
    /// The records of one of the folder's own CSV files, each by heading. A killed run may have left half a last line.
    /// </summary>
    public IEnumerable<Dictionary<string, string>> Records(string file, params string[] headings)
    {
        using Stream stream = InputFiles.Open(In(file));
        using TextReader text = InputFiles.Decode(new PeekedStream(stream), _ => { });
        string[]? names = null;
        foreach (Row row in DelimitedText.Read(text, ',', In(file)))
        {
            if (names is null)
            {
                names = HeadingsIn(row, headings) ?? throw Damaged(file, row.Line);
            }
            else if (row.Cells.Length == names.Length)
            {
                yield return names.Zip(row.Cells.Select(cell => JournalRow.Unguarded(cell.Text))).ToDictionary();
            }
            else if (IsComplete)
            {
                throw Damaged(file, row.Line);
            }
        }
    }

    /// <summary>Null if a heading is missing or repeated.</summary>
    private static string[]? HeadingsIn(Row row, string[] required)
    {
        string[] names = [.. row.Cells.Select(cell => cell.Text)];
        bool isSound = required.All(names.Contains) && names.Distinct().Count() == names.Length;
        return isSound ? names : null;
    }

    private Finding RecordedViolation(JsonNode found)
    {
        decimal Figure(string side) =>
            decimal.Parse((string)found[side]!, NumberStyles.Float, CultureInfo.InvariantCulture);

        string? agent = (string?)found["agent"];
        string where = (string?)found["where"] ?? agent ?? "the whole economy";
        return new Finding(found["rule"]!.GetValue<string>(), where, Figure("left"), Figure("right"))
        {
            Tick = (int)found["tick"]!,
            Agent = agent,
            Location = new Location(In(RunFiles.Run)),
            Hint = "the run itself found this, and the audit did not find it again",
        };
    }

    private InputException Damaged(string file, long line) =>
        new(new Location(In(file), line), "it is damaged: this is not a line that a run writes.");

    private List<StoredTick> ReadTicks()
    {
        List<StoredTick> ticks = [];
        foreach (Dictionary<string, string> record in Records(RunFiles.Ticks, RunFiles.TickHeadings))
        {
            long? Whole(string heading) =>
                long.TryParse(record[heading], NumberStyles.None, CultureInfo.InvariantCulture, out long value)
                    ? value
                    : null;

            bool hasHash = Whole("rows") is not null && record["sha256"].Length == Sha256Digits;
            if (Whole("tick") == ticks.Count && Whole("entries") is { } entries && (Journal is null || hasHash))
            {
                ticks.Add(new StoredTick(ticks.Count, entries, record["digest"], Whole("rows"), record["sha256"]));
            }
            else if (IsComplete)
            {
                throw Damaged(RunFiles.Ticks, LineOf(ticks.Count));
            }
        }

        return ticks;
    }

    private IEnumerable<JournalRow> CsvRows(NamePool names)
    {
        using var source = TableSource.Open(JournalPath, new TableOptions { DecimalMark = '.' });
        var columns = new JournalColumns(source, new Dictionary<string, string>());
        if (!columns.Table.Names.SequenceEqual(JournalRow.Headings))
        {
            throw Damaged(RunFiles.CsvJournal, 1);
        }

        foreach (Row row in columns.Table.EveryRow())
        {
            yield return row.Cells.Length == JournalRow.Headings.Length
                ? columns.ToJournalRow(row, names)
                : throw Damaged(RunFiles.CsvJournal, row.Line);
        }
    }
}
