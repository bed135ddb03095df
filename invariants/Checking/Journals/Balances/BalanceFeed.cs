namespace Crisis.Sfc.Invariants;

/// <summary>
/// The balances of <c>--balances</c>, in order of tick. A file that is in that order is streamed, and followed as it
/// grows while its model runs. One in another order, or with several runs, is held in memory.
/// </summary>
internal sealed class BalanceFeed : IDisposable
{
    // A model may take its first ticks to create the file.
    private const int TicksOfPatience = 3;

    // A model can get this far ahead, and then wait on its full pipe, while the checker starts.
    private static readonly TimeSpan StartUp = TimeSpan.FromSeconds(2);

    private readonly DateTime started = DateTime.UtcNow;
    private readonly string path;
    private readonly JournalCheckOptions options;
    private readonly NamePool names = new();
    private readonly GrowingFile? growing;
    private readonly ILookup<string, StatedBalance>? byRun;

    public BalanceFeed(JournalInput input, JournalCheckOptions options, bool journalHasRuns)
    {
        this.options = options;
        path = options.Balances!;
        if (input.PipedBalances is { } piped)
        {
            TableRequest request = BalanceFile.RequestFor(BalanceFile.ByTick, options);
            File = Read(TableSource.Open(piped, Name, BalanceFile.TableOptionsOf(options), request));
            byRun = journalHasRuns && File.HasRuns ? Sorted(File, keepRunsApart: true) : null;
            return;
        }

        bool mayGrow = input.IsLive && GrowingFile.CanBe(path);
        (bool isSorted, bool hasRuns) = Scan(mayGrow);
        bool keepRunsApart = hasRuns && journalHasRuns;
        bool canStream = isSorted && !keepRunsApart;
        if (canStream && mayGrow)
        {
            growing = new GrowingFile(path);
            return;
        }

        File = BalanceFile.Open(path, BalanceFile.ByTick, options, names);
        byRun = canStream ? null : Sorted(File, keepRunsApart);
    }

    public string Name => TableSource.NameOf(path);

    /// <summary>Null until a file that is being written has its first record.</summary>
    public BalanceFile? File { get; private set; }

    /// <summary>The runs, where they are kept apart; otherwise none.</summary>
    public IEnumerable<string> Runs => byRun?.Select(run => run.Key).Where(run => run.Length > 0) ?? [];

    /// <summary>Whether a file that a running model should be writing may be left from an earlier run.</summary>
    public bool IsOlderThanTheCheck =>
        growing is not null && System.IO.File.GetLastWriteTimeUtc(path) < started - StartUp;

    public bool HasStatedAny { get; private set; }

    /// <summary>One run's balances, with a null wherever the file has no more yet.</summary>
    public IEnumerable<StatedBalance?> Of(string run)
    {
        foreach (StatedBalance? row in byRun?[run] ?? Streamed())
        {
            HasStatedAny |= row is not null;
            yield return row;
        }
    }

    /// <summary>Says that the model has ended, so that the rest of the file may be read.</summary>
    public void Complete()
    {
        if (growing is not null)
        {
            growing.IsComplete = true;
        }
    }

    public void RequireUnchanged()
    {
        if (File is not null)
        {
            growing?.RequireUnchanged();
        }
    }

    public void Dispose()
    {
        File?.Dispose();
        growing?.Dispose();
    }

    private static ILookup<string, StatedBalance> Sorted(BalanceFile file, bool keepRunsApart) =>
        file.Read()
            .OfType<StatedBalance>()
            .OrderBy(row => row.Tick!, Moment.Order)
            .ToLookup(row => keepRunsApart ? row.Run : "");

    private BalanceFile Read(TableSource source) => new(source, BalanceFile.ByTick, options, names);

    private BalanceFile? TryRead(GrowingFile file) =>
        file.TryOpen(BalanceFile.TableOptionsOf(options)) is { } source ? Read(source) : null;

    /// <summary>Reads what is there once, to see whether it is in order of tick and has several runs.</summary>
    private (bool IsSorted, bool HasRuns) Scan(bool mayGrow)
    {
        using GrowingFile? soFar = mayGrow ? new GrowingFile(path) : null;
        using BalanceFile? file = soFar is null
            ? BalanceFile.Open(path, BalanceFile.ByTick, options, names)
            : TryRead(soFar);
        if (file is null)
        {
            return (IsSorted: true, HasRuns: false);
        }

        StatedBalance? last = null;
        bool isSorted = true;
        foreach (StatedBalance row in file.Read().TakeWhile(row => row is not null).OfType<StatedBalance>())
        {
            if (last is not null && last.Run != row.Run)
            {
                return (IsSorted: false, HasRuns: true);
            }

            isSorted &= last is null || last.Tick!.CompareTo(row.Tick!) <= 0;
            last = row;
        }

        return (isSorted, HasRuns: false);
    }

    private IEnumerable<StatedBalance?> Streamed()
    {
        for (int ticks = 0; File is null; ticks++)
        {
            if (ticks > TicksOfPatience && !System.IO.File.Exists(path))
            {
                throw new InputException(
                    new Location(path),
                    "there is no such file. With --stop, a model must write its balances as it goes."
                );
            }

            File = TryRead(growing!);
            if (File is null)
            {
                yield return null;
            }
        }

        foreach (StatedBalance? row in File.Read())
        {
            yield return row;
        }
    }
}
