namespace Crisis.Sfc.Invariants;

/// <summary>
/// An entry's number and flow, in one word since one is stored for each party to each payment. The default is no entry.
/// </summary>
internal struct Touch(long entry, int flow)
{
    private const int FlowBits = 20;

    private long bits = (entry << FlowBits) | (long)flow;

    public readonly long Entry => bits >> FlowBits;

    public readonly int Flow => (int)(bits & ((1 << FlowBits) - 1));

    public readonly bool IsNone => bits == 0;

    /// <summary>The later of two.</summary>
    public readonly Touch Or(Touch other) => other.bits > (bits | ((1 << FlowBits) - 1)) ? other : this;

    /// <summary>Becomes the later of two.</summary>
    public void Raise(Touch other) => bits = Or(other).bits;
}
