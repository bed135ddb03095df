using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>How many legs one record stands for.</summary>
internal enum LegKind
{
    /// <summary>Its account alone.</summary>
    Single,

    /// <summary>An asset, then the issuer's liability.</summary>
    Claim,

    /// <summary>An asset and any issuer's liability, then the issuer's and the holder's net worth.</summary>
    Gain,
}

/// <summary>One leg of a general entry. Agents, accounts and flows are indices, and amounts are minor units.</summary>
internal struct Leg
{
    /// <summary>In minor units. One more change below it cannot overflow a sum within ±2^62.</summary>
    private const long SmallChange = 1L << 60;

    /// <summary>Its entry's number, once it is in the journal.</summary>
    public long Entry;

    /// <summary>The change in the account's own balance, so positive for a liability that grows.</summary>
    public long Change;

    public long Quantity;
    public int Account;
    public int Flow;

    /// <summary>For a net-worth leg, the other party or <see cref="Ids.None"/>.</summary>
    public int Counterparty;

    public LegKind Kind;

    /// <summary>Whether it is a holding gain or loss that cannot overflow a sum within ±2^62.</summary>
    public readonly bool IsSmallRevaluation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Kind == LegKind.Gain
            && Flow == Sfc.Flow.Revaluation.Slot
            && Change is > -SmallChange and < SmallChange and not 0;
    }
}
