namespace Crisis.Sfc.Model;

/// <summary>What a run gives its economy.</summary>
/// <param name="Books">Empty books at tick 0.</param>
/// <param name="Parameters">
/// The parameters. A policy change alters them between ticks, so read them when they are needed.
/// </param>
/// <param name="Seed">The run's seed.</param>
/// <param name="Shocks">The shocks of the whole run.</param>
public sealed record EconomyContext(Ledger Books, ParameterValues Parameters, long Seed, IReadOnlyList<Shock> Shocks)
{
    /// <summary>
    /// The shocks of the open tick, in the order listed. It is for <see cref="Economy.Step"/> to apply them.
    /// </summary>
    public IEnumerable<Shock> ShocksDue => Shocks.Where(shock => shock.Tick == Books.Tick);

    /// <summary>
    /// A new random stream that depends on the seed and its name, so that one concern's draws leave the others'
    /// unchanged.
    /// </summary>
    /// <remarks>
    /// In one run, a name always gives the same numbers, and two names never do. About one pair of names in four
    /// billion would start alike; of such a pair, the one that is asked for second starts elsewhere.
    /// </remarks>
    /// <param name="name">
    /// The concern, such as <c>labour-market</c>. Each call starts the stream from its beginning, so keep it.
    /// </param>
    public Random NewStream(string name) => NamedStreams.Of(Books).Create(Seed, name);

    /// <summary>A context for each of several agents, named as in <c>firm-1</c>, <c>firm-2</c> and so on.</summary>
    /// <param name="kind">What the names start with.</param>
    /// <param name="count">How many, from 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative.</exception>
    public IEnumerable<AgentContext> NewAgentContexts(string kind, int count) =>
        Enumerable.Range(0, count).Select(index => new AgentContext(this, NameOf(kind, index), index));

    /// <summary>
    /// Makes the actors of one kind, in order, each with a context from <see cref="NewAgentContexts"/>.
    /// </summary>
    /// <param name="kind">What their names start with.</param>
    /// <param name="count">How many, from 0.</param>
    /// <param name="create">Adds an agent to the ledger under the context's name, and returns its actor.</param>
    /// <exception cref="ArgumentException">The count is negative, or two actors act for one agent.</exception>
    public Population<T> Populate<T>(string kind, int count, Func<AgentContext, T> create)
        where T : class, IActor
    {
        var population = new Population<T>([]);
        foreach (AgentContext context in NewAgentContexts(kind, count))
        {
            population.Add(create(context));
        }

        return population;
    }

    private static string NameOf(string kind, int index) => FormattableString.Invariant($"{kind}-{index + 1}");
}
