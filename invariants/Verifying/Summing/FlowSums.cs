using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>The tick's net-worth legs under one flow, in minor units. What was paid is counted positive too.</summary>
internal sealed class FlowSums(Flow flow, int flowIndex = -1)
{
    public Flow Flow => flow;

    /// <summary>
    /// The flow's position in the chart; -1 for sums that are not among <see cref="JournalSums.UsedFlows"/>.
    /// </summary>
    public int FlowIndex => flowIndex;

    /// <summary>By agent.</summary>
    public SparseSums Paid { get; } = new();

    /// <summary>By agent.</summary>
    public SparseSums Received { get; } = new();

    /// <summary>Filled when the tick closes.</summary>
    public SparseSums PaidBySector { get; } = new();

    /// <summary>Filled when the tick closes.</summary>
    public SparseSums ReceivedBySector { get; } = new();

    public bool IsUsed { get; private set; }

    public Int128 TotalPaid => PaidBySector.Total;

    public Int128 TotalReceived => ReceivedBySector.Total;

    /// <summary>For adding to <see cref="Paid"/> in a hot loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SparseSums.Adder Payers(int agents)
    {
        IsUsed = true;
        return Paid.Open(agents);
    }

    /// <summary>The same for <see cref="Received"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SparseSums.Adder Payees(int agents)
    {
        IsUsed = true;
        return Received.Open(agents);
    }

    /// <summary>Adds a change in an agent's net worth: a rise was received, and a fall paid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int agent, long change)
    {
        IsUsed = true;
        if (change > 0)
        {
            Received.Add(agent, change);
        }
        else if (change == long.MinValue)
        {
            // The one change whose size does not fit in 64 bits.
            Paid.Add(agent, -(Int128)change);
        }
        else if (change < 0)
        {
            Paid.Add(agent, unchecked(-change));
        }
    }

    public void Add(FlowSums other)
    {
        IsUsed = true;
        Paid.Add(other.Paid);
        Received.Add(other.Received);
        PaidBySector.Add(other.PaidBySector);
        ReceivedBySector.Add(other.ReceivedBySector);
    }

    public void Clear()
    {
        if (IsUsed)
        {
            Paid.Clear();
            Received.Clear();
            PaidBySector.Clear();
            ReceivedBySector.Clear();
            IsUsed = false;
        }
    }
}
