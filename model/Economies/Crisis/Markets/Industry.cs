using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>One sector: its good, its inputs and its firms.</summary>
internal sealed class Industry
{
    private readonly World world;
    private Quantity offered;

    public Industry(World world, int index, string good, double[] weights)
    {
        this.world = world;
        Index = index;
        Weights = weights;
        MeanAsk = new Price(world.Quote(world.Parameters[P.Firms.Price, index]), Scale.One);
        Good = world.Books.Goods.Add(
            new Instrument(good, InstrumentKind.Inventory, Scale, row: "inventories"),
            MeanAsk
        );
    }

    /// <summary>Nine decimals, since a real table has inputs of a few parts in a million.</summary>
    public static Scale Scale { get; } = new(9);

    public int Index { get; }

    public Good Good { get; }

    public double[] Weights { get; }

    public List<Firm> Firms { get; } = [];

    /// <summary>The quantity bid for so far in this tick.</summary>
    public double Demand { get; set; }

    public Amount HighestAsk { get; private set; }

    /// <summary>Weighted by volume. Stocks are carried at it.</summary>
    public Price MeanAsk { get; private set; }

    public double UseLoss { get; private set; }

    public double Decay { get; private set; }

    /// <summary>
    /// What it costs to use a unit for a tick: p·(δ_D + δ_C − δ_D·δ_C). A formula can bring both to zero, and no input
    /// is free.
    /// </summary>
    public double UserCost => world.Number(HighestAsk) * Math.Max(Decay + UseLoss - (Decay * UseLoss), 1e-6);

    public void PostAsks()
    {
        (UseLoss, Decay) = (world.Parameters[P.Goods.UseLoss, Index], world.Parameters[P.Goods.Decay, Index]);
        Firms.ForEach(firm => firm.PostAsk());
        (Demand, offered) = (0, Firms.Sum(firm => firm.Trading.Offered));
        HighestAsk = Firms.Max(firm => firm.Ask);
        MeanAsk = new Price(world.Quote(Firms.Sum(firm => world.Number(firm.Ask) * MarketShare(firm))), Scale.One);
        Good.Mark(MeanAsk);
    }

    /// <summary>Each firm sees this tick's bids, filled or not, times its share of what was offered.</summary>
    public void Review() => Firms.ForEach(firm => firm.Review(Demand * MarketShare(firm)));

    private double MarketShare(Firm firm) =>
        offered.IsZero ? 1.0 / Firms.Count : (double)firm.Trading.Offered.MinorUnits / offered.MinorUnits;
}
