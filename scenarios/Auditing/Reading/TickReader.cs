using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Reads a file whose rows start with their tick, one tick at a time. It is opened at the first call.
/// </summary>
/// <param name="run">The folder.</param>
/// <param name="name">The file's name in it.</param>
/// <param name="headings">Its header; null if that varies from run to run.</param>
internal sealed class TickReader(StoredRun run, string name, string[]? headings) : IDisposable
{
    private const int TickColumn = 0;

    private readonly CellHasher hasher = new();
    private readonly List<StoredLine> rows = [];
    private IEnumerator<StoredLine>? lines;
    private long lastLine = 1;

    /// <summary>The first row that no tick has taken yet; null at the end of the file.</summary>
    private StoredLine? ahead;

    public string Name => name;

    public List<string> Headings { get; } = [];

    /// <summary>Those of the tick that was read last.</summary>
    public IReadOnlyList<StoredLine> Rows => rows;

    /// <summary>Their hash, the first tick's with the header; null if there is nothing to hash.</summary>
    public string? Hash { get; private set; }

    /// <summary>Where they start, or should have.</summary>
    public Location Location => rows.Count > 0 ? rows[0].Location : new Location(run.In(name), lastLine + 1);

    public void Read(int tick)
    {
        Open();
        rows.Clear();
        while (ahead is { } line)
        {
            long statedTick = line.At(TickColumn).Whole();
            if (statedTick > tick)
            {
                break;
            }

            if (statedTick < tick)
            {
                throw line.Refuse("in order");
            }

            rows.Add(line);
            Consume(line);
        }

        Hash = hasher.Finish();
    }

    public void RequireEnd()
    {
        Open();
        if (ahead is not null)
        {
            throw ahead.Damaged("this row is of no tick that the run closed");
        }
    }

    public void Dispose() => lines?.Dispose();

    private void Open()
    {
        if (lines is not null)
        {
            return;
        }

        lines = StoredTable.Read(run.In(name)).GetEnumerator();
        lines.MoveNext();
        StoredLine header = lines.Current;
        Headings.AddRange(header.Cells.Select(JournalRow.Unguarded));
        if (headings is not null && !Headings.SequenceEqual(headings))
        {
            throw header.Damaged($"its header should be {string.Join(',', headings)}");
        }

        Consume(header);
    }

    private void Consume(StoredLine line)
    {
        foreach (string cell in line.Cells)
        {
            hasher.Add(cell);
        }

        hasher.EndRow();
        lastLine = line.Location.Line!.Value;
        try
        {
            ahead = lines!.MoveNext() ? lines.Current : null;
        }
        catch (InputException) when (run.MayHaveTail)
        {
            // A killed run may have left half a line. If this one was of a listed tick, that tick's hash will not hold.
            ahead = null;
        }
    }
}
