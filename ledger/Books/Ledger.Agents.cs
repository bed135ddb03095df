namespace Crisis.Sfc;

// Agents and their states.
public sealed partial class Ledger
{
    private readonly List<Transition> transitions = [];

    /// <summary>Every agent, closed ones included, in the order added.</summary>
    public IReadOnlyList<Agent> Agents => Directory.Agents;

    /// <summary>The central bank, if there is one.</summary>
    public Agent? CentralBank { get; private set; }

    /// <summary>The lifecycle transitions of the open tick.</summary>
    public IReadOnlyList<Transition> Transitions => transitions;

    /// <summary>The agents whose status is closed.</summary>
    internal IndexSet Closed { get; } = new();

    /// <summary>The agent of exactly this name; null if there is none.</summary>
    public Agent? FindAgent(string name) => Directory.Find(name);

    /// <summary>Adds the central bank. It comes before the banks, which keep their reserves with it.</summary>
    /// <exception cref="ArgumentException">
    /// The name is taken or blank, has an outer space or holds a control character.
    /// </exception>
    /// <exception cref="InvalidOperationException">There is a central bank or a bank already.</exception>
    public Agent AddCentralBank(string name) => AddAgent(name, Sector.CentralBank);

    /// <summary>Adds a bank, with reserves at the central bank if there is one.</summary>
    /// <exception cref="ArgumentException">
    /// The name is taken or blank, has an outer space or holds a control character.
    /// </exception>
    public Agent AddBank(string name) =>
        CentralBank is null ? AddAgent(name, Sector.Banks) : AddAgent(name, Sector.Banks, CentralBank);

    /// <summary>
    /// Adds an agent that holds no money and pays with its own liabilities, as the government of model SIM does.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The name is taken or blank, has an outer space or holds a control character, or another sector has this one's
    /// name.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// It would be a central bank, and there is one or a bank already.
    /// </exception>
    public Agent AddAgent(string name, Sector sector)
    {
        if (sector.Role == Roles.CentralBank && Agents.Any(agent => agent.Is(Roles.Bank | Roles.CentralBank)))
        {
            throw new InvalidOperationException("A ledger has one central bank, added before any bank.");
        }

        Agent added = Directory.AddAgent(name, sector);
        if (added.Is(Roles.CentralBank))
        {
            Undo.Remember(this, CentralBank, static (books, old) => books.CentralBank = old);
            CentralBank = added;
        }

        return added;
    }

    /// <summary>
    /// Adds an agent that pays from an account with <paramref name="bank"/>: a bank, the central bank, or a government
    /// that issues cash.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The bank is not in this ledger. Or the name is taken or blank, has an outer space or holds a control character,
    /// or another sector has this one's name.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// It would be a central bank, and there is one or a bank already.
    /// </exception>
    public Agent AddAgent(string name, Sector sector, Agent bank)
    {
        Directory.Require(bank);
        Agent agent = AddAgent(name, sector);
        agent.MoneyAccount = MoneyAccountWith(agent, bank);
        return agent;
    }

    /// <summary>Adds an agent that pays in a good, of kind <see cref="InstrumentKind.CommodityMoney"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The instrument is of another kind.</exception>
    /// <exception cref="ArgumentException">
    /// The name is taken or blank, has an outer space or holds a control character, or another sector or instrument has
    /// this one's name.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// It would be a central bank, and there is one or a bank already.
    /// </exception>
    public Agent AddAgent(string name, Sector sector, Instrument commodityMoney)
    {
        bool isCommodityMoney = commodityMoney.Kind == InstrumentKind.CommodityMoney;
        ArgumentOutOfRangeException.ThrowIfNotEqual(isCommodityMoney, other: true, nameof(commodityMoney));
        Agent agent = AddAgent(name, sector);
        agent.MoneyAccount = Directory.Asset(agent, commodityMoney, issuer: null);
        return agent;
    }

    /// <summary>
    /// Records a step in an agent's lifecycle. Whether the step is allowed is for the caller's state machine to say.
    /// </summary>
    /// <param name="agent">Who moves.</param>
    /// <param name="state">The name of the state that it enters.</param>
    /// <param name="trigger">The name of the event.</param>
    /// <param name="status">What that state means for the rules.</param>
    /// <param name="lifecycle">The state machine's name; by default that of the agent's sector.</param>
    /// <exception cref="ArgumentException">
    /// The agent is not in this ledger, or the state or trigger is blank, has an outer space or holds a control
    /// character.
    /// </exception>
    public void ChangeState(
        Agent agent,
        string state,
        string trigger,
        AgentStatus status = AgentStatus.Active,
        string? lifecycle = null
    )
    {
        Directory.Require(agent);
        lifecycle ??= agent.Sector.Name;
        var step = new Transition(agent, agent.State, Names.Checked(state), Names.Checked(trigger), lifecycle);
        Undo.Append(transitions, step);
        Undo.Remember(this, (agent, agent.State, agent.Status, agent.ClosedAfterEntry), static (books, old) =>
            books.SetState(old.agent, old.State, old.Status, old.ClosedAfterEntry)
        );
        SetState(agent, state, status, EntryCount);
    }

    private void SetState(Agent agent, string state, AgentStatus status, long afterEntry)
    {
        agent.State = state;
        agent.Status = status;
        agent.ClosedAfterEntry = afterEntry;
        if (status == AgentStatus.Closed)
        {
            Closed.Add(agent.Id);
        }
        else
        {
            Closed.Remove(agent.Id);
        }
    }
}
