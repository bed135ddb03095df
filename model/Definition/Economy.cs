using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model;

/// <summary>
/// A model in motion. Its constructor adds the agents and posts the opening entry; the run closes each tick.
/// </summary>
public abstract class Economy(EconomyContext context)
{
    /// <summary>Whether it cannot go on, as when no bank is left. That is a legitimate end of a run.</summary>
    public virtual bool HasCollapsed => false;

    /// <summary>The state machines that its agents follow.</summary>
    public virtual IReadOnlyList<Lifecycle> Lifecycles => [];

    /// <summary>
    /// Text files of its own to leave in the run folder, by name. It is asked once, when the run ends.
    /// </summary>
    public virtual IReadOnlyDictionary<string, string> Files => new Dictionary<string, string>();

    /// <summary>The ledger.</summary>
    protected Ledger Books => context.Books;

    /// <summary>The parameters in force.</summary>
    protected ParameterValues Parameters => context.Parameters;

    /// <summary>Plays one tick, and declares its figures.</summary>
    public abstract void Step();

    /// <summary>What the recorder can read of each agent in a sector after a tick, beyond its balance sheet.</summary>
    public virtual IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) =>
        new Dictionary<string, Func<Agent, double>>();

    /// <summary>
    /// Writes the series for the tick that has just closed: <c>gdp</c> first, and the same names every tick.
    /// </summary>
    public abstract void Report(SeriesRow row);
}
