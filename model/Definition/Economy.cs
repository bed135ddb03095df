using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model;

/// <summary>
/// A model in motion. Its constructor adds the agents and posts the opening entry; the run closes each tick.
/// </summary>
/// <remarks>
/// A run closes tick 0 after the constructor. In each later tick it applies any policy changes, calls
/// <see cref="Step"/>, closes the tick, which checks the books, and calls <see cref="Report"/>.
/// </remarks>
/// <param name="context">What the run gives it.</param>
public abstract class Economy(EconomyContext context)
{
    /// <summary>
    /// Whether it cannot go on, as when no bank is left. It is asked before each tick, and is a legitimate end of a
    /// run. By default it is false.
    /// </summary>
    public virtual bool HasCollapsed => false;

    /// <summary>
    /// The state machines that its agents follow, so that a run also counts the steps never taken. By default there are
    /// none.
    /// </summary>
    public virtual IReadOnlyList<Lifecycle> Lifecycles => [];

    /// <summary>
    /// Text files of its own to leave in the run folder: each one's text by its name, which must not be that of a file
    /// that the run writes. It is asked once, when the run ends. By default there are none.
    /// </summary>
    public virtual IReadOnlyDictionary<string, string> Files => new Dictionary<string, string>();

    /// <summary>The ledger.</summary>
    protected Ledger Books => context.Books;

    /// <summary>The parameters in force. A policy change alters them between ticks.</summary>
    protected ParameterValues Parameters => context.Parameters;

    /// <summary>
    /// Plays the open tick, and declares its figures in <see cref="Ledger.Figures"/>. It must not close the tick.
    /// </summary>
    public abstract void Step();

    /// <summary>What the recorder can read of each agent in a sector after a tick, beyond its balance sheet.</summary>
    /// <param name="sector">The sector to be recorded.</param>
    /// <returns>
    /// For each variable's name, how to read it from an agent; by default none. Reading must change nothing.
    /// </returns>
    public virtual IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) =>
        new Dictionary<string, Func<Agent, double>>();

    /// <summary>
    /// Writes the series for the tick that has just closed, whose totals are in <see cref="Ledger.LastTick"/>.
    /// </summary>
    /// <param name="row">An empty row. Add <c>gdp</c> first, and the same names in the same order every tick.</param>
    public abstract void Report(SeriesRow row);

    internal bool PostsTo(Ledger books) => Books == books;
}
