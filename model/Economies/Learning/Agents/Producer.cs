using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>The capital that one firm made in this period.</summary>
internal readonly record struct CapitalSupply(Firm Firm, Quantity Capital);

/// <summary>
/// Step 10: competitive production of the consumption good. The description names no payer of factor incomes, so one
/// producer here rents all the capital, hires all the labour, and pays out all that it makes.
/// </summary>
internal sealed class Producer
{
    public static readonly Sector Sector = new("final-producer", Roles.Firm);

    private readonly World world;
    private readonly Random shocks;
    private readonly Random rounding;
    private readonly Agent agent;
    private readonly Agent[] workers;
    private double logProductivity;

    public Producer(World world)
    {
        this.world = world;
        shocks = world.Context.NewStream("productivity");
        rounding = world.Context.NewStream("factor-incomes");
        agent = Books.AddAgent("producer", Sector, World.Goods);
        workers = [.. world.Households.Select(household => household.Agent)];
        foreach (Agent worker in workers)
        {
            Books.Jobs.Hire(agent, worker, Books.Jobs.Scale.One, ticks: null);
        }

        // The prices with one unit of capital for each worker.
        Wage = world.Money(world.Wage);
        Rental = world.Wage * CapitalShare / (1 - CapitalShare);
    }

    /// <summary>The goods made in the latest period.</summary>
    public Amount Output { get; private set; }

    /// <summary>The capital used in the latest period.</summary>
    public Quantity Capital { get; private set; }

    /// <summary>What each worker earned in the latest period.</summary>
    public Amount Wage { get; private set; }

    /// <summary>The latest price of a unit of capital, in goods.</summary>
    public double Rental { get; private set; }

    private Ledger Books => world.Books;

    private double CapitalShare => world.Parameters[P.Production.CapitalShare];

    /// <summary>
    /// F(K, L), in reference wages. The Cobb-Douglas form is ours, scaled so that the wage is one where capital per
    /// worker is.
    /// </summary>
    public static double OutputOf(double capital, double labour, double share) =>
        Math.Pow(capital, share) * Math.Pow(labour, 1 - share) / (1 - share);

    /// <summary>
    /// Factors are paid their marginal products, which gives capital the share α. Returns the wage bill.
    /// </summary>
    public Amount Produce(List<CapitalSupply> supply)
    {
        Capital = supply.Sum(each => each.Capital);
        ShockProductivity();
        MakeGoods();

        Amount rent = Output.Times(CapitalShare);
        Amount wages = Output - rent;
        PayRent(supply, rent);
        PayWages(wages);
        DeclareFigures(wages);
        return wages;
    }

    /// <summary>Ours: ln A follows an AR(1) process.</summary>
    private void ShockProductivity()
    {
        double shock = Normal.Sample(shocks, mean: 0, world.Parameters[P.Production.Shock]);
        logProductivity = (world.Parameters[P.Production.Persistence] * logProductivity) + shock;
    }

    private void MakeGoods()
    {
        double withoutShock = OutputOf(World.Scale.ToDouble(Capital), workers.Length, CapitalShare);
        Output = world.Money(world.Wage * Math.Exp(logProductivity) * withoutShock);
        Books.NewEntry(Flow.Output).Gain(agent.MoneyAccount!, Output).Post().OrThrow();
    }

    /// <summary>The capital good is used up in the period, so renting it is buying it.</summary>
    private void PayRent(List<CapitalSupply> supply, Amount rent)
    {
        Holding stock = world.Capital.HeldBy(agent);
        Stake[] stakes = [.. supply.Select(each => new Stake(each.Firm.Agent, each.Capital.MinorUnits))];
        Amount[] payments = ProRata.Split(rent, stakes, rounding);
        for (int i = 0; i < supply.Count; i++)
        {
            (Firm firm, Quantity capital) = supply[i];
            Books.Goods.Sell(firm.Capital, stock, capital, payments[i], Flow.Inputs).OrThrow();
            Books.Figures.DeclareSold(firm.Capital, capital);
            Books.Figures.Declare(Figure.ValueAdded, firm.Agent, payments[i]);
        }

        Books.Goods.Use(stock, Capital).OrThrow();
        if (Capital.IsPositive)
        {
            Rental = world.Number(rent) / World.Scale.ToDouble(Capital);
        }
    }

    private void PayWages(Amount wages)
    {
        Books.Terms.DeclarePayday(agent);
        Stake[] equalStakes = [.. workers.Select(worker => new Stake(worker, 1))];
        Amount[] pay = ProRata.Split(wages, equalStakes, rounding);
        Books.PayEach(agent, workers, pay, Flow.Wages).Next.OrThrow();
        Wage = new Amount(wages.MinorUnits / workers.Length);
    }

    /// <summary>Its own value added is the wages, since the capital that it buys is an input.</summary>
    private void DeclareFigures(Amount wages)
    {
        Books.Figures.Declare(Figure.Payroll, agent, wages);
        Books.Figures.Declare(Figure.ValueAdded, agent, wages);
        Books.Figures.Declare(Figure.Gdp, Output);
        Books.Figures.Declare(Figure.CommodityProduced, agent, Output);
        Books.Figures.DeclareLabour(agent, new Quantity(workers.Length * Books.Jobs.Scale.One.MinorUnits));
    }
}
