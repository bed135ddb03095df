using MathNet.Numerics.Distributions;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// The competitive maker of the consumption good. It rents all the capital and hires all the labour, and pays out all
/// that it makes.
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
        Array.ForEach(workers, worker => Books.Jobs.Hire(agent, worker, Books.Jobs.Scale.One, ticks: null));
        double share = world.Parameters[P.Production.CapitalShare];
        Wage = world.Money(world.Wage);
        Rental = world.Wage * share / (1 - share);
    }

    public Amount Output { get; private set; }

    public Quantity Capital { get; private set; }

    /// <summary>The latest.</summary>
    public Amount Wage { get; private set; }

    /// <summary>The latest, in goods for a unit of capital.</summary>
    public double Rental { get; private set; }

    private Ledger Books => world.Books;

    /// <summary>Cobb-Douglas output, scaled so that the wage is one where capital per worker is.</summary>
    public static double OutputOf(double capital, double labour, double share) =>
        Math.Pow(capital, share) * Math.Pow(labour, 1 - share) / (1 - share);

    /// <summary>Marginal products give capital the share α. Returns the wage bill.</summary>
    public Amount Produce(List<(Firm Firm, Quantity Capital)> supply)
    {
        double share = world.Parameters[P.Production.CapitalShare];
        logProductivity =
            (world.Parameters[P.Production.Persistence] * logProductivity)
            + Normal.Sample(shocks, 0, world.Parameters[P.Production.Shock]);
        Capital = supply.Sum(each => each.Capital);
        Output = world.Money(
            world.Wage * Math.Exp(logProductivity) * OutputOf(World.Scale.ToDouble(Capital), workers.Length, share)
        );
        Books.NewEntry(Flow.Output).Gain(agent.MoneyAccount!, Output).Post().OrThrow();

        Amount rent = Output.Times(share);
        Amount wages = Output - rent;
        Rent(supply, rent);
        Books.Terms.DeclarePayday(agent);
        Books
            .PayEach(
                agent,
                workers,
                ProRata.Split(wages, [.. workers.Select(worker => new Stake(worker, 1))], rounding),
                Flow.Wages
            )
            .Next.OrThrow();
        Books.Figures.Declare(Figure.Payroll, agent, wages);
        Books.Figures.Declare(Figure.ValueAdded, agent, wages);
        Books.Figures.Declare(Figure.Gdp, Output);
        Books.Figures.Declare(Figure.CommodityProduced, agent, Output);
        Books.Figures.DeclareLabour(agent, new Quantity(workers.Length * Books.Jobs.Scale.One.MinorUnits));
        (Wage, Rental) = (
            new Amount(wages.MinorUnits / workers.Length),
            Capital.IsPositive ? world.Number(rent) / World.Scale.ToDouble(Capital) : Rental
        );
        return wages;
    }

    /// <summary>The capital good is used up in the period, so renting it is buying it.</summary>
    private void Rent(List<(Firm Firm, Quantity Capital)> supply, Amount rent)
    {
        Holding stock = world.Capital.HeldBy(agent);
        foreach (
            ((Firm firm, Quantity capital), Amount payment) in supply.Zip(
                ProRata.Split(
                    rent,
                    [.. supply.Select(each => new Stake(each.Firm.Agent, each.Capital.MinorUnits))],
                    rounding
                )
            )
        )
        {
            Books.Goods.Sell(firm.Capital, stock, capital, payment, Flow.Inputs).OrThrow();
            Books.Figures.DeclareSold(firm.Capital, capital);
            Books.Figures.Declare(Figure.ValueAdded, firm.Agent, payment);
        }

        Books.Goods.Use(stock, Capital).OrThrow();
    }
}
