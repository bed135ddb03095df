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
    /// <summary>How finely the random offset is drawn, as a share of the total weight.</summary>
    private const int OffsetBits = 32;

    /// <summary>Splits an amount.</summary>
    /// <param name="total">Zero or more.</param>
    /// <param name="stakes">The recipients and their weights.</param>
    /// <param name="random">One number is drawn from it, unless the total is zero.</param>
    /// <returns>The shares, in the order of <paramref name="stakes"/>.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The total or a weight is negative.</exception>
    /// <exception cref="ArgumentException">A positive total has no weight to go to.</exception>
    public static Amount[] Split(Amount total, ReadOnlySpan<Stake> stakes, Random random) =>
        Array.ConvertAll(SplitToArray(total.MinorUnits, stakes, random), share => new Amount(share));

    /// <summary>Splits a quantity.</summary>
    /// <param name="total">Zero or more.</param>
    /// <param name="stakes">The recipients and their weights.</param>
    /// <param name="random">One number is drawn from it, unless the total is zero.</param>
    /// <returns>The shares, in the order of <paramref name="stakes"/>.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The total or a weight is negative.</exception>
    /// <exception cref="ArgumentException">A positive total has no weight to go to.</exception>
    public static Quantity[] Split(Quantity total, ReadOnlySpan<Stake> stakes, Random random) =>
        Array.ConvertAll(SplitToArray(total.MinorUnits, stakes, random), share => new Quantity(share));

    /// <summary>Splits minor units. It does not allocate when the stakes are in agent order.</summary>
    /// <param name="total">Zero or more.</param>
    /// <param name="stakes">The recipients and their weights.</param>
    /// <param name="shares">Receives one share for each stake, in their order.</param>
    /// <param name="random">One number is drawn from it, unless the total is zero.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The total or a weight is negative, or the two spans differ in length.
    /// </exception>
    /// <exception cref="ArgumentException">A positive total has no weight to go to.</exception>
    public static void Split(long total, ReadOnlySpan<Stake> stakes, Span<long> shares, Random random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(total);
        ArgumentOutOfRangeException.ThrowIfNotEqual(shares.Length, stakes.Length, nameof(shares));
        UInt128 weight = 0;
        bool inOrder = true;
        int lastId = Ids.None;
        foreach (ref readonly Stake stake in stakes)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(stake.Weight, nameof(stakes));
            weight = unchecked(weight + (ulong)stake.Weight);
            inOrder &= lastId < stake.Agent.Id;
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
        ulong offset = (ulong)(random.NextDouble() * (1L << OffsetBits));
        UInt128 carried = (weight * offset) >> OffsetBits;
        for (int turn = 0; turn < stakes.Length; turn++)
        {
            int i = order is null ? turn : order[turn];
            unchecked
            {
                // No share exceeds the total, and the product of two 63-bit numbers leaves room for the carry.
                UInt128 exact = Math.BigMul((ulong)total, (ulong)stakes[i].Weight) + carried;
                bool fitIn64Bits = (exact | weight) >> 64 == 0;
                ulong share = fitIn64Bits ? (ulong)exact / (ulong)weight : (ulong)(exact / weight);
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

    /// <summary>The stakes' positions, by agent and then by weight.</summary>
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
