using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// What firms, banks, funds and dealers have in common: households own them, they are taxed, and they fail and are
/// founded again (sections 4.2.2 and 5.3.7).
/// </summary>
internal abstract class Company(World world, AgentContext me, Agent agent, TurnoverLifecycle states) : IActor
{
    private static readonly Instrument TaxArrears = new("tax-arrears", InstrumentKind.Claim);

    private readonly Account taxOwed = world.Books.AccountOf(world.Government.Agent, TaxArrears, agent);
    private Amount lossCarried;
    private int reentryTick;

    public Agent Agent => agent;

    public AgentContext Me => me;

    public Security Shares { get; } = world.Books.Securities.Add(agent, Instrument.Shares, Price.Par);

    public bool IsOpen { get; private set; } = true;

    /// <summary>Its equity by the measure of solvency in force: the ledger's or the listing's.</summary>
    public Amount Equity => agent.OwnFunds + OffBooks;

    /// <summary>What the measure of solvency in force adds to its own funds.</summary>
    public Amount OffBooks => World.UsesAuthorsEquity ? World.Money(MemoAssets - MemoDebts) : Amount.Zero;

    /// <summary>Its assets by the measure of solvency in force, in units of the currency.</summary>
    public double Assets => World.Number(agent.TotalAssets) + (World.UsesAuthorsEquity ? MemoAssets : 0);

    /// <summary>Its debt over its equity.</summary>
    public double Gearing
    {
        get
        {
            double equity = World.Number(Equity);
            return Basel.Gearing(debt: Assets - equity, equity);
        }
    }

    protected World World => world;

    protected Ledger Books => world.Books;

    protected TurnoverLifecycle States => states;

    /// <summary>What the listing counts as assets beyond the ledger's.</summary>
    protected virtual double MemoAssets => 0;

    /// <summary>What the listing counts as debts beyond the ledger's.</summary>
    protected virtual double MemoDebts => 0;

    /// <summary>Its own funds when the year opened, with any capital put in since.</summary>
    protected Amount Capital { get; set; }

    /// <summary>What each founder of its successor pays in. Funds and dealers follow the banks in this.</summary>
    protected virtual RealParameter Subscription => P.Banks.Subscription;

    /// <summary>The ticks until the next attempt to found it, when no household could pay in.</summary>
    protected virtual int RetryDelay => me[P.Banks.EntryDelay];

    protected IEnumerable<Holding> Shareholdings => Shares.Holdings.Where(holding => holding.Units.IsPositive);

    /// <summary>Sells an owner new shares, one for each minor unit of money.</summary>
    public void Subscribe(Agent owner, Amount amount)
    {
        Books.Securities.Trade(Shares, agent, owner, Quantity.AtPar(amount), amount).OrThrow();
        Capital += amount;
    }

    /// <summary>
    /// Founds a closed company again once its time has come (section 4.2.9). As in the listing, every household that
    /// can afford the subscription pays it.
    /// </summary>
    public void ReenterIfDue()
    {
        if (IsOpen || Books.Tick < reentryTick)
        {
            return;
        }

        Amount stake = world.Quote(me[Subscription]);
        List<Household> founders = world.Households.FindAll(household => household.Agent.Cash >= stake);
        if (founders.Count == 0)
        {
            reentryTick = Books.Tick + RetryDelay;
            return;
        }

        IsOpen = true;
        Shares.Mark(Price.Par);
        founders.ForEach(founder => Subscribe(founder.Agent, stake));
        states.Reenter(agent);
        StartAfresh();
    }

    /// <summary>Owners carry their shares at book equity. This is our choice: the listing never values them.</summary>
    public void MarkShares()
    {
        if (Shares.Outstanding.IsPositive)
        {
            Amount bookEquity = Amount.Max(agent.OwnFunds, Amount.Zero);
            Shares.Mark(new Price(bookEquity, Shares.Outstanding));
        }
    }

