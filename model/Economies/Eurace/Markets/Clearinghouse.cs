using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Section 4.4: it issues the index, which owns every firm and bank, and runs its market. Dividends wait in its deposit
/// until the month opens, as own funds that belong to the index's holders. That deposit is ours.
/// </summary>
internal sealed class Clearinghouse
{
    // A household's shares at the opening (manual, section 10.1.4).
    public const int SharesEach = 81;

    private static readonly Sector Sector = new("clearinghouse", Roles.OtherFinancial);
    private static readonly Instrument IndexShares = new("index-shares", InstrumentKind.Share);

    private readonly World world;
    private readonly Random random;
    private readonly ShareMarket market;
    private readonly Quantity outstanding;

    // Today's orders, in shares.
    private readonly List<Stake> buyers = [];
    private readonly List<Stake> sellers = [];

    // The dividends that it has yet to pass on.
    private Amount pooled;

    public Clearinghouse(World world, Bank bank)
    {
        this.world = world;
        random = world.Context.NewStream("index-market");
        Agent = world.Books.AddAgent("clearinghouse", Sector, bank.Agent);

        int households = world.Parameters[P.Households.Count];
        outstanding = new Quantity((long)SharesEach * households);
        Amount value = world.Quote(world.Parameters[P.Households.ShareValue] * households);
        Index = world.Books.Securities.Add(Agent, IndexShares, new Price(value, outstanding));

        Agent pool = world.Books.AddAgent("index-market", Sector.ClearingPools, world.CentralBank.Agent);
        market = new ShareMarket(world.Books, pool, random);
    }

    public Agent Agent { get; }

    public Security Index { get; }

    /// <summary>The market value of all the shares.</summary>
    public Amount Value => Price.Amount;

    /// <summary>Quoted for all the shares together, so that small moves are not rounded away.</summary>
    private Price Price => Index.Price!.Value;

    /// <summary>
    /// Equations 88 and 89: the factor on the price after a day's orders. It stays put if one side is empty.
    /// </summary>
    public static double PriceChange(double demand, double supply, double speed, double limit) =>
        demand > 0 && supply > 0 ? Math.Clamp(Math.Pow(demand / supply, speed), 1 - limit, 1 + limit) : 1;

    public void Collect(Agent payer, Amount dividend)
    {
        world.Books.Pay(payer, Agent, dividend, Flow.Dividends).OrThrow();
        world.Books.Figures.Declare(Figure.Dividends, payer, dividend);
        pooled += dividend;
    }

    /// <summary>Section 3.6.1: passes the dividends on to households, in proportion to their shares.</summary>
    public void Distribute()
    {
        world.Books.Terms.DeclareDividend(Index);
        Stake[] holders = [.. world.Households.Select(StakeOf)];
        Amount[] dividends = ProRata.Split(pooled, holders, random);
        foreach ((Household household, Amount dividend) in world.Households.Zip(dividends))
        {
            world.Books.Pay(Agent, household.Agent, dividend, Flow.Dividends).OrThrow();
            household.DividendsEarned += dividend;
        }

        world.Books.Figures.Declare(Figure.Dividends, Agent, pooled);
        pooled = Amount.Zero;
    }

    /// <summary>
    /// Equations 86, 90 and 91: a household aims to hold a random part of its savings in whole shares.
    /// </summary>
    public void Order(Holding holding, Amount savings)
    {
        Amount inShares = savings.Times(random.NextDouble());
        Quantity wanted = Price.Affordable(outstanding, inShares);
        long change = (wanted - holding.Units).MinorUnits;
        if (change > 0)
        {
            buyers.Add(new Stake(holding.Holder, change));
        }
        else if (change < 0)
        {
            sellers.Add(new Stake(holding.Holder, -change));
        }
    }

    /// <summary>
    /// Trades at the standing price, with the long side rationed (equations 93 and 94), and then moves it.
    /// </summary>
    public void Clear()
    {
        market.Settle(Index, [.. buyers], [.. sellers]);
        MovePrice();
        buyers.Clear();
        sellers.Clear();
    }

    private static Stake StakeOf(Household household) => new(household.Agent, household.Shares.Units.MinorUnits);

    private void MovePrice()
    {
        double demand = buyers.Sum(buyer => (double)buyer.Weight);
        double supply = sellers.Sum(seller => (double)seller.Weight);
        double speed = world.Parameters[P.Households.IndexSpeed];
        double limit = world.Parameters[P.Households.IndexLimit];
        Amount moved = Value.Times(PriceChange(demand, supply, speed, limit));

        // From nothing, no factor could raise it again.
        Amount value = Amount.Max(moved, new Amount(1));
        Index.Mark(new Price(value, outstanding));
    }
}
