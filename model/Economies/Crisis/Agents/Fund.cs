namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A mutual fund (4.5). Its units are always restated to its assets, so it has no equity and cannot fail. That they
/// stay at par while their number changes is our choice.
/// </summary>
internal sealed class Fund(World world, Agent agent, AgentContext me, Instrument units, int listingCount) : IActor
{
    private readonly Random rounding = me.Random;

    // The weight of each is the sum that a member has asked back, in minor units.
    private readonly List<Stake> requests = [];
    private Reservation? withdrawalMoney;

    public Agent Agent => agent;

    public AgentContext Me => me;

    public List<Household> Members { get; } = [];

    public Security Units { get; } = world.Books.Securities.Add(agent, units, Price.Par);

    /// <summary>A weight for each listing, then one for gilts and one for bank bonds.</summary>
    public Portfolio Portfolio { get; } = new(shares: listingCount, others: 2, world.Decider(PortfolioRules.Funds, me));

    public double GiltWeight => Portfolio[listingCount];

    public double BondWeight => Portfolio[listingCount + 1];

    /// <summary>The withdrawals that it could not pay in this tick.</summary>
    public Amount Arrears { get; private set; }

    /// <summary>What it means to invest: its assets, less what members have asked back.</summary>
    public Amount PortfolioSize { get; private set; }

    public Amount Assets => agent.TotalAssets;

    private Ledger Books => world.Books;

    public void Reprice() => Books.Securities.Restate(Units, Assets, rounding);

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
                TradeUnits(seller: agent, buyer: member.Agent, flow);
            }
            else if (!flow.IsZero)
            {
                requests.Add(new Stake(member.Agent, -flow.MinorUnits));
            }
        }

        Amount requested = TotalOf(requests);
        withdrawalMoney = Books.Reservations.Reserve(agent, Amount.Min(requested, agent.FreeCash), "withdrawals");
        PortfolioSize = Assets - requested;
    }

    /// <summary>If its cash is short, all who asked get the same share of their request (4.5.3).</summary>
    public void PayWithdrawals()
    {
        withdrawalMoney?.Dispose();
        Reprice();

        Stake[] claims = [.. requests.Select(LimitedToHolding)];
        Amount due = TotalOf(claims);
        Amount payable = Amount.Min(due, agent.FreeCash);
        Arrears = due - payable;

        Amount[] payouts = ProRata.Split(payable, claims, rounding);
        foreach ((Stake claim, Amount payout) in claims.Zip(payouts))
        {
            TradeUnits(seller: claim.Agent, buyer: agent, payout);
        }
    }

    private static Amount TotalOf(IEnumerable<Stake> claims) => new(claims.Sum(claim => claim.Weight));

    /// <summary>Prices may have fallen since the request, and left the member less than it asked for.</summary>
    private Stake LimitedToHolding(Stake request)
    {
        long held = Units.UnitsOf(request.Agent).MinorUnits;
        return new Stake(request.Agent, Math.Min(request.Weight, held));
    }

    private void TradeUnits(Agent seller, Agent buyer, Amount value)
    {
        Settlement trade = Books.Securities.Trade(Units, seller, buyer, Quantity.AtPar(value), value);
        world.BankStates.Observe(trade);
    }
}
