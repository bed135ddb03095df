namespace Crisis.Sfc.Experiments;

/// <summary>How to make the runs of a comparison, a sweep or a search.</summary>
public sealed record ExperimentOptions
{
    internal const int MaxJobs = 10_000;

    /// <summary>
    /// Seeds for each case, counting up from the scenario's. By default a comparison takes 10, and a sweep or search 1.
    /// An experiment can have at most 10,000,000 runs in all.
    /// </summary>
    public int? Runs { get; init; }

    /// <summary>
    /// The first tick that figures cover, from 1 to the scenario's last. By default it is 1, and in a comparison the
    /// tick of the first shock or policy change.
    /// </summary>
    public int? From { get; init; }

    /// <summary>
    /// Runs at a time, from 1 to 10,000; by default one for each core. Fewer are made if memory is short. No result
    /// depends on it.
    /// </summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Where to keep the runs, tables and report; null keeps nothing. The same comparison or sweep of built-in models
    /// finishes an interrupted folder. With a model or rules of your own the folder must be new or empty, since nothing
    /// shows that their code is still the same.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>
    /// Panels and cross-sections to write for each run of a comparison or sweep. It needs a <see cref="Folder"/>.
    /// </summary>
    public Recording? Recording { get; init; }

    /// <summary>
    /// Rules of your own, checked with the standard ones. They are called from several threads at once.
    /// </summary>
    public IReadOnlyList<Rule> ExtraRules { get; init; } = [];

    /// <summary>Called, from any thread, with the number of runs that this call has finished.</summary>
    public Action<long>? OnProgress { get; init; }

    /// <summary>Called with what the commands print as notes, such as that memory allows fewer jobs.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>
    /// Stops the runs at the close of a tick. The call then returns an incomplete result, and does not throw.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    internal void Note(string note) => OnNote?.Invoke(note);

    /// <exception cref="InputException">An option is out of range.</exception>
    internal void Validate(int lastTick)
    {
        Require.Within("--runs", Runs, 1, Design.MaxRuns);
        Require.Within("--jobs", Jobs, 1, MaxJobs);
        Require.Within("--from", From, 1, Scenario.MaxTicks);
        if (Folder is not null && string.IsNullOrWhiteSpace(Folder))
        {
            throw new InputException(new Location("--out"), "the folder's name is empty.");
        }

        int from = From ?? 1;
        if (from > lastTick)
        {
            throw new InputException(new Location("--from"), $"tick {from} comes after the last, {lastTick}.");
        }
    }
}
