using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A commercial bank (section 5), which spreads a levered portfolio over shares and loans to firms.</summary>
internal sealed class Bank(World world, Agent agent, AgentContext me, int listingCount) : IActor
{
    private readonly Decider<BankView, double> leverageRule = world.Decider(BankRules.Leverage, me);
    private Amount? ownFundsAtLastDecision;

    public Agent Agent => agent;

    public AgentContext Me => me;

    public Listing Listing { get; } = new(world, agent, me[P.Banks.ShareValue]);

    /// <summary>A weight for each listing, and then one for loans.</summary>
    public Portfolio Portfolio { get; } = new(shares: listingCount, others: 1, world.Decider(PortfolioRules.Banks, me));

    /// <summary>Its target, as a multiple of the own funds that it levers.</summary>
    public double Leverage { get; private set; }

    /// <summary>What it wants to hold in shares and loans together.</summary>
    public Amount PortfolioSize { get; private set; }

    /// <summary>
    /// What it can still lend: its portfolio times the weight of loans (5.8.2). Gilts from earlier ticks count against
    /// it.
    /// </summary>
    public double LoanTarget
    {
        get
        {
            double wanted = world.Number(PortfolioSize) * LoanWeight;
            double giltsHeld = world.Number(agent.Holds(Debts.Gilts));
            return Math.Max(wanted - giltsHeld, 0);
        }
    }

    private double LoanWeight => Portfolio[listingCount];

    private Amount EquityTarget => world.Money(me[P.Banks.EquityTarget]);

    /// <summary>
    /// Leverage times own funds (5.4). As in the original program, it levers no more than its target.
    /// </summary>
    public void SetPortfolioSize(double[] shareReturns)
    {
        Amount ownFunds = agent.OwnFunds;
        Amount levered = Amount.Min(Amount.Max(ownFunds, Amount.Zero), EquityTarget);
        Amount retained = ownFunds - (ownFundsAtLastDecision ?? ownFunds);
        var view = new BankView(
            Equity: world.Number(levered),
            Assets: world.Number(agent.TotalAssets),
            Profit: world.Number(retained + Listing.LastDividend),
            Portfolio.Weights,
            shareReturns
        );

        Leverage = Math.Max(leverageRule.Decide(view), 0);
        PortfolioSize = levered.Times(Leverage);
        ownFundsAtLastDecision = ownFunds;
    }

    /// <summary>
    /// The share of its loan target that it offers at a rate. The manual has supply fixed (5.8.2) or rising with the
    /// rate (4.4.6.2.2); the power curve follows the original program.
    /// </summary>
    public Func<double, double> Willingness()
    {
        double reference = me[P.Banks.ReferenceRate];
        double exponent = me[P.Banks.SupplyExponent];
        return rate => Math.Pow(Math.Min(rate / reference, 1), exponent);
    }

    /// <summary>A bank that misses a payment still owes it, and is resolved at the tick's end.</summary>
    public void Repay(Instrument instrument)
    {
        foreach (Loan loan in world.Books.DueFrom(agent, instrument))
        {
            Settlement instalment = world.Books.Loans.PayInstalment(loan);
            if (!world.BankStates.Observe(instalment))
            {
                world.Books.Loans.Capitalise(loan);
            }
        }
    }

    /// <summary>
    /// Its own funds above its target. The manual gives no rule for this, and the limit to its reserves is our reading.
    /// </summary>
    public Amount DecideDividend()
    {
        Amount excess = agent.OwnFunds - EquityTarget;
        Amount payable = me[P.Banks.BorrowForDividends] ? excess : Amount.Min(excess, agent.FreeCash);
        return Amount.Max(payable, Amount.Zero);
    }
}
