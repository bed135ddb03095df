using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>One sector: its good, its inputs and its firms.</summary>
internal sealed class Industry
{
    // A formula can bring both δ_C and δ_D to zero, and no input may be free.
    private const double LeastShareLost = 1e-6;

    private readonly World world;
    private Quantity offered;

    public Industry(World world, int index, string good, double[] weights)
    {
        this.world = world;
        Index = index;
        Weights = weights;
        MeanAsk = UnitPrice(world.Parameters[P.Firms.Price, index]);
        var instrument = new Instrument(good, InstrumentKind.Inventory, Scale, row: "inventories");
        Good = world.Books.Goods.Add(instrument, MeanAsk);
    }

    /// <summary>Nine decimals, since a real table has inputs of a few parts in a million.</summary>
    public static Scale Scale { get; } = new(9);

    /// <summary>Its place in every array that is by sector.</summary>
    public int Index { get; }

    public Good Good { get; }

    /// <summary>The weight of each sector's good in its inputs. They sum to one, or there are none.</summary>
    public double[] Weights { get; }

    public List<Firm> Firms { get; } = [];

    /// <summary>The quantity bid for so far in this tick.</summary>
    public double Demand { get; set; }

    public Amount HighestAsk { get; private set; }

    /// <summary>Its firms' prices, weighted by what they offer. Stocks are carried at it (4.9.3.3).</summary>
    public Price MeanAsk { get; private set; }

    /// <summary>δ_C: the share of its good that using it destroys.</summary>
    public double UseLoss { get; private set; }

    /// <summary>δ_D: the share of its good that is lost at the end of a tick.</summary>
    public double Decay { get; private set; }

    /// <summary>Its weight in the government's purchases.</summary>
    public double PublicWeight => world.Parameters[P.Goods.PublicWeight, Index];

    /// <summary>What it costs to use a unit for a tick: p·(δ_D + δ_C − δ_D·δ_C), the economic cost of 4.9.4.</summary>
    public double UserCost
    {
        get
        {
            double shareLost = Decay + UseLoss - (Decay * UseLoss);
            return world.Number(HighestAsk) * Math.Max(shareLost, LeastShareLost);
        }
    }

    /// <summary>Opens its market for the tick, and marks all stocks of its good to the new prices.</summary>
    public void PostAsks()
    {
        UseLoss = world.Parameters[P.Goods.UseLoss, Index];
        Decay = world.Parameters[P.Goods.Decay, Index];
        Demand = 0;

        Firms.ForEach(firm => firm.PostAsk());
        offered = Firms.Sum(firm => firm.Trading.Offered);
        HighestAsk = Firms.Max(firm => firm.Ask);
        MeanAsk = UnitPrice(Firms.Sum(firm => world.Number(firm.Ask) * MarketShare(firm)));
        Good.Mark(MeanAsk);
    }

    /// <summary>
    /// Each firm sees this tick's bids, filled or not, times its share of what was offered (4.4.1.3).
    /// </summary>
    public void Review() => Firms.ForEach(firm => firm.Review(Demand * MarketShare(firm)));

    private Price UnitPrice(double price) => new(world.Quote(price), Scale.One);

    private double MarketShare(Firm firm) =>
        offered.IsZero ? 1.0 / Firms.Count : (double)firm.Trading.Offered.MinorUnits / offered.MinorUnits;
}
