namespace Crisis.Sfc;

// How agents fail, and when they are tested.
public sealed partial class DeclaredTerms
{
    internal OrderedDictionary<Sector, AllowedStep[]> Lifecycles { get; } = [];

    /// <summary>The states of failure, with the ticks for which each may last.</summary>
    internal OrderedDictionary<(Sector Sector, string State), int> Failures { get; } = [];

    internal OrderedDictionary<Agent, Schedule> SolvencyTests { get; } = [];

    /// <summary>The sectors whose agents fail by missing an instalment.</summary>
    internal OrderedDictionary<Sector, bool> FailOnDefault { get; } = [];

    /// <summary>
    /// Declares every step that the agents of a sector may take (R56). They all start as <c>operating</c>.
    /// </summary>
    public void DeclareLifecycle(Sector sector, IEnumerable<AllowedStep> steps) => Set(Lifecycles, sector, [.. steps]);

    /// <summary>Declares a state in which an agent has failed and awaits its resolution (R57).</summary>
    /// <param name="sector">Whose state it is.</param>
    /// <param name="state">Its name.</param>
    /// <param name="resolvedWithin">
    /// For how many ticks after the one in which it fails an agent may wait; zero or more.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The wait is negative.</exception>
    /// <exception cref="ArgumentException">
    /// The state is blank, has an outer space or holds a control character.
    /// </exception>
    public void DeclareFailure(Sector sector, string state, int resolvedWithin = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(resolvedWithin);
        Set(Failures, (sector, Names.Checked(state)), resolvedWithin);
    }

    /// <summary>
    /// Declares that an agent of a sector fails when it misses an instalment (R59). In the tick of a
    /// <see cref="LoanRegister.Capitalise"/>, it or the bank that it pays through is in a declared state of failure.
    /// </summary>
    public void DeclareFailureOnDefault(Sector sector) => Set(FailOnDefault, sector, value: true);

    /// <summary>
    /// Declares that a debtor is about to be resolved, in this tick, by the first of some procedures that is able
    /// (R70). The verifier works out from the debtor's position now whether any that is passed over could have done it.
    /// </summary>
    /// <param name="debtor">Who has failed.</param>
    /// <param name="inOrder">The terms of each procedure, in the order in which they are to be tried.</param>
    /// <exception cref="ArgumentException">
    /// There is no procedure, or the debtor or a payer is not in this ledger.
    /// </exception>
    public void DeclareProcedures(Agent debtor, params ResolutionTerms[] inOrder)
    {
        books.Directory.Require(debtor);
        RequireSome(inOrder);
        foreach (ResolutionTerms terms in inOrder)
        {
            books.Directory.Require(terms.Payer ?? debtor);
        }

        bool needsBuyers = inOrder.Any(terms => terms is { Remedy: Remedy.WindUp, Payer: not null });
        (ResolutionTerms, Amount)[] options =
        [
            .. inOrder.Select(terms => (terms, MeansOf(terms.Payer ?? debtor, debtor))),
        ];
        Peer[] buyers = needsBuyers ? Peer.AllBut(books, debtor) : [];
        books.Notices.Add(new ProceduresNotice(debtor, options, buyers));
    }

    /// <summary>
    /// Declares when an agent's solvency is tested (R57). At the close of those ticks it must not operate with debts
    /// and negative own funds. To judge it earlier in the tick, or by another measure, also call
    /// <see cref="NoteSolvencyTest"/>.
    /// </summary>
    /// <exception cref="ArgumentNullException">The schedule is null.</exception>
    /// <exception cref="ArgumentException">The agent is not in this ledger.</exception>
    public void DeclareSolvencyTest(Agent agent, Schedule when)
    {
        books.Directory.Require(agent);
        ArgumentNullException.ThrowIfNull(when);
        Set(SolvencyTests, agent, when);
    }

    /// <summary>
    /// Says that an agent's solvency has just been tested, and that it has taken the step into failure if it had to.
    /// R57 judges it as it is now, and not again at the close of this tick.
    /// </summary>
    /// <param name="agent">Who was tested.</param>
    /// <param name="offBooks">What the economy's measure of solvency adds to own funds; of either sign.</param>
    /// <exception cref="ArgumentException">The agent is not in this ledger.</exception>
    public void NoteSolvencyTest(Agent agent, Amount offBooks = default)
    {
        books.Directory.Require(agent);
        books.Notices.Add(new SolvencyNotice(agent, agent.State, agent.Status, offBooks));
    }

    internal bool IsFailure(Agent agent, string state) => Failures.ContainsKey((agent.Sector, state));

    /// <summary>
    /// Its free money, as far as each bank on the way can settle. Money that is kept with the debtor is not counted on.
    /// </summary>
    private static Amount MeansOf(Agent payer, Agent debtor)
    {
        Amount means = payer.FreeCash;
        for (Agent? bank = payer.Bank; bank?.MoneyAccount is not null; bank = bank.Bank)
        {
            means = Amount.Min(means, bank == debtor ? Amount.Zero : bank.FreeCash);
        }

        return Amount.Max(means, Amount.Zero);
    }
}
