using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Runs a folder's scenario again, and compares each tick's digest with the stored one.</summary>
internal sealed class Repetition(StoredRun run)
{
    private readonly Scenario scenario = run.LoadScenario();

    /// <summary>The first stored tick that the last <see cref="Run"/> did not repeat.</summary>
    public StoredTick? Divergence { get; private set; }

    /// <summary>Whether the digests must be the same: version, machine and model are those of the stored run.</summary>
    public bool MustRepeat => run.IsFromHere && !HasOtherCode;

    private bool HasOtherCode => run.Models?.Build != scenario.Model.Origin?.Build;

    /// <summary>Runs up to a tick, or to the first whose digest differs.</summary>
    public RunResult Run(int lastTick, bool verify, Action<Ledger>? onOpening = null, Action<long>? progress = null)
    {
        MemoryBudget.OfProcess.Require(scenario);
        using var stop = new CancellationTokenSource();
        var options = new RunOptions
        {
            Verify = verify,
            Cancellation = stop.Token,
            OnTick = row => progress?.Invoke(row.Tick),
            OnOpening = Follow,
        };
        RunResult result = Simulation.Run(scenario with { Ticks = lastTick }, options);
        bool endedEarly = result.Ticks < lastTick && result.Violations.Count == 0;
        if (endedEarly)
        {
            Divergence ??= run.Ticks[result.Ticks + 1];
        }

        return result;

        void Follow(Ledger books)
        {
            onOpening?.Invoke(books);
            books.TickClosing += () => Compare(books, stop);
        }
    }

    /// <summary>
    /// A digest is a chain, so a machine that computes otherwise never gets back to the stored one. If this one does,
    /// ticks.csv is wrong.
    /// </summary>
    public bool ReachesStoredEnd(Action<long> progress)
    {
        StoredTick end = run.End ?? run.Ticks[^1];
        var options = new RunOptions { Verify = false, OnTick = row => progress(row.Tick) };
        RunResult result = Simulation.Run(scenario with { Ticks = run.Ticks[^1].Tick }, options);
        return result.Digest == end.Digest;
    }

    /// <exception cref="InputException">The last <see cref="Run"/> did not repeat the stored one.</exception>
    public void RequireSame()
    {
        if (Divergence is { } first)
        {
            throw new InputException(
                new Location(run.Folder),
                $"cannot reproduce: a re-run differs from tick {first.Tick} on. {Reason()}"
            );
        }
    }

    private static string Describe(ModelOrigin? origin) =>
        origin is null ? "without --models" : $"with --models {origin.File}";

    private void Compare(Ledger books, CancellationTokenSource stop)
    {
        StoredTick stored = run.Ticks[books.Tick];
        bool isSame = stored.Digest == books.Digest && stored.Entries == books.EntryCount;
        if (Divergence is null && !isSame)
        {
            Divergence = stored;
            stop.Cancel();
        }
    }

    private string Reason()
    {
        const string remedy = "A run with --journal can be audited anywhere.";
        if (MustRepeat)
        {
            string models = scenario.Model.Origin is { } origin ? $" --models {Shell.Quoted(origin.File)}" : "";
            return $"See crisis-sfc audit {run.Folder}{models}.";
        }

        if (HasOtherCode)
        {
            return $"It was run {Describe(run.Models)}, and the model here is not that build, "
                + $"so the run is not checked. {remedy}";
        }

        return $"It was run by {run.Origin} ({run.Arithmetic ?? "arithmetic not recorded"}), "
            + "and a digest is promised only there. "
            + $"This is {RunJson.Version} on {RunJson.Platform} ({Machine.Arithmetic}), so the run is not checked. "
            + remedy;
    }
}
