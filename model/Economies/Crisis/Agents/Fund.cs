using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A mutual fund (4.5). Its units are always restated to its assets, so it has no equity and cannot fail.</summary>
internal sealed class Fund(World world, Agent agent, Instrument units, int listings)
{
    private readonly Random random = world.Context.NewStream(agent.Name);
    private readonly List<Stake> requests = [];
    private Reservation? withdrawalMoney;

    public Agent Agent => agent;

    public Security Units { get; } = world.Books.Securities.Add(agent, units, Price.Par);

    public Portfolio Portfolio { get; } = new(listings);

    public Amount PortfolioSize { get; private set; }

    public Amount Assets => agent.Assets.Sum(asset => asset.Balance);

    public void Reprice() => world.Books.Securities.Restate(Units, Assets, random);

    /// <summary>Contributions are paid at once; withdrawals wait until the share market has cleared (4.5.3).</summary>
    public void Deal()
    {
        Reprice();
        requests.Clear();
        Amount target = world.Money(P.Households.FundTarget);
        (double withdrawalRate, double contributionRate) = (world.Parameters[P.Households.Withdrawal], world.Parameters[P.Households.Contribution]);
        foreach (Holding savings in Units.Holdings)
        {
            Amount flow = HouseholdRules.FundFlow(savings.Value, target, savings.Holder.FreeCash, withdrawalRate, contributionRate);
            if (flow.IsPositive)
            {
                world.BankStates.Observe(world.Books.Securities.Trade(Units, agent, savings.Holder, new Quantity(flow.MinorUnits), flow));
            }
            else if (!flow.IsZero)
            {
                requests.Add(new Stake(savings.Holder, -flow.MinorUnits));
            }
        }

        var requested = new Amount(requests.Sum(request => request.Weight));
        withdrawalMoney = world.Books.Reservations.Reserve(agent, Amount.Min(requested, agent.FreeCash), "withdrawals");
        PortfolioSize = Assets - requested;
    }

    public void PayWithdrawals()
    {
        withdrawalMoney?.Dispose();
        Reprice();

        // Prices may have fallen since the request.
        Stake[] due = [.. requests.Select(request => request with { Weight = Math.Min(request.Weight, Units.UnitsOf(request.Agent).MinorUnits) })];
        Amount payable = Amount.Min(new Amount(due.Sum(request => request.Weight)), agent.FreeCash);
        foreach ((Stake request, Amount payout) in due.Zip(ProRata.Split(payable, due, random)))
        {
            world.BankStates.Observe(world.Books.Securities.Trade(Units, request.Agent, agent, new Quantity(payout.MinorUnits), payout));
        }
    }
}
