using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A commercial bank, which spreads a levered portfolio over shares and, in the last place, loans.</summary>
internal sealed class Bank(World world, Agent agent, AgentContext me, int listings) : IActor
{
    private readonly Decider<BankView, double> leverageRule = world.Decider(BankRules.Leverage, me);
    private Amount? ownFundsBefore;

    public Agent Agent => agent;

    public AgentContext Me => me;

    public Listing Listing { get; } = new(world, agent, me[P.Banks.ShareValue]);

    public Portfolio Portfolio { get; } = new(listings, 1, world.Decider(PortfolioRules.Banks, me));

    public double Leverage { get; private set; }

    public Amount PortfolioSize { get; private set; }

    /// <summary>What it can still lend: gilts from earlier ticks count against it.</summary>
    public double LoanTarget =>
        Math.Max((world.Number(PortfolioSize) * Portfolio[listings]) - world.Number(agent.Holds(Debts.Gilts)), 0);

    public void SetPortfolioSize(double[] shareReturns)
    {
        Amount equity = Amount.Min(Amount.Max(agent.OwnFunds, Amount.Zero), world.Money(me[P.Banks.EquityTarget]));
        Amount profit = agent.OwnFunds - (ownFundsBefore ?? agent.OwnFunds) + Listing.LastDividend;
        double assets = world.Number(agent.TotalAssets);
        Leverage = Math.Max(
            leverageRule.Decide(
                new BankView(world.Number(equity), assets, world.Number(profit), Portfolio.Weights, shareReturns)
            ),
            0
        );
        PortfolioSize = equity.Times(Leverage);
        ownFundsBefore = agent.OwnFunds;
    }

    /// <summary>The share of its loan target that it offers at a rate.</summary>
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
            if (!world.BankStates.Observe(world.Books.Loans.PayInstalment(loan)))
            {
                world.Books.Loans.Capitalise(loan);
            }
        }
    }

    public Amount DecideDividend()
    {
        Amount excess = agent.OwnFunds - world.Money(me[P.Banks.EquityTarget]);
        return Amount.Max(me[P.Banks.BorrowForDividends] ? excess : Amount.Min(excess, agent.FreeCash), Amount.Zero);
    }
}
