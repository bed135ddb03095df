using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>One sector's net-worth legs in the open tick, by flow.</summary>
internal sealed class SectorFlows
{
    private (Int128 Fell, Int128 Rose)[] byFlow = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int flow, bool fell, long change)
    {
        if ((uint)flow >= (uint)byFlow.Length)
        {
            Arrays.Fit(ref byFlow, flow + 1);
        }

        WideSum.Add(ref fell ? ref byFlow[flow].Fell : ref byFlow[flow].Rose, change);
    }

    /// <summary>Returns a flow's sums and clears them.</summary>
    public (Int128 Fell, Int128 Rose) Take(int flow)
    {
        (Int128, Int128) sums = default;
        if (flow < byFlow.Length)
        {
            (sums, byFlow[flow]) = (byFlow[flow], default);
        }

        return sums;
    }
}
