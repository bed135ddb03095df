using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Section 3.5: it invents and prices vintages, makes them from nothing, and pays out all that it earns.
/// </summary>
internal sealed class CapitalProducer : Customer
{
    // How many are on sale at first [A].
    public const int OpeningVintages = 8;

    // Its dividend is the mean income of this many months [A].
    private const int DividendMemory = 5;

    private readonly World world;
    private readonly Random innovation;
    private readonly Queue<double> incomes = [];

    // The notional cost of a unit of any vintage, which serves only to set prices.
    private double cost;
    private Amount salesToday;
    private Amount salesInMonth;

    public CapitalProducer(World world, Bank bank)
        : base(world, "capital-producer", Sector.CapitalGoodsProducers, bank)
    {
        this.world = world;
        innovation = world.Context.NewStream("innovation");
        cost = Parameters[P.Capital.Price];
        for (int vintage = 0; vintage < OpeningVintages; vintage++)
        {
            Invent(OpeningProductivity(vintage));
        }
    }

    /// <summary>The worst first. None is ever withdrawn.</summary>
    public List<Vintage> Vintages { get; } = [];

    /// <summary>Those of <see cref="Vintages"/>, in the same order.</summary>
    public double[] Productivities { get; private set; } = [];

    /// <summary>The productivity of the best vintage.</summary>
    public double Frontier => Vintages[^1].Productivity;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>From 1.0 to 1.7, in tenths [A].</summary>
    public static double OpeningProductivity(int vintage) => (10 + vintage) / 10.0;

    /// <summary>Equations 14 and 79: a vintage's effective productivity for a workforce with these skills.</summary>
    public double Worth(Vintage vintage, Skills skills) =>
        skills.EffectiveProductivity(
            vintage.Productivity,
            Parameters[P.Capital.Horizon],
            Parameters[P.Capital.Discount]
        );

    public void StartMonth(Skills skills, double productivityGrowth)
    {
        Research();
        Reprice(skills, productivityGrowth);
    }

    /// <summary>Makes the units to order, and returns their price.</summary>
    public Amount Sell(Vintage vintage, Holding buyerStock, Quantity units)
    {
        Ledger books = world.Books;
        Holding own = vintage.Good.HeldBy(Agent);
        Amount price = vintage.ValueOf(units);
        books.Goods.Produce(own, units);
        books.Goods.Sell(own, buyerStock, units, price, Flow.Investment).OrThrow();
        books.Figures.DeclareProduced(own, units);
        books.Figures.DeclareSold(own, units);
        books.Figures.Declare(Figure.Investment, buyerStock.Holder, price);
        salesToday += price;
        salesInMonth += price;
        return price;
    }

    /// <summary>Returns the day's sales.</summary>
    public Amount CloseDay()
    {
        Amount sales = salesToday;
        salesToday = Amount.Zero;
        return sales;
    }

    public void CloseMonth()
    {
        Amount income = salesInMonth + TakeInterest();
        incomes.Remember(world.Number(income), DividendMemory);
        Amount dividend = world.AtMost(incomes.Sum() / DividendMemory, Agent.Cash);
        world.Clearinghouse.Collect(Agent, dividend);
        salesInMonth = Amount.Zero;
    }

    /// <summary>Equation 77. That the chance is monthly is our reading.</summary>
    private void Research()
    {
        // Drawn every month, so that runs on one seed share a frontier whatever their transition phase.
        bool hasIdea = innovation.NextDouble() < Parameters[P.Capital.InnovationChance];
        if (hasIdea && world.Books.Tick > Parameters[P.Capital.TransitionDays])
        {
            Invent(Frontier * (1 + Parameters[P.Capital.InnovationStep]));
        }
    }

    /// <summary>Equations 78, 80 and 81. Marking each vintage revalues the firms' capital.</summary>
    private void Reprice(Skills skills, double productivityGrowth)
    {
        cost *= 1 + productivityGrowth;
        Vintage worst = Vintages[0];
        double pricePerWorth = world.Number(worst.Price) / Worth(worst, skills);
        foreach (Vintage vintage in Vintages)
        {
            double value = pricePerWorth * Worth(vintage, skills);
            double price = Portable.Lerp(cost, value, Parameters[P.Capital.BargainingWeight]);
            vintage.Good.Mark(world.UnitPrice(price));
        }
    }

    private void Invent(double productivity)
    {
        int index = Vintages.Count;
        string name = FormattableString.Invariant($"capital-{index + 1}");
        var instrument = new Instrument(name, InstrumentKind.Capital, World.Scale, row: "capital");
        Good good = world.Books.Goods.Add(instrument, world.UnitPrice(cost));
        Vintages.Add(new Vintage(index, productivity, good));
        Productivities = [.. Productivities, productivity];
    }
}
