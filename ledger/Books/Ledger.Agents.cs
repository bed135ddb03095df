namespace Crisis.Sfc;

/// <summary>A step in an agent's lifecycle.</summary>
/// <param name="Agent">Who moved.</param>
/// <param name="From">The state it left.</param>
/// <param name="To">The state it entered.</param>
/// <param name="Trigger">Why.</param>
/// <param name="Lifecycle">The state machine that it is a step of.</param>
public sealed record Transition(Agent Agent, string From, string To, string Trigger, string Lifecycle);

// Agents, their accounts and their states.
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

    /// <summary>The agent of this name, if any.</summary>
    public Agent? FindAgent(string name) => Directory.Find(name);

    /// <summary>Adds the central bank. It comes before the banks, which keep their reserves with it.</summary>
    public Agent AddCentralBank(string name) => AddAgent(name, Sector.CentralBank);

    /// <summary>Adds a bank, with reserves at the central bank if there is one.</summary>
    public Agent AddBank(string name) =>
        CentralBank is null ? AddAgent(name, Sector.Banks) : AddAgent(name, Sector.Banks, CentralBank);

    /// <summary>
    /// Adds an agent that holds no money and pays with its own liabilities, as the government of model SIM does.
    /// </summary>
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
    public Agent AddAgent(string name, Sector sector, Agent bank)
    {
        Directory.Require(bank);
        Agent agent = AddAgent(name, sector);
        agent.MoneyAccount = MoneyAccountWith(agent, bank);
        return agent;
    }

    /// <summary>Adds an agent that pays in a good.</summary>
    public Agent AddAgent(string name, Sector sector, Instrument commodityMoney)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            commodityMoney.Kind == InstrumentKind.CommodityMoney,
            true,
            nameof(commodityMoney)
        );
        Agent agent = AddAgent(name, sector);
        agent.MoneyAccount = Directory.Asset(agent, commodityMoney, null);
        return agent;
    }

    /// <summary>
    /// An agent's asset account, opened on first use. The issuer's side is its <see cref="Account.Mirror"/>.
    /// </summary>
    public Account AccountOf(Agent holder, Instrument instrument, Agent? issuer = null) =>
        Directory.Asset(holder, instrument, issuer);

    /// <summary>
    /// Lets an agent's money go below zero: by <paramref name="overdraft"/> for good, and by
    /// <paramref name="intraday"/> more until each tick closes.
    /// </summary>
    public void SetCreditLimits(Agent agent, Amount overdraft = default, Amount intraday = default)
    {
        Directory.Require(agent);
        ArgumentOutOfRangeException.ThrowIfNegative(overdraft.MinorUnits, nameof(overdraft));
        ArgumentOutOfRangeException.ThrowIfNegative(intraday.MinorUnits, nameof(intraday));
        Account account = agent.MoneyAccount
            ?? throw new ArgumentException(
                $"{agent} pays with its own liabilities and needs no credit.",
                nameof(agent)
            );
        Undo.Remember(account, account.Limits, static (changed, old) => changed.Limits = old);
        account.Limits = new CreditLimits(overdraft, intraday);
        if (intraday.IsPositive && Directory.Credited.Add(account))
        {
            Undo.Remember(Directory.Credited, account, static (credited, added) => credited.Remove(added));
        }
    }

    /// <summary>
    /// For an agent with several accounts: makes this the one that it pays from and is paid into. No money moves, and
    /// each keeps its own credit limits.
    /// </summary>
    public void UseAccount(Account money)
    {
        Directory.Require(money);
        Agent holder = money.Owner;
        if (money != holder.MoneyAccount)
        {
            RequireCustomer(holder);
            if (!money.IsMoneyHeld || money.FinalMoney != holder.FinalMoney)
            {
                throw new ArgumentException($"{money} does not hold the money that {holder} pays with.", nameof(money));
            }

            Undo.Remember(holder, holder.MoneyAccount, static (agent, old) => agent.MoneyAccount = old);
            holder.MoneyAccount = money;
        }
    }

    /// <summary>
    /// Moves an agent's money to another bank. Reserves and credit limits go with it, on top of any credit that it has
    /// drawn there.
    /// </summary>
    public Settlement MoveAccount(Agent customer, Agent bank) => MoveAccount(customer, bank, Flow.AccountMove);

    /// <summary>
    /// Records a step in an agent's lifecycle. Whether the step is allowed is for the caller's state machine to say;
    /// <paramref name="lifecycle"/> is its name, by default the agent's sector.
    /// </summary>
    public void ChangeState(
        Agent agent,
        string state,
        string trigger,
        AgentStatus status = AgentStatus.Active,
        string? lifecycle = null
    )
    {
        Directory.Require(agent);
        Undo.Append(
            transitions,
            new Transition(
                agent,
                agent.State,
                Names.Checked(state),
                Names.Checked(trigger),
                lifecycle ?? agent.Sector.Name
            )
        );
        Undo.Remember(this, (agent, agent.State, agent.Status, agent.ClosedAfterEntry), static (books, old) =>
            books.SetState(old.agent, old.State, old.Status, old.ClosedAfterEntry)
        );
        SetState(agent, state, status, EntryCount);
    }

    internal Settlement MoveAccount(Agent customer, Agent bank, Flow flow) =>
        Poster.Run(this, books => books.TryMove(customer, bank, flow));

    private static Account RequireCustomer(Agent customer) =>
        customer is { MoneyAccount: { } account, IssuesMoney: false }
            ? account
            : throw new ArgumentException(
                $"{customer} issues money itself, so its account cannot change.",
                nameof(customer)
            );

    /// <summary>The largest amount stands for no limit, and stays as it is.</summary>
    private static Amount Raised(Amount limit, Amount by) => limit + Amount.Min(by, new Amount(long.MaxValue) - limit);

    private Settlement TryMove(Agent customer, Agent bank, Flow flow)
    {
        Account from = RequireCustomer(customer);
        using Transaction move = Begin();
        Account to = MoneyAccountWith(customer, bank);
        Amount balance = to == from ? Amount.Zero : from.Balance;
        Undo.Remember(customer, from, static (agent, old) => agent.MoneyAccount = old);
        customer.MoneyAccount = to;
        Amount drawn = to == from ? Amount.Zero : Amount.Max(to.Reserved - to.Balance, Amount.Zero);
        Amount overdrawn = Amount.Min(drawn, to.Overdraft);
        SetCreditLimits(customer, Raised(from.Overdraft, overdrawn), Raised(from.IntradayCredit, drawn - overdrawn));
        Entry entry = Poster.Rent(flow);
        return move.CommitIf(
            (balance.IsPositive ? entry.Settle(from, to, balance) : entry.Settle(to, from, -balance)).TryPost()
        );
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

    private Account MoneyAccountWith(Agent holder, Agent issuer)
    {
        Instrument instrument = issuer.Sector.Role switch
        {
            Roles.Bank => Instrument.Deposits,
            Roles.CentralBank when holder.Is(Roles.Bank) => Instrument.Reserves,
            Roles.CentralBank when holder.Is(Roles.Government | Roles.OtherFinancial | Roles.ClearingPool) =>
                Instrument.PublicAccounts,
            _ => Instrument.Cash,
        };
        return Directory.Asset(holder, instrument, issuer);
    }
}
