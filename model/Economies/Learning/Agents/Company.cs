using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// A firm or bank, with the entrepreneur who owns it and consumes its dividends. After a default, households pay for
/// its successor.
/// </summary>
internal abstract class Company(
    World world,
    AgentContext me,
    Sector sector,
    TurnoverLifecycle states,
    RealParameter capital,
    IntegerParameter delay
) : IActor
{
    private static readonly Sector Owners = new("owners", Roles.Household);

    private long opensAt;

    public Agent Agent { get; } = world.Books.AddAgent(me.Name, sector, World.Goods);

    public Agent Owner { get; } = world.Books.AddAgent($"{me.Name}-owner", Owners, World.Goods);

    public Mind Mind { get; } = new(me.Index);

    public bool IsOpen { get; private set; } = true;

    /// <summary>What households have paid in for its successor so far.</summary>
    public Amount InEscrow { get; set; }

    /// <summary>What a new one starts with; at least a minor unit.</summary>
    public Amount OpeningCapital => world.Quote(me[capital] * world.Wage);

    /// <summary>What households are asked for in this period: an equal part of what is still missing.</summary>
    public Amount Subscription =>
        IsOpen
            ? Amount.Zero
            : new Amount(Math.Max((OpeningCapital - InEscrow).MinorUnits, 0) / Math.Max(opensAt - Books.Tick, 1));

    protected World World => world;

    protected Ledger Books => world.Books;

    protected AgentContext Me => me;

    public void ReenterIfDue()
    {
        if (!IsOpen && Books.Tick >= opensAt && InEscrow.IsPositive)
        {
            Books.Pay(world.Escrow, Agent, InEscrow, Flow.CapitalTransfer).OrThrow();
            states.Reenter(Agent);
            IsOpen = true;
            InEscrow = Amount.Zero;
            StartAfresh();
        }
    }

    /// <summary>
    /// The owner consumes the period's dividends together, since utility is of a whole period's consumption.
    /// </summary>
    public void FeedOwner() => world.Consume(Owner, Mind);

    protected void PayDividend(Amount dividend) => Books.Pay(Agent, Owner, dividend, Flow.Dividends).OrThrow();

    protected virtual void StartAfresh() { }

    /// <summary>After a missed payment: turns its assets into goods, and shares them out.</summary>
    protected void Default(
        Action liquidate,
        Hierarchy creditors,
        Func<Claim, int> rank,
        Sharing sharing = Sharing.ProRata
    )
    {
        states.Fail(Agent, isIlliquid: true);
        liquidate();
        states.Close(states.FileClaims(Agent, ResolutionTerms.WindUp(creditors), rank, sharing), Owner);
        FeedOwner();
        Mind.End();
        (IsOpen, opensAt) = (false, (long)Books.Tick + me[delay]);
        world.Statistics.NoteFailure(Agent);
    }
}
