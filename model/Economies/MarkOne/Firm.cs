using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.MarkOne.MarkOneParameters;

namespace Crisis.Sfc.Model.Economies.MarkOne;

/// <summary>A firm, which borrows for capital in one tick and sells what that makes in the next.</summary>
internal sealed class Firm(Agent agent, AgentContext me, Good capital, Good goods) : IActor
{
    public Agent Agent => agent;

    public Holding Capital { get; } = capital.HeldBy(agent);

    public Holding Goods { get; } = goods.HeldBy(agent);

    /// <summary>What the capital that it last bought will make, at a price of one.</summary>
    public Amount NextOutput { get; set; }

    /// <summary>Y = Z·K^α (3.2), in units of the currency.</summary>
    public double OutputFrom(double investment) => me[P.Productivity] * Math.Pow(investment, me[P.CapitalShare]);

    /// <summary>
    /// I = ((1 + r)/(Z·α))^(1/(α − 1)), at which the marginal product repays the loan (3.3, with τ = d = 1).
    /// </summary>
    public CreditSchedule CreditDemand()
    {
        double productivity = me[P.Productivity];
        double capitalShare = me[P.CapitalShare];
        double exponent = 1 / (capitalShare - 1);
        return new CreditSchedule(agent, rate => Math.Pow((1 + rate) / (productivity * capitalShare), exponent));
    }
}
