using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// What firms, banks, funds and dealers have in common: households own them, they are taxed, and they fail and are
/// founded again.
/// </summary>
internal abstract class Company(World world, AgentContext me, Agent agent, TurnoverLifecycle states) : IActor
{
    private static readonly Instrument TaxArrears = new("tax-arrears", InstrumentKind.Claim);

    private readonly Account arrears = world.Books.AccountOf(world.Government.Agent, TaxArrears, agent);
    private Amount lossCarried;
    private int returnsAt;

    public Agent Agent => agent;

    public AgentContext Me => me;

    public Security Shares { get; } = world.Books.Securities.Add(agent, Instrument.Shares, Price.Par);

    public bool IsOpen { get; private set; } = true;

    /// <summary>By the measure of solvency in force.</summary>
    public Amount Equity => agent.OwnFunds + OffBooks;

    /// <summary>What that measure adds to its own funds.</summary>
    public Amount OffBooks => World.UsesAuthorsEquity ? World.Money(MemoAssets - MemoDebts) : Amount.Zero;

    /// <summary>By that measure too.</summary>
    public double Assets => World.Number(agent.TotalAssets) + (World.UsesAuthorsEquity ? MemoAssets : 0);

    public double Gearing => Basel.Gearing(Assets - World.Number(Equity), World.Number(Equity));

    protected World World => world;

    protected Ledger Books => world.Books;

    protected TurnoverLifecycle States => states;

    /// <summary>What the listing counts as assets beyond the ledger's.</summary>
    protected virtual double MemoAssets => 0;

    /// <summary>What it counts as debts.</summary>
    protected virtual double MemoDebts => 0;

    /// <summary>Its own funds when the year opened, with any capital put in since.</summary>
    protected Amount Capital { get; set; }

    protected virtual RealParameter Subscription => P.Banks.Subscription;

    /// <summary>The ticks that it waits before it is founded, or before it tries again.</summary>
    protected virtual int Delay(bool isRetry) =>
        me[P.Banks.EntryDelay] + (isRetry ? 0 : me.Random.Next(1 + (3 * me[P.Banks.EntryDelay] / 2)));

    /// <summary>One share for each minor unit.</summary>
    public void Subscribe(Agent owner, Amount amount)
    {
        Books.Securities.Trade(Shares, agent, owner, Quantity.AtPar(amount), amount).OrThrow();
        Capital += amount;
    }

    public void ReenterIfDue()
    {
        if (IsOpen || Books.Tick < returnsAt)
        {
            return;
        }

        Amount stake = world.Quote(me[Subscription]);
        List<Household> founders = world.Households.FindAll(household => household.Agent.Cash >= stake);
        returnsAt = Books.Tick + Delay(isRetry: true);
        IsOpen = founders.Count > 0;
        if (IsOpen)
        {
            Shares.Mark(Price.Par);
            founders.ForEach(founder => Subscribe(founder.Agent, stake));
            states.Reenter(agent);
            StartAfresh();
        }
    }

    /// <summary>Owners carry their shares at book equity.</summary>
    public void MarkShares()
    {
        if (Shares.Outstanding.IsPositive)
        {
            Shares.Mark(new Price(Amount.Max(agent.OwnFunds, Amount.Zero), Shares.Outstanding));
        }
    }

    protected virtual void StartAfresh() { }

    /// <summary>
    /// For a lender or a fund, whose profit is the year's rise in its own funds. Returns the profit after tax.
    /// </summary>
    protected Amount PayTaxOnOwnFunds(Amount money)
    {
        Books.Terms.DeclarePayout(
            agent,
            Flow.IncomeTax,
            me[P.Government.CorporateTax],
            keepOwnFunds: Capital + lossCarried
        );
        return PayTax(agent.OwnFunds - Capital, money);
    }

    /// <summary>
    /// Books the year's tax, pays what it can of it and of any arrears, and returns the profit after tax.
    /// </summary>
    protected Amount PayTax(Amount profit, Amount money)
    {
        Amount tax = Amount.Max(profit - lossCarried, Amount.Zero).Times(me[P.Government.CorporateTax]);
        lossCarried = Amount.Max(lossCarried - profit, Amount.Zero);
        Books.Claims.Accrue(arrears, tax, Flow.IncomeTax);
        world.Government.Face(agent);
        Books.Claims.Repay(arrears, Amount.Min(arrears.Balance, money)).OrThrow();
        return profit - tax;
    }

    /// <summary>Returns what it paid, which is nothing if it has no owners.</summary>
    protected Amount PayDividend(Amount dividend)
    {
        if (!dividend.IsPositive || Shares.Outstanding.IsZero)
        {
            return Amount.Zero;
        }

        Books.Terms.DeclareDividend(Shares);
        Stake[] owners =
        [
            .. Shares
                .Holdings.Where(holding => holding.Units.IsPositive)
                .Select(holding => new Stake(holding.Holder, holding.Units.MinorUnits)),
        ];
        foreach ((Stake owner, Amount gross) in owners.Zip(ProRata.Split(dividend, owners, me.Random)))
        {
            world
                .Households[owner.Agent]
                .Earn(
                    world.Government.PayWithholding(
                        agent,
                        owner.Agent,
                        gross,
                        Flow.Dividends,
                        me[P.Government.DividendTax]
                    )
                );
        }

        return dividend;
    }

    /// <summary>
    /// Files the claims, once its assets are money. The government is paid into its account at the central bank.
    /// </summary>
    protected Resolution FileClaims(ResolutionTerms terms, Func<Claim, int> rank)
    {
        world.Government.Face(world.CentralBank.Agent);
        return states.FileClaims(agent, terms, rank);
    }

    protected void Close(Resolution record, Func<Agent, Agent>? newBank = null)
    {
        states.Close(record, world.Government.Agent, newBank);
        (IsOpen, returnsAt, lossCarried, Capital) = (
            false,
            Books.Tick + Delay(isRetry: false),
            Amount.Zero,
            Amount.Zero
        );
        world.Statistics.NoteFailure(record);
    }
}
