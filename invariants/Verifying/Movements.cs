using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>An entry's number and flow.</summary>
internal readonly record struct Touch(long Entry, int Flow)
{
    public Touch Or(Touch other) => other.Entry > Entry ? other : this;
}

/// <summary>One account over one tick, by the verifier's own opening figures and sums.</summary>
internal struct Movement
{
    public long Opening;
    public long OpeningUnits;
    public Int128 Transactions;

    /// <summary>Revaluations and other changes in volume.</summary>
    public Int128 Adjustments;

    public Int128 Units;
    public Touch Last;

    /// <summary>For goods: the quantities by cause.</summary>
    public StockMovement? Stock;

    public readonly Int128 Change => Transactions + Adjustments;
}

/// <summary>Why a stock of goods changed, each cause counted positive.</summary>
internal sealed class StockMovement
{
    public Int128 Opened { get; set; }

    public Int128 Produced { get; set; }

    public Int128 Bought { get; set; }

    public Int128 Sold { get; set; }

    /// <summary>The part of <see cref="Sold"/> that the buyer consumed at once.</summary>
    public Int128 Consumed { get; set; }

    /// <summary>Used, decayed or destroyed.</summary>
    public Int128 Spent { get; set; }

    public void Clear() => Opened = Produced = Bought = Sold = Consumed = Spent = 0;

    /// <summary>A quantity that moves under any other flow has no cause here, and so breaks R42.</summary>
    public void Add(Flow flow, long quantity)
    {
        if (flow == Flow.CostOfSales)
        {
            Sold -= quantity;
        }
        else if (flow == Flow.StockBought || flow == Flow.CapitalFormation)
        {
            Bought += quantity;
        }
        else if (flow == Flow.Output)
        {
            Produced += quantity;
        }
        else if (flow == Flow.StockUsed || flow == Flow.Spoilage || flow == Flow.Depreciation || flow == Flow.Destruction)
        {
            Spent -= quantity;
        }
        else if (flow == Flow.Opening)
        {
            Opened += quantity;
        }
    }
}

/// <summary>The net-worth legs of one flow, by agent.</summary>
internal sealed class FlowSums(Flow flow)
{
    private (Int128 Paid, Int128 Received)[] byAgent = [];

    public Flow Flow => flow;

    public bool IsUsed { get; private set; }

    public Int128 TotalPaid => IsUsed ? byAgent.Total(sums => sums.Paid) : 0;

    public Int128 TotalReceived => IsUsed ? byAgent.Total(sums => sums.Received) : 0;

    public Int128 Paid(Agent agent) => agent.Id < byAgent.Length ? byAgent[agent.Id].Paid : 0;

    public Int128 Received(Agent agent) => agent.Id < byAgent.Length ? byAgent[agent.Id].Received : 0;

    public Int128 Net(Agent agent) => Received(agent) - Paid(agent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int agent, long change)
    {
        ref (Int128 Paid, Int128 Received) sums = ref Of(agent);
        if (change < 0)
        {
            sums.Paid = unchecked(sums.Paid - change);
        }
        else
        {
            WideSum.Add(ref sums.Received, change);
        }
    }

    public void Add(FlowSums other)
    {
        for (int agent = 0; agent < other.byAgent.Length; agent++)
        {
            Of(agent).Paid += other.byAgent[agent].Paid;
            Of(agent).Received += other.byAgent[agent].Received;
        }
    }

    public void Clear()
    {
        if (IsUsed)
        {
            Array.Clear(byAgent);
            IsUsed = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (Int128 Paid, Int128 Received) Of(int agent)
    {
        if ((uint)agent >= (uint)byAgent.Length)
        {
            Arrays.Fit(ref byAgent, agent + 1);
        }

        IsUsed = true;
        return ref byAgent[agent];
    }
}
