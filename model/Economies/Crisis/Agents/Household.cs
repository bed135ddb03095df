using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A household: one bank, one fund, and no debt. Its fields are this tick's plans, not balances.</summary>
internal sealed class Household(World world, Agent agent, AgentContext me, Fund fund) : IActor
{
    private readonly Decider<HouseholdView, double> budgetRule = world.Decider(HouseholdRules.Budget, me);
    private readonly Decider<HouseholdView, double> savingRule = world.Decider(HouseholdRules.Saving, me);
    private readonly Decider<HouseholdView, double> wageRule = world.Decider(HouseholdRules.Wage, me);

    public Agent Agent => agent;

    public AgentContext Me => me;

    public Fund Fund => fund;

    public Holding Savings { get; } = fund.Units.HeldBy(agent);

    public Quantity LabourOffered { get; private set; }

    public Quantity LabourSold { get; set; }

    private HouseholdView View =>
        new(
            world.Number(agent.FreeCash),
            world.Number(Savings.Value),
            LabourSold == LabourOffered,
            world.EmploymentRate
        );

    public double Budget() => Math.Clamp(budgetRule.Decide(View), 0, world.Number(agent.FreeCash));

    /// <summary>Positive to pay into its fund, negative to withdraw.</summary>
    public Amount FundFlow() =>
        savingRule.Decide(View) is var flow && flow > 0
            ? world.AtMost(flow, agent.FreeCash)
            : -world.AtMost(-flow, Savings.Value);

    public Order OfferLabour()
    {
        Amount wage = world.Quote(wageRule.Decide(View));
        LabourOffered = world.Books.Jobs.Scale.Round(me[P.Households.Labour]);
        LabourSold = Quantity.Zero;
        world.Books.Jobs.SetEndowment(agent, LabourOffered);
        return new Order(agent, LabourOffered, wage);
    }
}
