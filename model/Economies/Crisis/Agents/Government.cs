using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The government (4.7): it taxes at source, and splits a budget among wages, goods and welfare.</summary>
internal sealed class Government
{
    private readonly World world;
    private readonly List<Rescue> recentRescues = [];
    private readonly Decider<BudgetView, double> budgetRule;
    private Amount taxesSinceBudget;
    private double wageBudget;
    private double welfareBudget;

    public Government(World world)
    {
        this.world = world;
        Agent = Books.AddAgent("government", Sector.Government, world.CentralBank.Agent);
        Treasury = new Treasury(Books, Agent);
        budgetRule = world.Decider(PolicyRules.Budget, new AgentContext(world.Context, Agent.Name, index: 0));
    }

    public Agent Agent { get; }

    public Treasury Treasury { get; }

    /// <summary>The money that it means to spend on goods in this tick.</summary>
    public double GoodsBudget { get; private set; }

    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Notes tax that has been withheld from an agent.</summary>
    public void Assess(Agent taxpayer, Amount tax)
    {
        Books.Figures.Declare(Figure.Taxes, taxpayer, tax);
        taxesSinceBudget += tax;
    }

    /// <summary>Notes what this tick's rescues of banks cost, which later budgets recoup.</summary>
    public void NoteRescueCost(Amount cost)
    {
        if (cost.IsPositive)
        {
            recentRescues.Add(new Rescue(Books.Tick, cost));
        }
    }

    /// <summary>Chooses this tick's budget, and divides it by fixed weights (4.7.2.7).</summary>
    public void SetBudget()
    {
        int horizon = Parameters[P.Government.RescueHorizon];
        recentRescues.RemoveAll(rescue => rescue.Tick < Books.Tick - horizon);
        var view = new BudgetView(
            Surplus: world.Number(Agent.FreeCash - world.Money(P.Government.Cash)),
            Taxes: world.Number(taxesSinceBudget),
            Rescues: world.Number(recentRescues.Sum(rescue => rescue.Cost))
        );

        Amount budget = world.AtMost(budgetRule.Decide(view), Agent.FreeCash);
        taxesSinceBudget = Amount.Zero;
        Divide(world.Number(budget));
    }

    /// <summary>
    /// It draws on its advance from the central bank rather than miss a payment, which is our reading.
    /// </summary>
    public void ServiceGilts()
    {
        foreach (Loan gilt in Books.DueFrom(Agent, Debts.Gilts))
        {
            Treasury.Cover(gilt.PrincipalDue + gilt.InterestDue);
            Books.Loans.PayInstalment(gilt).OrThrow();
        }
    }

    /// <summary>It bids for the labour that its budget buys at its wage (4.7.2.8).</summary>
    public void Bid(LabourMarket labourMarket)
    {
        Amount wage = world.Quote(Parameters[P.Government.Wage]);
        Quantity labour = OrderBook.Size(wageBudget / world.Number(wage), Books.Jobs.Scale);
        labourMarket.Bid(new Order(Agent, labour, wage));
    }

    /// <summary>
    /// Each household gets an equal part of the budget, times the share of its labour that is unsold (4.7.2.9).
    /// </summary>
    public void PayWelfare()
    {
        foreach (Household household in world.Households)
        {
            if (household.LabourOffered.IsPositive)
            {
                PayWelfareTo(household);
            }
        }
    }

    private void PayWelfareTo(Household household)
    {
        Quantity unsold = household.LabourOffered - household.LabourSold;
        double unsoldShare = (double)unsold.MinorUnits / household.LabourOffered.MinorUnits;
        Amount entitlement = world.Money(unsoldShare * welfareBudget / world.Households.Count);
        Amount award = Amount.Min(entitlement, Agent.FreeCash);
        Books.Figures.Declare(Figure.Benefits, household.Agent, award);
        Books.Pay(Agent, household.Agent, award, Flow.Benefits).OrThrow();
    }

    private void Divide(double budget)
    {
        double wageWeight = Parameters[P.Government.WageWeight];
        double goodsWeight = Parameters[P.Government.GoodsWeight];
        double welfareWeight = Parameters[P.Government.WelfareWeight];
        double totalWeight = wageWeight + goodsWeight + welfareWeight;

        // All three weights may be zero.
        double PartFor(double weight) => weight > 0 ? budget * (weight / totalWeight) : 0;

        wageBudget = PartFor(wageWeight);
        GoodsBudget = PartFor(goodsWeight);
        welfareBudget = PartFor(welfareWeight);
    }

    private readonly record struct Rescue(int Tick, Amount Cost);
}
