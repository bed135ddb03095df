using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// A firm or bank, with the entrepreneur who owns it and consumes its dividends (sections "Firms" and "Banks"). After a
/// default, households pay for its successor.
/// </summary>
/// <param name="world">The economy.</param>
/// <param name="me">Its name, parameters and random numbers.</param>
/// <param name="sector">That of its kind.</param>
/// <param name="states">The lifecycle of its kind.</param>
/// <param name="capital">The goods that a new one starts with, in reference wages.</param>
/// <param name="delay">The periods from a default to the successor's opening.</param>
internal abstract class Company(
    World world,
    AgentContext me,
    Sector sector,
    TurnoverLifecycle states,
    RealParameter capital,
    IntegerParameter delay
) : IActor
{
    // The ranks of claims on a failed company.
    protected const int Senior = 0;
    protected const int Junior = 1;

    private static readonly Sector Owners = new("owners", Roles.Household);

    // While it is closed, the tick from which its successor may open.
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
    public Amount Subscription
    {
        get
        {
            if (IsOpen)
            {
                return Amount.Zero;
            }

            Amount missing = Amount.Max(OpeningCapital - InEscrow, Amount.Zero);
            long periodsLeft = Math.Max(opensAt - Books.Tick, 1);
            return new Amount(missing.MinorUnits / periodsLeft);
        }
    }

    protected World World => world;

    protected Ledger Books => world.Books;

    protected AgentContext Me => me;

    /// <summary>After its delay, the successor opens with whatever has been paid in, if that is anything.</summary>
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

    /// <summary>Forgets whatever a successor should not inherit.</summary>
    protected virtual void StartAfresh() { }

    /// <summary>Turns all that it owns into goods, once it has failed.</summary>
    protected abstract void LiquidateAssets();

    /// <summary>After a missed payment: turns its assets into goods, shares them out, and closes.</summary>
    /// <param name="creditors">The order of its debts, as declared for the verifier to check.</param>
    /// <param name="rank">The same order, as carried out: <see cref="Senior"/> or <see cref="Junior"/>.</param>
    /// <param name="sharing">How the claims of one rank share a shortfall.</param>
    protected void Default(Hierarchy creditors, Func<Claim, int> rank, Sharing sharing)
    {
        states.Fail(Agent, isIlliquid: true);
        LiquidateAssets();
        Resolution resolution = states.FileClaims(Agent, ResolutionTerms.WindUp(creditors), rank, sharing);
        states.Close(resolution, Owner);
        FeedOwner();
        Mind.End();
        IsOpen = false;
        opensAt = (long)Books.Tick + me[delay];
        world.Statistics.NoteFailure(Agent);
    }
}
