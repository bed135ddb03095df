using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A commercial bank with constant leverage, which spreads its portfolio over shares and, in the last place, loans.</summary>
internal sealed class Bank(World world, Agent agent, int listings)
{
    public Agent Agent => agent;

    public Listing Listing { get; } = new(world, agent, P.Banks.ShareValue);

    public Portfolio Portfolio { get; } = new(listings + 1);

    public Amount PortfolioSize { get; private set; }

    public double LoanTarget => world.Number(PortfolioSize) * Portfolio[listings];

    public void SetPortfolioSize() =>
        PortfolioSize = Amount.Min(Amount.Max(agent.OwnFunds, Amount.Zero), world.Money(P.Banks.EquityTarget)).Times(world.Parameters[P.Banks.Leverage]);

    /// <summary>One entry for each depositor, and no reserves move.</summary>
    public void PayDepositInterest()
    {
        double rate = world.Parameters[P.Banks.DepositRate];
        foreach (Account deposit in rate > 0 ? agent.Liabilities.Where(owed => owed.Instrument == Instrument.Deposits) : [])
        {
            world.Books.Pay(agent, deposit.Counterparty!, deposit.Balance.Times(rate), Flow.DepositInterest).OrThrow();
        }
    }

    public Amount DecideDividend() => Amount.Max(Amount.Min(agent.OwnFunds - world.Money(P.Banks.EquityTarget), agent.FreeCash), Amount.Zero);
}
