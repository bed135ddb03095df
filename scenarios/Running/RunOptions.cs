using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>How to carry out a run. None of these changes what happens in the economy.</summary>
public sealed record RunOptions
{
    /// <summary>Whether the rules are checked.</summary>
    public bool Verify { get; init; } = true;

    /// <summary>Rules of your own, checked with the standard ones.</summary>
    public IReadOnlyList<Rule> ExtraRules { get; init; } = [];

    /// <summary>Where to write the run folder: a new or empty folder, or null for none.</summary>
    public string? Folder { get; init; }

    /// <summary>How to store every leg in the run folder; null stores none.</summary>
    public JournalFormat? Journal { get; init; }

    /// <summary>Panels and cross-sections to write in the run folder.</summary>
    public Recording? Recording { get; init; }

    /// <summary>Called with the empty ledger before the economy opens, to subscribe to it.</summary>
    public Action<Ledger>? OnOpening { get; init; }

    /// <summary>Called with each simulated tick's series, once the tick has closed and kept the rules.</summary>
    public Action<SeriesRow>? OnTick { get; init; }

    /// <summary>Stops the run at the close of a tick.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// For a run of an experiment, which has no folder of its own: how its recorded files' paths start, and its number.
    /// </summary>
    internal (string Prefix, int Run)? RecordingPlace { get; init; }
}
