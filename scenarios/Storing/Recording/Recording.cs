using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>The formats of recorded tables.</summary>
public enum TableFormat
{
    /// <summary>Comma-separated text.</summary>
    Csv,

    /// <summary>Parquet.</summary>
    Parquet,
}

/// <summary>Which agents' figures a run records, in tidy long form, and when.</summary>
/// <param name="Variables">Each as <c>SECTOR.VARIABLE</c>, or a sector alone for its usual variables.</param>
public sealed record Recording(IReadOnlyList<string> Variables)
{
    /// <summary>Records at ticks that are a multiple of this; null records only the last.</summary>
    public int? Every { get; init; } = 1;

    /// <summary>The format.</summary>
    public TableFormat Format { get; init; }

    /// <summary>Whether each agent's values are kept, as well as statistics over the sector.</summary>
    public bool Panel { get; init; } = true;

    /// <exception cref="InputException">The scenario's economy lacks a sector or variable.</exception>
    internal void Validate(Scenario scenario)
    {
        if (Probe.Open(scenario) is { } probe)
        {
            AgentVariable.Resolve(Variables, probe.Books, probe.Economy);
        }
    }
}
