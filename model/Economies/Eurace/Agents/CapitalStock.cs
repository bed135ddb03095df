using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A firm's capital, by vintage.</summary>
internal sealed class CapitalStock(World world, Firm firm)
{
    private readonly List<(Vintage Vintage, Holding Holding)> holdings = [];

    /// <summary>The vintage that it would buy.</summary>
    public Vintage Chosen { get; private set; } = world.Producer.Vintages[firm.Region.Me[P.Regions.OpeningVintage] - 1];

    public Amount Value => holdings.Sum(held => held.Holding.Value);

    public Holding HoldingOf(Vintage vintage)
    {
        Holding holding = vintage.Good.HeldBy(firm.Agent);
        if (!holdings.Contains((vintage, holding)))
        {
            holdings.Add((vintage, holding));
        }

        return holding;
    }

    /// <summary>For each vintage there is, the worst first.</summary>
    public double[] Units()
    {
        double[] units = new double[world.Producer.Vintages.Count];
        holdings.ForEach(held => units[held.Vintage.Index] = World.Scale.ToDouble(held.Holding.Units));
        return units;
    }

    public Shift Run(double skill, double workers = double.MaxValue) =>
        new Machinery(Units(), world.Producer.Productivities).Run(skill, workers);

    /// <summary>Books a month's wear, and returns the units lost.</summary>
    public double Depreciate()
    {
        double rate = firm.Me[P.Capital.Depreciation];
        Quantity total = Quantity.Zero;
        foreach ((_, Holding holding) in holdings)
        {
            Quantity worn = holding.Units.Times(rate);
            world.Books.Goods.Decay(holding, worn).OrThrow();
            total += worn;
        }

        return World.Scale.ToDouble(total);
    }

    /// <summary>Equation 16.</summary>
    public void Choose(Skills skills)
    {
        if (world.Books.Tick > firm.Me[P.Capital.TransitionDays])
        {
            double[] worth =
            [
                .. world.Producer.Vintages.Select(vintage =>
                    world.Producer.Worth(vintage, skills) / world.Number(vintage.Price)
                ),
            ];
            Chosen = world.Producer.Vintages[
                new LogitChoice(worth, firm.Me[P.Capital.VintageSensitivity]).Draw(firm.Me.Random)
            ];
        }
    }

    /// <summary>Buys as much of what it wants as a budget allows, and returns the outlay.</summary>
    public Amount Buy(double wanted, Amount budget)
    {
        Quantity units = Chosen.Good.Price!.Value.Affordable(World.Scale.Round(wanted), budget);
        return units.IsPositive ? world.Producer.Sell(Chosen, HoldingOf(Chosen), units) : Amount.Zero;
    }
}