    /// <summary>
    /// The ticks from its closure to its successor's founding. By default that is 24 to 60 at random, which is about
    /// the listing's range.
    /// </summary>
    protected virtual int NextEntryDelay()
    {
        int leastDelay = me[P.Banks.EntryDelay];
        int mostExtra = 3 * leastDelay / 2;
        return leastDelay + me.Random.Next(mostExtra + 1);
    }

    /// <summary>Called when it has just been founded again.</summary>
    protected virtual void StartAfresh() { }

    /// <summary>
    /// Pays the tax of a lender or a fund, and returns the profit after tax. By our choice that profit is the year's
    /// rise in its own funds, so that loan losses and holding gains count.
    /// </summary>
    /// <param name="available">The most that it can pay now.</param>
    protected Amount PayTaxOnOwnFunds(Amount available)
    {
        double rate = me[P.Government.CorporateTax];
        Books.Terms.DeclarePayout(agent, Flow.IncomeTax, rate, keepOwnFunds: Capital + lossCarried);
        return PayTax(agent.OwnFunds - Capital, available);
    }

    /// <summary>
    /// Books the year's tax (equation 4.23), pays what it can of it and of any arrears, and returns the profit after
    /// tax. Losses carried forward reduce the tax, which is our choice.
    /// </summary>
    /// <param name="profit">The year's profit before tax.</param>
    /// <param name="available">The most that it can pay now.</param>
    protected Amount PayTax(Amount profit, Amount available)
    {
        Amount taxable = Amount.Max(profit - lossCarried, Amount.Zero);
        Amount tax = taxable.Times(me[P.Government.CorporateTax]);
        lossCarried = Amount.Max(lossCarried - profit, Amount.Zero);

        Books.Claims.Accrue(taxOwed, tax, Flow.IncomeTax);
        world.Government.Face(agent);
        Books.Claims.Repay(taxOwed, Amount.Min(taxOwed.Balance, available)).OrThrow();
        return profit - tax;
    }

    /// <summary>
    /// Shares a dividend among its owners, and returns what it paid, which is nothing if it has none.
    /// </summary>
    protected Amount PayDividend(Amount dividend)
    {
        if (!dividend.IsPositive || Shares.Outstanding.IsZero)
        {
            return Amount.Zero;
        }

        Books.Terms.DeclareDividend(Shares);
        Stake[] owners = [.. Shareholdings.Select(holding => new Stake(holding.Holder, holding.Units.MinorUnits))];
        Amount[] parts = ProRata.Split(dividend, owners, me.Random);
        double taxRate = me[P.Government.DividendTax];
        foreach ((Stake owner, Amount gross) in owners.Zip(parts))
        {
            Amount net = world.Government.PayWithholding(agent, owner.Agent, gross, Flow.Dividends, taxRate);
            world.Households[owner.Agent].NotePropertyIncome(net);
        }

        return dividend;
    }

    /// <summary>
    /// Files the claims, once its assets are money. The government is paid into its account at the central bank.
    /// </summary>
    /// <param name="terms">
    /// What the verifier holds the outcome to. They state the order of creditors apart from <paramref name="rank"/>, so
    /// that a slip in either shows.
    /// </param>
    /// <param name="rank">A claim's place in the order of payment, from 0 for the most senior.</param>
    protected Resolution FileClaims(ResolutionTerms terms, Func<Claim, int> rank)
    {
        world.Government.Face(world.CentralBank.Agent);
        return states.FileClaims(agent, terms, rank);
    }

    /// <summary>Pays the claims as far as its money goes, and lies dormant until it is founded again.</summary>
    /// <param name="record">From <see cref="FileClaims"/>.</param>
    /// <param name="newBank">For a bank, where each customer goes.</param>
    protected void Close(Resolution record, Func<Agent, Agent>? newBank = null)
    {
        states.Close(record, world.Government.Agent, newBank);
        IsOpen = false;
        reentryTick = Books.Tick + NextEntryDelay();
        lossCarried = Amount.Zero;
        Capital = Amount.Zero;
        world.Statistics.NoteFailure(record);
    }
}
