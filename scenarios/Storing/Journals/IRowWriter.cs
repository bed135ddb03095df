using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Stores journal rows. Disposing it without <see cref="Finish"/> leaves what was safe and no more.
/// </summary>
internal interface IRowWriter : IDisposable
{
    void Write(in JournalRow row);

    /// <summary>Ends a tick, and returns whether all rows so far would now survive a kill.</summary>
    bool EndTick();

    void Finish();
}
