using System.Collections;

namespace Crisis.Sfc.Model;

/// <summary>
/// The actors of one kind, in the order in which they were added. Loans, jobs and deals name the ledger's agents, and a
/// population finds the actor behind one in constant time.
/// </summary>
/// <remarks>
/// An actor whose agent has closed stays a member, so that no other's number changes. Keep to the agents of one ledger:
/// ids repeat between ledgers, and no two members can have the same.
/// </remarks>
/// <typeparam name="T">The model's class for such an agent.</typeparam>
public sealed class Population<T> : IReadOnlyList<T>
    where T : class, IActor
{
    private readonly List<T> members = [];

    // By the agent's id less firstId. Agents of other kinds may have been added in between, and their places are empty.
    private readonly List<Place> places = [];
    private int firstId;

    /// <summary>Gathers actors, which may be none.</summary>
    /// <param name="actors">The first members. A lazy sequence is read once, here.</param>
    /// <exception cref="ArgumentException">Two of them act for agents with one id.</exception>
    public Population(IEnumerable<T> actors)
    {
        foreach (T actor in actors)
        {
            Add(actor);
        }
    }

    /// <summary>How many members there are, closed ones included.</summary>
    public int Count => members.Count;

    /// <summary>The member of a number, from 0 to one less than <see cref="Count"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such member.</exception>
    public T this[int index] => members[index];

    /// <summary>The member that acts for an agent.</summary>
    /// <exception cref="KeyNotFoundException">The agent is not of this population.</exception>
    public T this[Agent agent] => Find(agent) ?? throw NotAMember(agent);

    /// <summary>The member that acts for an agent, or null if the agent is not of this population.</summary>
    public T? Find(Agent agent)
    {
        int place = agent.Id - firstId;
        bool isMember = place >= 0 && place < places.Count && places[place].Agent == agent;
        return isMember ? places[place].Actor : null;
    }

    /// <summary>
    /// Admits an actor, as when a firm is founded in mid-run. Do not call it inside a loop over this population.
    /// </summary>
    /// <remarks>
    /// A transaction that is undone does not undo this, so admit the actor once its agent is sure to stay.
    /// </remarks>
    /// <exception cref="ArgumentException">A member already acts for an agent with that id.</exception>
    public void Add(T actor)
    {
        Agent agent = actor.Agent;
        int place = MakePlaceFor(agent.Id);
        if (places[place].Agent is { } holder)
        {
            throw new ArgumentException($"{agent} cannot join: {holder} has its id and is a member.", nameof(actor));
        }

        places[place] = new Place(agent, actor);
        members.Add(actor);
    }

    /// <summary>The members that meet a condition now, as a list that later changes leave alone.</summary>
    public List<T> FindAll(Predicate<T> condition) => members.FindAll(condition);

    /// <summary>Has each member act in turn, in the order in which they were added.</summary>
    /// <exception cref="InvalidOperationException">The action adds a member.</exception>
    public void ForEach(Action<T> act) => members.ForEach(act);

    /// <summary>Goes through the members in the order in which they were added.</summary>
    public List<T>.Enumerator GetEnumerator() => members.GetEnumerator();

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static KeyNotFoundException NotAMember(Agent agent) =>
        new($"{agent} is not in the population of {typeof(T).Name}.");

    /// <summary>
    /// Widens the places at either end until they reach an id, and returns the position of its place.
    /// </summary>
    private int MakePlaceFor(int id)
    {
        if (places.Count == 0)
        {
            firstId = id;
        }

        if (id < firstId)
        {
            places.InsertRange(0, new Place[firstId - id]);
            firstId = id;
        }

        int place = id - firstId;
        while (places.Count <= place)
        {
            places.Add(default);
        }

        return place;
    }

    /// <summary>The agent is kept beside its actor, so that a look-up need not ask the actor for it.</summary>
    private readonly record struct Place(Agent? Agent, T? Actor);
}
