namespace Crisis.Sfc;

// How agents fail, and when they are tested.
public sealed partial class DeclaredTerms
{
    internal OrderedDictionary<Sector, AllowedStep[]> Lifecycles { get; } = [];

    /// <summary>The states of failure, with the ticks for which each may last.</summary>
    internal OrderedDictionary<(Sector Sector, string State), int> Failures { get; } = [];

    internal OrderedDictionary<Agent, Schedule> SolvencyTests { get; } = [];

    /// <summary>Declares every step that the agents of a sector may take (R56). They all start as <c>operating</c>.</summary>
    public void DeclareLifecycle(Sector sector, IEnumerable<AllowedStep> steps) => Set(Lifecycles, sector, [.. steps]);

    /// <summary>Declares a state in which an agent has failed and awaits its resolution (R57).</summary>
    /// <param name="sector">Whose state it is.</param>
    /// <param name="state">Its name.</param>
    /// <param name="resolvedWithin">For how many ticks after the one in which it fails an agent may wait.</param>
    /// <exception cref="ArgumentOutOfRangeException">The wait is negative.</exception>
    public void DeclareFailure(Sector sector, string state, int resolvedWithin = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(resolvedWithin);
        Set(Failures, (sector, Names.Checked(state)), resolvedWithin);
    }

    /// <summary>
    /// Declares when an agent's solvency is tested (R57). At the close of those ticks it must not operate with debts and negative own
    /// funds. To judge it earlier in the tick, or by another measure, also call <see cref="NoteSolvencyTest"/>.
    /// </summary>
    public void DeclareSolvencyTest(Agent agent, Schedule when)
    {
        books.Directory.Require(agent);
        Set(SolvencyTests, agent, when);
    }

    /// <summary>
    /// Says that an agent's solvency has just been tested, and any failure acted on. R57 judges it as it is now, and not again at the
    /// close of this tick.
    /// </summary>
    /// <param name="agent">Who was tested.</param>
    /// <param name="offBooks">What the economy's measure of solvency adds to own funds.</param>
    public void NoteSolvencyTest(Agent agent, Amount offBooks = default)
    {
        books.Directory.Require(agent);
        books.Notices.Add(new SolvencyNotice(agent, agent.State, agent.Status, offBooks));
    }
}
