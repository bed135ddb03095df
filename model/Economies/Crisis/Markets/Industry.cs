using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>One sector: its good, its technology and its firms.</summary>
internal sealed class Industry
{
    private readonly World world;
    private readonly double[] weights;
    private Quantity offered;

    public Industry(World world, int index, int sectors)
    {
        this.world = world;
        Index = index;
        MeanAsk = new Price(world.Quote(world.Parameters[P.Firms.Price]), Scale.One);
        Good = world.Books.Goods.Add(new Instrument(World.NameOf("goods", index), InstrumentKind.Inventory, Scale, row: "inventories"), MeanAsk);
        UnitInputs = new double[sectors];

        double[,]? table = world.Parameters[P.Firms.IoTable];
        double[] purchases = [.. Enumerable.Range(0, sectors).Select(supplier => table?[supplier, index] ?? 1)];
        double total = purchases.Sum();
        weights = total > 0 ? Array.ConvertAll(purchases, purchase => purchase / total) : [];
    }

    /// <summary>Nine decimals, since a real table has inputs of a few parts in a million.</summary>
    public static Scale Scale { get; } = new(9);

    public int Index { get; }

    public Good Good { get; }

    public List<Firm> Firms { get; } = [];

    /// <summary>The quantity bid for so far in this tick.</summary>
    public double Demand { get; set; }

    public Amount HighestAsk { get; private set; }

    /// <summary>Weighted by volume. Stocks are carried at it.</summary>
    public Price MeanAsk { get; private set; }

    public ITechnology Technology => weights.Length > 0
        ? new CobbDouglas(world.Parameters[P.Firms.Productivity], world.Parameters[P.Firms.LabourShare], weights)
        : new LabourOnly(world.Parameters[P.Firms.LabourOnlyProductivity]);

    public double UnitLabour { get; private set; }

    public double[] UnitInputs { get; }

    public double UnitCost { get; private set; }

    public void PostAsks()
    {
        Firms.ForEach(firm => firm.PostAsk());
        (Demand, offered) = (0, Firms.Sum(firm => firm.Trading.Offered));
        HighestAsk = Firms.Max(firm => firm.Ask);
        MeanAsk = new Price(world.Quote(Firms.Sum(firm => world.Number(firm.Ask) * MarketShare(firm))), Scale.One);
        Good.Mark(MeanAsk);
    }

    public void PlanUnit(double[] prices)
    {
        double wage = world.Number(world.Quote(world.Parameters[P.Firms.Wage]));
        UnitLabour = Technology.PlanUnit(wage, prices, UnitInputs);
        UnitCost = (UnitLabour * wage) + UnitInputs.Zip(prices, (quantity, price) => quantity * price).Sum();
    }

    /// <summary>This tick's bids, filled or not, times the firm's share of what was offered.</summary>
    public double DemandFor(Firm firm) => Demand * MarketShare(firm);

    private double MarketShare(Firm firm) => offered.IsZero ? 1.0 / Firms.Count : (double)firm.Trading.Offered.MinorUnits / offered.MinorUnits;
}
