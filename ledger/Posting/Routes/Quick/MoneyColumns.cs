using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// The columns that money moves in, fetched once for a <see cref="QuickPosting"/>. Nothing here tests for overflow.
/// </summary>
internal readonly struct MoneyColumns(AccountTable table)
{
    private readonly long[] values = table.Values;
    private readonly long[] totals = table.Totals;
    private readonly MoneyLink[] links = table.Links;

    /// <summary>
    /// A money account's <see cref="Fingerprint.ChainKey"/>; 0 for a party that has none, since it issues its own
    /// money.
    /// </summary>
    public ulong ChainKey(int account) => account < 0 ? 0 : links[account].ChainKey;

    /// <summary>
    /// The least free money on an account's chain of settlement. It may be less than the poster would allow, since it
    /// counts neither credit nor what the payment brings back to the payer's bank.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Spendable(int account)
    {
        long least = long.MaxValue;
        while (account >= 0)
        {
            ref readonly MoneyLink link = ref links[account];
            least = Math.Min(least, unchecked(Math.Max(values[account], 0) - link.Reserved));
            account = link.Upstream;
        }

        return least;
    }

    /// <summary>Moves net worth, and money all the way up its chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int first, int netWorth, long change)
    {
        unchecked
        {
            values[netWorth] += change;
            int account = first;
            while (account >= 0)
            {
                ref readonly MoneyLink link = ref links[account];
                values[account] += change;
                if (link.Total >= 0)
                {
                    values[AccountTable.MirrorOf(account)] += change;
                    totals[link.Total] += change;
                }

                account = link.Upstream;
            }
        }
    }
}
