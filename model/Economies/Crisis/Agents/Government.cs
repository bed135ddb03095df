using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The government (4.7): it taxes at source, and splits a budget among wages, goods and welfare.</summary>
internal sealed class Government
{
    private readonly World world;
    private readonly List<(int Tick, Amount Cost)> rescues = [];
    private readonly Decider<BudgetView, double> budgetRule;
    private Amount taxes;
    private double wageBudget;
    private double welfareBudget;

    public Government(World world)
    {
        this.world = world;
        Agent = world.Books.AddAgent("government", Sector.Government, world.CentralBank.Agent);
        Treasury = new Treasury(world.Books, Agent);
        budgetRule = world.Decider(PolicyRules.Budget, new AgentContext(world.Context, Agent.Name, 0));
    }

    public Agent Agent { get; }

    public Treasury Treasury { get; }

    public double GoodsBudget { get; private set; }

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Notes tax that has been withheld from an agent.</summary>
    public void Assess(Agent taxpayer, Amount tax)
    {
        world.Books.Figures.Declare(Figure.Taxes, taxpayer, tax);
        taxes += tax;
    }

    public void NoteRescueCost(Amount cost)
    {
        if (cost.IsPositive)
        {
            rescues.Add((world.Books.Tick, cost));
        }
    }

    public void SetBudget()
    {
        int horizon = Parameters[P.Government.RescueHorizon];
        rescues.RemoveAll(rescue => rescue.Tick < world.Books.Tick - horizon);
        var view = new BudgetView(
            world.Number(Agent.FreeCash - world.Money(P.Government.Cash)),
            world.Number(taxes),
            world.Number(rescues.Sum(rescue => rescue.Cost))
        );
        Amount budget = world.AtMost(budgetRule.Decide(view), Agent.FreeCash);
        taxes = Amount.Zero;

        double wages = Parameters[P.Government.WageWeight];
        double goods = Parameters[P.Government.GoodsWeight];
        double welfare = Parameters[P.Government.WelfareWeight];
        double Part(double weight) => weight > 0 ? world.Number(budget) * (weight / (wages + goods + welfare)) : 0;
        (wageBudget, GoodsBudget, welfareBudget) = (Part(wages), Part(goods), Part(welfare));
    }

    public void ServiceGilts()
    {
        foreach (Loan gilt in world.Books.DueFrom(Agent, Debts.Gilts))
        {
            Treasury.Cover(gilt.PrincipalDue + gilt.InterestDue);
            world.Books.Loans.PayInstalment(gilt).OrThrow();
        }
    }

    public void Bid(LabourMarket labourMarket)
    {
        Amount wage = world.Quote(Parameters[P.Government.Wage]);
        labourMarket.Bid(
            new Order(Agent, OrderBook.Size(wageBudget / world.Number(wage), world.Books.Jobs.Scale), wage),
            _ => { }
        );
    }

    /// <summary>
    /// 4.7.2.9: an equal part of the budget for each household, times the share of its labour left unsold.
    /// </summary>
    public void PayWelfare()
    {
        foreach (Household household in world.Households.Where(household => household.LabourOffered.IsPositive))
        {
            double unsold =
                (double)(household.LabourOffered - household.LabourSold).MinorUnits
                / household.LabourOffered.MinorUnits;
            Amount award = Amount.Min(
                world.Books.Currency.Round(unsold * welfareBudget / world.Households.Count),
                Agent.FreeCash
            );
            world.Books.Figures.Declare(Figure.Benefits, household.Agent, award);
            world.Books.Pay(Agent, household.Agent, award, Flow.Benefits).OrThrow();
        }
    }
}
