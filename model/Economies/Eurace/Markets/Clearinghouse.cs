using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// It issues the index, which owns every firm and bank, and runs its market. Dividends wait in its deposit until
/// the month opens, as own funds that belong to the index's holders.
/// </summary>
internal sealed class Clearinghouse
{
    public const int SharesEach = 81;

    private static readonly Sector Sector = new("clearinghouse", Roles.OtherFinancial);
    private static readonly Instrument IndexShares = new("index-shares", InstrumentKind.Share);

    private readonly World world;
    private readonly Random random;
    private readonly ShareMarket market;
    private readonly Quantity outstanding;
    private readonly List<Stake> buyers = [];
    private readonly List<Stake> sellers = [];
    private Amount pooled;

    public Clearinghouse(World world, Bank bank)
    {
        int households = world.Parameters[P.Households.Count];
        (this.world, random, outstanding) = (
            world,
            world.Context.NewStream("index-market"),
            new Quantity((long)SharesEach * households)
        );
        Agent = world.Books.AddAgent("clearinghouse", Sector, bank.Agent);
        Index = world.Books.Securities.Add(
            Agent,
            IndexShares,
            new Price(world.Quote(world.Parameters[P.Households.ShareValue] * households), outstanding)
        );
        market = new ShareMarket(
            world.Books,
            world.Books.AddAgent("index-market", Sector.ClearingPools, world.CentralBank.Agent),
            random
        );
    }

    public Agent Agent { get; }

    public Security Index { get; }

    /// <summary>Of all the shares.</summary>
    public Amount Value => Index.Price!.Value.Amount;

    /// <summary>The factor on the price after a day's orders. It stays put if one side is empty.</summary>
    public static double PriceChange(double demand, double supply, double speed, double limit) =>
        demand > 0 && supply > 0 ? Math.Clamp(Math.Pow(demand / supply, speed), 1 - limit, 1 + limit) : 1;

    public void Collect(Agent payer, Amount dividend)
    {
        world.Books.Pay(payer, Agent, dividend, Flow.Dividends).OrThrow();
        world.Books.Figures.Declare(Figure.Dividends, payer, dividend);
        pooled += dividend;
    }

    public void Distribute()
    {
        world.Books.Terms.DeclareDividend(Index);
        Stake[] holders =
        [
            .. world.Households.Select(household => new Stake(household.Agent, household.Shares.Units.MinorUnits)),
        ];
        foreach ((Household household, Amount dividend) in world.Households.Zip(ProRata.Split(pooled, holders, random)))
        {
            world.Books.Pay(Agent, household.Agent, dividend, Flow.Dividends).OrThrow();
            household.DividendsEarned += dividend;
        }

        world.Books.Figures.Declare(Figure.Dividends, Agent, pooled);
        pooled = Amount.Zero;
    }

    /// <summary>A household aims to hold a random part of its savings in whole shares.</summary>
    public void Order(Holding holding, Amount savings)
    {
        long change = (
            Index.Price!.Value.Affordable(outstanding, savings.Times(random.NextDouble())) - holding.Units
        ).MinorUnits;
        if (change != 0)
        {
            (change > 0 ? buyers : sellers).Add(new Stake(holding.Holder, Math.Abs(change)));
        }
    }

    /// <summary>Trades at the standing price, and then moves it.</summary>
    public void Clear()
    {
        market.Settle(Index, [.. buyers], [.. sellers]);
        double change = PriceChange(
            buyers.Sum(buyer => (double)buyer.Weight),
            sellers.Sum(seller => (double)seller.Weight),
            world.Parameters[P.Households.IndexSpeed],
            world.Parameters[P.Households.IndexLimit]
        );
        Index.Mark(new Price(Amount.Max(Value.Times(change), new Amount(1)), outstanding));
        buyers.Clear();
        sellers.Clear();
    }
}
