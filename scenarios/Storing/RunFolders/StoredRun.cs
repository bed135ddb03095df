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
    private readonly IEnumerable<ModelDefinition>? models;

    public StoredRun(string folder, IEnumerable<ModelDefinition>? models = null)
    {
        Folder = folder;
        this.models = models;
        if (!File.Exists(In("run.json")))
        {
            throw new InputException(
                new Location(folder),
                Directory.Exists(folder) ? "it is no run folder: it has no run.json." : "there is no such folder."
            );
        }

        (IsComplete, Outcome, Origin, Journal, End) = JsonFile.Read(In("run.json"), json =>
            (
                (bool)json["complete"]!,
                (string)json["outcome"]!,
                $"{(string)json["version"]!} on {(string)json["platform"]!}",
                (string?)json["journal"] is { } format
                    ? Enum.Parse<JournalFormat>(format, ignoreCase: true)
                    : (JournalFormat?)null,
                (bool)json["complete"]!
                    ? new StoredTick((int)json["ticks"]!, (long)json["entries"]!, (string)json["digest"]!, null, "")
                    : null
            )
        );
        Arithmetic = JsonFile.Read(In("run.json"), json => (string?)json["arithmetic"]);
        Ticks = ReadTicks();
        Chart = JournalChart.Read(In("chart.json"));
    }

    public string Folder { get; }

    public bool IsComplete { get; }

    public string Outcome { get; }

    /// <summary>The version and platform that ran it.</summary>
    public string Origin { get; }

    /// <summary>How the machine that ran it computed. Version 1.0.0 did not say.</summary>
    public string? Arithmetic { get; }

    public JournalFormat? Journal { get; }

    /// <summary>The last tick, entries and digest as run.json states them, if the run finished.</summary>
    public StoredTick? End { get; }

    public List<StoredTick> Ticks { get; }

    public JournalChart Chart { get; }

    public Currency Currency => Chart.Currency!;

    public string JournalPath => In(Journal == JournalFormat.Csv ? "journal.csv" : "journal");

    /// <summary>Whether rows may follow the last stored tick: those of a tick that never closed.</summary>
    public bool MayHaveTail => !IsComplete || Outcome == RunJson.Word(Scenarios.Outcome.OutOfRange);

    /// <summary>Whether a re-run here must give its digests.</summary>
    public bool IsFromHere => Origin == $"{RunJson.Version} on {RunJson.Platform}" && Arithmetic == Machine.Arithmetic;

    /// <summary>
    /// Whether its journal should come with terms.csv and hashes.csv. Only version 1.0.0 stored one without.
    /// </summary>
    public bool HasTerms =>
        !Origin.StartsWith("1.0.0 on ", StringComparison.Ordinal)
        || File.Exists(In(RunFiles.Terms))
        || File.Exists(In(RunFiles.Hashes));

    public string In(string name) => Path.Combine(Folder, name);

    public void RequireTick(int tick, string option)
    {
        if (tick < 0 || tick >= Ticks.Count)
        {
            throw new InputException(
                new Location(option),
                FormattableString.Invariant(
                    $"{Folder} holds {(Ticks.Count == 0 ? "no tick" : $"ticks 0 to {Ticks.Count - 1}")}, not {tick}."
                )
            );
        }
    }

    /// <summary>What the run's own verifier found, as run.json has it.</summary>
    public List<Finding> RecordedViolations() =>
        JsonFile.Read(In("run.json"), json =>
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
            RequireSame(Rerun(lastTick, verify: false, books =>
                {
                    var rows = new JournalRows(books, names);
                    books.Subscribe(line => reader(rows.Of(line)));
                }).Divergence);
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
    }

    public Scenario LoadScenario() => Scenario.Load(In("scenario.toml"), models: models);

    /// <summary>Runs the stored scenario again, up to a tick or to the first whose digest differs.</summary>
    public (RunResult Result, StoredTick? Divergence) Rerun(
        int lastTick,
        bool verify,
        Action<Ledger>? onOpening = null,
        Action<long>? progress = null
    )
    {
        using var stop = new CancellationTokenSource();
        StoredTick? divergence = null;
        Scenario scenario = LoadScenario() with { Ticks = lastTick };
        MemoryBudget.OfProcess.Require(scenario);
        RunResult result = Simulation.Run(
            scenario,
            new RunOptions
            {
                Verify = verify,
                Cancellation = stop.Token,
                OnTick = row => progress?.Invoke(row.Tick),
                OnOpening = books =>
                {
                    onOpening?.Invoke(books);
                    books.TickClosing += () =>
                    {
                        if (
                            divergence is null
                            && (Ticks[books.Tick].Digest, Ticks[books.Tick].Entries) != (books.Digest, books.EntryCount)
                        )
                        {
                            divergence = Ticks[books.Tick];
                            stop.Cancel();
                        }
                    };
                },
            }
        );
        return (
            result,
            divergence ?? (result.Ticks < lastTick && result.Violations.Count == 0 ? Ticks[result.Ticks + 1] : null)
        );
    }

    public void RequireSame(StoredTick? divergence)
    {
        if (divergence is not null)
        {
            throw new InputException(
                new Location(Folder),
                $"cannot reproduce: a re-run differs from tick {divergence.Tick} on. "
                    + (
                        IsFromHere
                            ? $"See crisis-sfc audit {Folder}."
                            : $"It was run by {Origin} ({Arithmetic ?? "arithmetic not recorded"}), and a digest is promised only there. "
                                + $"This is {RunJson.Version} on {RunJson.Platform} ({Machine.Arithmetic}), so the run is not checked. "
                                + "A run with --journal can be audited anywhere."
                    )
            );
        }
    }

    /// <summary>
    /// The records of one of the folder's own CSV files, each by heading. A killed run may have left half a last line.
    /// </summary>
    public IEnumerable<Dictionary<string, string>> Records(string file, params string[] headings)
    {
        using Stream stream = InputFiles.Open(In(file));
        using TextReader text = InputFiles.Decode(new PeekedStream(stream), _ => { });
        Row? header = null;
        foreach (Row row in DelimitedText.Read(text, ',', In(file)))
        {
            header ??=
                headings.All(heading => row.Cells.Contains(new Cell(heading)))
                && row.Cells.Distinct().Count() == row.Cells.Length
                    ? row
                    : throw Damaged(file, row.Line);
            if (row != header && (row.Cells.Length == header.Cells.Length || IsComplete))
            {
                yield return row.Cells.Length == header.Cells.Length
                    ? header
                        .Cells.Zip(row.Cells)
                        .ToDictionary(pair => pair.First.Text, pair => JournalRow.Unguarded(pair.Second.Text))
                    : throw Damaged(file, row.Line);
            }
        }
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
            Location = new Location(In("run.json")),
            Hint = "the run itself found this, and the audit did not find it again",
        };
    }

    private InputException Damaged(string file, long line) =>
        new(new Location(In(file), line), "it is damaged: this is not a line that a run writes.");

    private List<StoredTick> ReadTicks()
    {
        List<StoredTick> ticks = [];
        foreach (
            Dictionary<string, string> record in Records("ticks.csv", "tick", "entries", "digest", "rows", "sha256")
        )
        {
            long? Whole(string heading) =>
                long.TryParse(record[heading], NumberStyles.None, CultureInfo.InvariantCulture, out long value)
                    ? value
                    : null;
            if (
                Whole("tick") == ticks.Count
                && Whole("entries") is { } entries
                && (Journal is null || (Whole("rows") is not null && record["sha256"].Length == 64))
            )
            {
                ticks.Add(new StoredTick(ticks.Count, entries, record["digest"], Whole("rows"), record["sha256"]));
            }
            else if (IsComplete)
            {
                throw Damaged("ticks.csv", ticks.Count + 2);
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
            throw Damaged("journal.csv", 1);
        }

        foreach (Row row in columns.Table.EveryRow())
        {
            yield return row.Cells.Length == JournalRow.Headings.Length
                ? columns.ToJournalRow(row, names)
                : throw Damaged("journal.csv", row.Line);
        }
    }
}
