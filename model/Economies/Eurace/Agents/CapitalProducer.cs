using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A kind of capital.</summary>
/// <param name="Index">Its place among the vintages, from 0 for the worst.</param>
/// <param name="Productivity">What a unit makes in a month, with a skilled enough worker.</param>
/// <param name="Good">Its stocks, which are carried at its price.</param>
internal sealed record Vintage(int Index, double Productivity, Good Good)
{
    public Amount Price => Good.Price!.Value.Amount;
}

/// <summary>
/// Section 3.5: it invents and prices vintages, makes them from nothing, and pays out all that it earns.
/// </summary>
internal sealed class CapitalProducer : Customer
{
    public const int OpeningVintages = 8;

    // Its dividend is the mean income of this many months [A].
    private const int DividendMemory = 5;

    private readonly World world;
    private readonly Random innovation;
    private readonly Queue<double> incomes = [];
    private double cost;
    private Amount revenue;

    public CapitalProducer(World world, Bank bank)
        : base(world, "capital-producer", Sector.CapitalGoodsProducers, bank)
    {
        (this.world, innovation, cost) = (
            world,
            world.Context.NewStream("innovation"),
            world.Parameters[P.Capital.Price]
        );
        for (int i = 0; i < OpeningVintages; i++)
        {
            Invent(OpeningProductivity(i));
        }
    }

    public List<Vintage> Vintages { get; } = [];

    public double[] Productivities { get; private set; } = [];

    public Amount SalesToday { get; set; }

    /// <summary>From 1.0 to 1.7 [A].</summary>
    public static double OpeningProductivity(int vintage) => (10 + vintage) / 10.0;

    public double Worth(Vintage vintage, Skills skills) =>
        skills.EffectiveProductivity(
            vintage.Productivity,
            world.Parameters[P.Capital.Horizon],
            world.Parameters[P.Capital.Discount]
        );

    /// <summary>Equations 77 to 81. Marking each vintage revalues the firms' capital.</summary>
    public void StartMonth(Skills skills, double productivityGrowth)
    {
        // Drawn every month, so that runs on one seed share a frontier whatever their transition phase.
        if (
            innovation.NextDouble() < world.Parameters[P.Capital.InnovationChance]
            && world.Books.Tick > world.Parameters[P.Capital.TransitionDays]
        )
        {
            Invent(Vintages[^1].Productivity * (1 + world.Parameters[P.Capital.InnovationStep]));
        }

        cost *= 1 + productivityGrowth;
        double pricePerWorth = world.Number(Vintages[0].Price) / Worth(Vintages[0], skills);
        Vintages.ForEach(vintage =>
            vintage.Good.Mark(
                PriceOf(
                    Portable.Lerp(
                        cost,
                        pricePerWorth * Worth(vintage, skills),
                        world.Parameters[P.Capital.BargainingWeight]
                    )
                )
            )
        );
    }

    /// <summary>Makes the units to order, and returns their price.</summary>
    public Amount Sell(Vintage vintage, Holding buyerStock, Quantity units)
    {
        Ledger books = world.Books;
        Holding own = vintage.Good.HeldBy(Agent);
        Amount price = vintage.Good.Price!.Value.ValueOf(units);
        books.Goods.Produce(own, units);
        books.Goods.Sell(own, buyerStock, units, price, Flow.Investment).OrThrow();
        books.Figures.DeclareProduced(own, units);
        books.Figures.DeclareSold(own, units);
        books.Figures.Declare(Figure.Investment, buyerStock.Holder, price);
        revenue = revenue + price;
        SalesToday = SalesToday + price;
        return price;
    }

    public void CloseMonth()
    {
        incomes.Remember(world.Number(revenue + TakeInterest()), DividendMemory);
        world.Clearinghouse.Collect(Agent, world.AtMost(incomes.Sum() / DividendMemory, Agent.Cash));
        revenue = Amount.Zero;
    }

    private Price PriceOf(double price) => new(world.Quote(price), World.Scale.One);

    private void Invent(double productivity)
    {
        var instrument = new Instrument(
            FormattableString.Invariant($"capital-{Vintages.Count + 1}"),
            InstrumentKind.Capital,
            World.Scale,
            row: "capital"
        );
        Vintages.Add(new Vintage(Vintages.Count, productivity, world.Books.Goods.Add(instrument, PriceOf(cost))));
        Productivities = [.. Productivities, productivity];
    }
}
