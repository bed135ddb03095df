using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads each tick's rows of the files beside a journal, and holds them against hashes.csv.</summary>
internal sealed class TickFiles(StoredRun run, Findings findings) : IDisposable
{
    private const int Sha256HexDigits = 64;

    private static readonly int FileColumn = Array.IndexOf(RunFiles.HashHeadings, "file");
    private static readonly int HashColumn = Array.IndexOf(RunFiles.HashHeadings, "sha256");

    private readonly bool hasTerms = run.HasTerms;
    private readonly TickReader hashes = new(run, RunFiles.Hashes, RunFiles.HashHeadings);
    private readonly HashSet<TickReader> edited = [];

    public TickReader Terms { get; } = new(run, RunFiles.Terms, RunFiles.TermHeadings);

    public TickReader Events { get; } = new(run, RunFiles.Events, RunFiles.EventHeadings);

    public TickReader Resolutions { get; } = new(run, RunFiles.Resolutions, RunFiles.ResolutionHeadings);

    public TickReader Series { get; } = new(run, RunFiles.Series, headings: null);

    /// <summary>The tick's row of series.csv, if it has one.</summary>
    public StoredLine? SeriesRow { get; private set; }

    private TickReader[] All => [hashes, Terms, Events, Resolutions, Series];

    /// <summary>
    /// Returns false if the tick's terms are not those that the run wrote, so that no rule can be run from them.
    /// </summary>
    public bool Read(int tick)
    {
        Resolutions.Read(tick);
        if (!hasTerms)
        {
            return true;
        }

        hashes.Read(tick);
        if (StatedHash(Terms) is null)
        {
            throw new InputException(
                hashes.Location,
                $"it is damaged: it has no hash of {RunFiles.Terms} for tick {tick}."
            );
        }

        Terms.Read(tick);
        Events.Read(tick);
        CompareHash(Terms, tick);
        CompareHash(Events, tick);
        CompareHash(Resolutions, tick);
        ReadSeries(tick);
        return !edited.Contains(Terms);
    }

    public void RequireEnd()
    {
        TickReader[] stored = hasTerms ? All : [Resolutions];
        foreach (TickReader file in stored)
        {
            file.RequireEnd();
        }
    }

    public void Dispose() => Array.ForEach(All, file => file.Dispose());

    /// <summary>
    /// A tick's series are written after it closes, so a run that was killed or broke off may lack its last row.
    /// </summary>
    private void ReadSeries(int tick)
    {
        SeriesRow = null;
        bool isLastTick = tick == run.Ticks.Count - 1;
        bool brokeOff = run.MayHaveTail || run.Outcome == RunJson.Word(Outcome.Violation);
        bool lacksRow = isLastTick && brokeOff && StatedHash(Series)?.Length != Sha256HexDigits;
        if (tick == 0 || lacksRow)
        {
            return;
        }

        Series.Read(tick);
        CompareHash(Series, tick);
        if (Series.Rows.Count != 1)
        {
            throw new InputException(
                Series.Location,
                $"it is damaged: it has {Series.Rows.Count} rows for tick {tick}, not one."
            );
        }

        SeriesRow = Series.Rows[0];
    }

    /// <summary>What hashes.csv gives for a file in the tick that was read last; null if it gives nothing.</summary>
    private string? StatedHash(TickReader file)
    {
        StoredLine? stated = hashes.Rows.FirstOrDefault(line => line.At(FileColumn).Text() == file.Name);
        return stated?.At(HashColumn).Text();
    }

    /// <summary>
    /// Only a file's first difference is reported, since one that is cut short differs in every later tick.
    /// </summary>
    private void CompareHash(TickReader file, int tick)
    {
        if (file.Hash != StatedHash(file) && edited.Add(file))
        {
            string what =
                $"this tick's rows are not those that {RunFiles.Hashes} records: some are edited, missing or added";
            findings.AddDefect(Auditor.Damage("sha256", tick, file.Location, what));
        }
    }
}
