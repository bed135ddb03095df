namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A mutual fund (4.5). Its units are always restated to its assets, so it has no equity and cannot fail.
/// </summary>
internal sealed class Fund(World world, Agent agent, AgentContext me, Instrument units, int listings) : IActor
{
    private readonly Random random = me.Random;
    private readonly List<Stake> requests = [];
    private Reservation? withdrawalMoney;

    public Agent Agent => agent;

    public AgentContext Me => me;

    public List<Household> Members { get; } = [];

    public Security Units { get; } = world.Books.Securities.Add(agent, units, Price.Par);

    /// <summary>Shares, then gilts, then bank bonds.</summary>
    public Portfolio Portfolio { get; } = new(listings, 2, world.Decider(PortfolioRules.Funds, me));

    /// <summary>The withdrawals that it could not pay in this tick.</summary>
    public Amount Arrears { get; private set; }

    public Amount PortfolioSize { get; private set; }

    public Amount Assets => agent.TotalAssets;

    public void Reprice() => world.Books.Securities.Restate(Units, Assets, random);

    /// <summary>Contributions are paid at once; withdrawals wait until the share market has cleared (4.5.3).</summary>
    public void Deal()
    {
        Reprice();
        requests.Clear();
        foreach (Household member in Members)
        {
            Amount flow = member.FundFlow();
            if (flow.IsPositive)
            {
                world.BankStates.Observe(
                    world.Books.Securities.Trade(Units, agent, member.Agent, new Quantity(flow.MinorUnits), flow)
                );
            }
            else if (!flow.IsZero)
            {
                requests.Add(new Stake(member.Agent, -flow.MinorUnits));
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
        Stake[] due =
        [
            .. requests.Select(request =>
                request with
                {
                    Weight = Math.Min(request.Weight, Units.UnitsOf(request.Agent).MinorUnits),
                }
            ),
        ];
        Amount payable = Amount.Min(new Amount(due.Sum(request => request.Weight)), agent.FreeCash);
        Arrears = new Amount(due.Sum(request => request.Weight)) - payable;
        foreach ((Stake request, Amount payout) in due.Zip(ProRata.Split(payable, due, random)))
        {
            world.BankStates.Observe(
                world.Books.Securities.Trade(Units, request.Agent, agent, new Quantity(payout.MinorUnits), payout)
            );
        }
    }
}
