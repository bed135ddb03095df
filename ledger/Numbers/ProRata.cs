namespace Crisis.Sfc;

/// <summary>A recipient in a pro-rata split.</summary>
/// <param name="Agent">Who receives.</param>
/// <param name="Weight">Its weight, zero or more: usually the minor units of a claim or holding.</param>
public readonly record struct Stake(Agent Agent, long Weight);

/// <summary>
/// The one pro-rata split. Shares sum to the total, each lies between the floor and the ceiling of its exact share,
/// the order in which agents are listed does not matter, and over many splits nobody is favoured.
/// </summary>
/// <remarks>
/// Systematic rounding: remainders accumulate in agent order from a random offset, and each carry is one minor unit.
/// </remarks>
public static class ProRata
{
    /// <summary>Splits an amount; the result is in the order of <paramref name="stakes"/>.</summary>
    public static Amount[] Split(Amount total, ReadOnlySpan<Stake> stakes, Random random) =>
        Array.ConvertAll(SplitToArray(total.MinorUnits, stakes, random), share => new Amount(share));

    /// <summary>Splits a quantity; the result is in the order of <paramref name="stakes"/>.</summary>
    public static Quantity[] Split(Quantity total, ReadOnlySpan<Stake> stakes, Random random) =>
        Array.ConvertAll(SplitToArray(total.MinorUnits, stakes, random), share => new Quantity(share));

    /// <summary>
    /// Splits minor units into <paramref name="shares"/>. It does not allocate when the stakes are in agent order.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The total or a weight is negative, or a positive total has no weight to go to.
    /// </exception>
    public static void Split(long total, ReadOnlySpan<Stake> stakes, Span<long> shares, Random random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(total);
        ArgumentOutOfRangeException.ThrowIfNotEqual(shares.Length, stakes.Length, nameof(shares));
        UInt128 weight = 0;
        bool inOrder = true;
        int lastId = -1;
        foreach (ref readonly Stake stake in stakes)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(stake.Weight, nameof(stakes));
            weight = unchecked(weight + (ulong)stake.Weight);
            inOrder = inOrder & (lastId < stake.Agent.Id);
            lastId = stake.Agent.Id;
        }

        if (total == 0)
        {
            shares.Clear();
            return;
        }

        if (weight == 0)
        {
            throw new ArgumentException(
                "There is something to split, but no recipient has any weight.",
                nameof(stakes)
            );
        }

        int[]? order = inOrder ? null : AgentOrder(stakes);
        UInt128 carried = (weight * (ulong)(random.NextDouble() * (1L << 32))) >> 32;
        for (int n = 0; n < stakes.Length; n++)
        {
            int i = order is null ? n : order[n];
            unchecked
            {
                // No share exceeds the total, and the product of two 63-bit numbers leaves room for the carry.
                UInt128 exact = Math.BigMul((ulong)total, (ulong)stakes[i].Weight) + carried;
                ulong share = (exact | weight) >> 64 == 0 ? (ulong)exact / (ulong)weight : (ulong)(exact / weight);
                shares[i] = (long)share;
                carried = exact - (weight * share);
            }
        }
    }

    private static long[] SplitToArray(long total, ReadOnlySpan<Stake> stakes, Random random)
    {
        long[] shares = new long[stakes.Length];
        Split(total, stakes, shares, random);
        return shares;
    }

    private static int[] AgentOrder(ReadOnlySpan<Stake> stakes)
    {
        int[] order = new int[stakes.Length];
        var keys = new (int Agent, long Weight, int Position)[stakes.Length];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
            keys[i] = (stakes[i].Agent.Id, stakes[i].Weight, i);
        }

        Array.Sort(keys, order);
        return order;
    }
}
