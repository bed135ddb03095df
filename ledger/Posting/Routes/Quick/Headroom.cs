using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// How much may still be posted without testing each sum for overflow. While any is left, every balance and total was
/// within ±2^62 when last tested, and less than 2^61 has been posted untested since.
/// </summary>
internal sealed class Headroom(AccountTable table)
{
    /// <summary>The size, in minor units, up to which a balance is not wide.</summary>
    private const long Narrow = 1L << 62;

    /// <summary>The minor units that can be added to any narrow balance without overflow.</summary>
    private const long Full = 1L << 61;

    /// <summary>Less than a sale for nothing needs.</summary>
    private const long WhileSuspended = -1;

    private long suspended;

    /// <summary>In minor units of money.</summary>
    public long Left { get; private set; } = Full;

    /// <summary>A word whose sign is set if a balance is beyond ±2^62.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Wideness(long balance) => balance ^ (balance << 1);

    public void Use(long amount) => Left -= amount;

    /// <summary>For when a tested posting has left a wide balance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lose() => Left = Left < 0 ? Left : 0;

    /// <summary>
    /// Leaves too little even for a gift of goods, so that all goes to the poster and quick postings need no further
    /// test.
    /// </summary>
    /// <remarks>Nothing posted before <see cref="Resume"/> stands, so what was left is still good then.</remarks>
    public void Suspend()
    {
        suspended = Left;
        Left = WhileSuspended;
    }

    public void Resume() => Left = suspended;

    /// <summary>Between ticks: once half is used, tests every balance and starts afresh.</summary>
    public void Renew()
    {
        if (Left < Full / 2)
        {
            Left = AnyIsWide(table.Values) || AnyIsWide(table.Totals) ? 0 : Full;
        }
    }

    private static bool AnyIsWide(ReadOnlySpan<long> balances) => balances.ContainsAnyExceptInRange(-Narrow, Narrow);
}
