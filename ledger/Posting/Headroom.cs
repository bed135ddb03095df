using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// How much may still be posted without testing each sum for overflow. While any is left, every balance and total was
/// within ±2^62 when last tested, and less than 2^61 has been posted untested since.
/// </summary>
internal sealed class Headroom(AccountTable table)
{
    private const long Narrow = 1L << 62;
    private const long Full = 1L << 61;

    private long suspended;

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
        Left = -1;
    }

    public void Resume() => Left = suspended;

    public void Renew()
    {
        if (Left < Full / 2)
        {
            Left =
                table.Values.AsSpan().ContainsAnyExceptInRange(-Narrow, Narrow)
                || table.Totals.AsSpan().ContainsAnyExceptInRange(-Narrow, Narrow)
                    ? 0
                    : Full;
        }
    }
}
