namespace Crisis.Sfc.Invariants;

/// <summary>An entry's number and flow, in one word since one is stored for each party to each payment. The default is no entry.</summary>
internal readonly struct Touch(long entry, int flow)
{
    private const int FlowBits = 20;

    private readonly long bits = (entry << FlowBits) | (long)flow;

    public long Entry => bits >> FlowBits;

    public int Flow => (int)(bits & ((1 << FlowBits) - 1));

    public bool IsNone => bits == 0;

    /// <summary>The later of two.</summary>
    public Touch Or(Touch other) => other.bits > (bits | ((1 << FlowBits) - 1)) ? other : this;
}
