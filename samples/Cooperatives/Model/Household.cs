using Crisis.Sfc;
using Crisis.Sfc.Model;

namespace Cooperatives;

/// <summary>Works for its own shop, and buys from any.</summary>
internal sealed class Household : IActor
{
    public Household(Town town, AgentContext me)
    {
        Me = me;
        Agent = town.Books.AddAgent(me.Name, Sector.Households, town.Mint);
        town.Books.Jobs.SetEndowment(Agent, town.Books.Jobs.Scale.One);
    }

    public AgentContext Me { get; }

    public Agent Agent { get; }

    /// <summary>
    /// C = αM, where M is its cash and α its propensity. It draws the shop from its own random stream.
    /// </summary>
    public void BuyFromOneOf(List<Shop> open)
    {
        Amount spending = Agent.Cash.Times(Me[Settings.Propensity]);
        Me.Random.Pick(open).Sell(Agent, spending);
    }
}
