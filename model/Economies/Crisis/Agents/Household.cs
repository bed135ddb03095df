using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A household (4.6): one bank, one fund, and no debt. Its fields are this tick's plans, not balances.
/// </summary>
internal sealed class Household(World world, Agent agent, AgentContext me, Fund fund) : IActor
{
    private readonly Decider<HouseholdView, double> budgetRule = world.Decider(HouseholdRules.Budget, me);
    private readonly Decider<HouseholdView, double> savingRule = world.Decider(HouseholdRules.Saving, me);
    private readonly Decider<HouseholdView, double> wageRule = world.Decider(HouseholdRules.Wage, me);

    public Agent Agent => agent;

    public AgentContext Me => me;

    public Fund Fund => fund;

    /// <summary>Its units of its fund.</summary>
    public Holding Savings { get; } = fund.Units.HeldBy(agent);

    public Quantity LabourOffered { get; private set; }

    public Quantity LabourSold { get; set; }

    private HouseholdView View =>
        new(
            Deposits: world.Number(agent.FreeCash),
            Savings: world.Number(Savings.Value),
            IsFullyEmployed: LabourSold == LabourOffered,
            world.EmploymentRate
        );

    /// <summary>The money that it means to spend on goods (4.6.2.1).</summary>
    public double Budget() => Math.Clamp(budgetRule.Decide(View), 0, world.Number(agent.FreeCash));

    /// <summary>Positive to pay into its fund, negative to withdraw (4.6.2.4).</summary>
    public Amount FundFlow()
    {
        double wish = savingRule.Decide(View);
        if (wish > 0)
        {
            return world.AtMost(wish, agent.FreeCash);
        }

        Amount withdrawal = world.AtMost(-wish, Savings.Value);
        return -withdrawal;
    }

    /// <summary>All its labour (4.6.2.6), at the wage that it asks (4.6.2.5).</summary>
    public Order OfferLabour()
    {
        // The rule must see how its last offer fared, so it is asked before that is forgotten.
        Amount wage = world.Quote(wageRule.Decide(View));
        LabourOffered = world.Books.Jobs.Scale.Round(me[P.Households.Labour]);
        LabourSold = Quantity.Zero;
        world.Books.Jobs.SetEndowment(agent, LabourOffered);
        return new Order(agent, LabourOffered, wage);
    }
}
