using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Which agents' figures a run records, in tidy long form, and when. Closed agents are left out.</summary>
/// <param name="Variables">
/// Each as <c>SECTOR.VARIABLE</c>, such as <c>banks.own_funds</c>, or a sector alone for its usual variables:
/// <c>cash</c>, <c>assets</c>, <c>liabilities</c>, <c>own_funds</c>, <c>net_worth</c> and any that the economy offers.
/// <c>assets:INSTRUMENT</c> and <c>liabilities:INSTRUMENT</c> are recorded only if named. Balances are in the currency,
/// not in its smallest unit. A run that records an unknown sector or variable throws an <see cref="InputException"/>.
/// </param>
public sealed record Recording(IReadOnlyList<string> Variables)
{
    /// <summary>
    /// The ticks from one record to the next: 1 or more, and 1 by default. A run records at each multiple of it, and at
    /// its last tick. Null records only the last.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is set to zero.</exception>
    public int? Every
    {
        get;
        init =>
            field =
                value != 0
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(Every), "Record every 1 tick or more.");
    } = 1;

    /// <summary>The format of the files; CSV by default.</summary>
    public TableFormat Format { get; init; }

    /// <summary>
    /// Whether each agent's values go to a <c>panel</c> file, as they do by default. Statistics over the sector always
    /// go to a <c>cross-section</c> file.
    /// </summary>
    public bool Panel { get; init; } = true;

    /// <summary>Refuses a wrong name before a run starts.</summary>
    /// <exception cref="InputException">The scenario's economy lacks a sector or variable.</exception>
    internal void Validate(Scenario scenario)
    {
        if (Probe.Open(scenario) is { } probe)
        {
            AgentVariable.Resolve(Variables, probe.Books, probe.Economy);
        }
    }
}
