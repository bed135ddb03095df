namespace Crisis.Sfc.Model;

/// <summary>
/// A model's own object for one agent: what it remembers and how it behaves, while the ledger keeps what it owns.
/// </summary>
public interface IActor
{
    /// <summary>The agent in the ledger for which it acts. It is never null and never changes.</summary>
    Agent Agent { get; }
}
