using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A firm's capital, by vintage (equations 7 and 8).</summary>
internal sealed class CapitalStock(World world, Firm firm)
{
    private readonly List<Plant> plants = [];

    /// <summary>The vintage that it would buy.</summary>
    public Vintage Chosen { get; private set; } = world.Producer.Vintages[firm.Region.OpeningVintage];

    public Amount Value => plants.Sum(plant => plant.Holding.Value);

    /// <summary>The firm's holding of a vintage, opened on first use.</summary>
    public Holding HoldingOf(Vintage vintage)
    {
        var plant = new Plant(vintage, vintage.Good.HeldBy(firm.Agent));
        if (!plants.Contains(plant))
        {
            plants.Add(plant);
        }

        return plant.Holding;
    }

    /// <summary>The units that it has of each vintage there is, the worst first.</summary>
    public double[] Units()
    {
        double[] units = new double[world.Producer.Vintages.Count];
        foreach (Plant plant in plants)
        {
            units[plant.Vintage.Index] = World.Scale.ToDouble(plant.Holding.Units);
        }

        return units;
    }

    /// <summary>What some workers would make with it; by default, enough to run all of it.</summary>
    public Shift Run(double skill, double workers = double.MaxValue) =>
        new Machinery(Units(), world.Producer.Productivities).Run(skill, workers);

    /// <summary>Books a month's wear, and returns the units lost.</summary>
    public double Depreciate()
    {
        double rate = firm.Me[P.Capital.Depreciation];
        Quantity total = Quantity.Zero;
        foreach (Plant plant in plants)
        {
            Quantity worn = plant.Holding.Units.Times(rate);
            world.Books.Goods.Decay(plant.Holding, worn).OrThrow();
            total += worn;
        }

        return World.Scale.ToDouble(total);
    }

    /// <summary>Equation 16. In the transition phase it keeps to its first vintage (manual, section 3.2.2).</summary>
    public void Choose(Skills skills)
    {
        if (world.Books.Tick <= firm.Me[P.Capital.TransitionDays])
        {
            return;
        }

        List<Vintage> vintages = world.Producer.Vintages;
        double[] worthForMoney = [.. vintages.Select(vintage => WorthForMoney(vintage, skills))];
        var choice = new LogitChoice(worthForMoney, firm.Me[P.Capital.VintageSensitivity]);
        Chosen = vintages[choice.Draw(firm.Me.Random)];
    }

    /// <summary>Buys as many of the units wanted as a budget allows, and returns the outlay.</summary>
    public Amount Buy(double wanted, Amount budget)
    {
        Quantity units = Chosen.Affordable(World.Scale.Round(wanted), budget);
        if (!units.IsPositive)
        {
            return Amount.Zero;
        }

        return world.Producer.Sell(Chosen, HoldingOf(Chosen), units);
    }

    private double WorthForMoney(Vintage vintage, Skills skills) =>
        world.Producer.Worth(vintage, skills) / world.Number(vintage.Price);

    /// <summary>The firm's capital of one vintage.</summary>
    private readonly record struct Plant(Vintage Vintage, Holding Holding);
}
