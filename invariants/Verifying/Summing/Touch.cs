namespace Crisis.Sfc.Invariants;

/// <summary>
/// An entry's number and flow, in one word since one is stored for each party to each payment. The default is no entry.
/// </summary>
internal struct Touch(long entry, int flow)
{
    /// <summary>The low bits hold the flow's position in the chart, and the rest the entry's number.</summary>
    private const int FlowBits = 20;
    private const long FlowMask = (1L << FlowBits) - 1;

    private long bits = (entry << FlowBits) | (long)flow;

    public readonly long Entry => bits >> FlowBits;

    public readonly int Flow => (int)(bits & FlowMask);

    public readonly bool IsNone => bits == 0;

    /// <summary>The later of two. Of two in one entry, this one stands, whatever their flows.</summary>
    public readonly Touch Or(Touch other) => other.bits > (bits | FlowMask) ? other : this;

    /// <summary>Becomes the later of two.</summary>
    public void Raise(Touch other) => bits = Or(other).bits;
}
