using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model;

/// <summary>What a run gives its economy.</summary>
/// <param name="Books">Empty books at tick 0.</param>
/// <param name="Parameters">The parameters. A policy change alters them between ticks, so read them when they are needed.</param>
/// <param name="Seed">The run's seed.</param>
/// <param name="Shocks">The shocks of the whole run.</param>
public sealed record EconomyContext(Ledger Books, ParameterValues Parameters, long Seed, IReadOnlyList<Shock> Shocks)
{
    /// <summary>The shocks of the open tick.</summary>
    public IEnumerable<Shock> ShocksDue => Shocks.Where(shock => shock.Tick == Books.Tick);

    /// <summary>A new random stream that depends on the seed and its name, so that one concern's draws leave the others' unchanged.</summary>
    /// <remarks>
    /// In one run, a name always gives the same numbers, and two names never do. About one pair of names in four billion would start
    /// alike; of such a pair, the one that is asked for second starts elsewhere.
    /// </remarks>
    public Random NewStream(string name) => NamedStreams.Of(Books).Create(Seed, name);
}

/// <summary>A model in motion. Its constructor adds the agents and posts the opening entry; the run closes each tick.</summary>
public abstract class Economy(EconomyContext context)
{
    /// <summary>Whether it cannot go on, as when no bank is left. That is a legitimate end of a run.</summary>
    public virtual bool HasCollapsed => false;

    /// <summary>The state machines that its agents follow.</summary>
    public virtual IReadOnlyList<Lifecycle> Lifecycles => [];

    /// <summary>Text files of its own to leave in the run folder, by name. It is asked once, when the run ends.</summary>
    public virtual IReadOnlyDictionary<string, string> Files => new Dictionary<string, string>();

    /// <summary>The ledger.</summary>
    protected Ledger Books => context.Books;

    /// <summary>The parameters in force.</summary>
    protected ParameterValues Parameters => context.Parameters;

    /// <summary>Plays one tick, and declares its figures.</summary>
    public abstract void Step();

    /// <summary>What the recorder can read of each agent in a sector after a tick, beyond its balance sheet.</summary>
    public virtual IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) => new Dictionary<string, Func<Agent, double>>();

    /// <summary>Writes the series for the tick that has just closed: <c>gdp</c> first, and the same names every tick.</summary>
    public abstract void Report(SeriesRow row);
}
