namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A household: one bank, one fund, and no debt. Its fields are this tick's plans, not balances.</summary>
internal sealed class Household
{
    public Household(Agent agent, Fund fund)
    {
        Agent = agent;
        Fund = fund;
        Savings = fund.Units.HeldBy(agent);
    }

    public Agent Agent { get; }

    public Fund Fund { get; }

    public Holding Savings { get; }

    public Quantity LabourSold { get; set; }
}
