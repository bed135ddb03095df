using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>
/// A row of sums that never overflow, numbered from zero and grown on demand. Each is stored in 64 bits,
/// and the rare one that leaves them has its multiples of 2^64 noted apart.
/// </summary>
internal sealed class ExactSums
{
    private long[] low = [];
    private Dictionary<int, long>? carries;

    public Int128 this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (unchecked((uint)index) >= (uint)low.Length)
            {
                return 0;
            }

            return carries is null ? low[index] : WithCarry(index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, long term)
    {
        long[] sums = low;
        if (unchecked((uint)index) < (uint)sums.Length && !Wraps(sums[index], term, out long sum))
        {
            sums[index] = sum;
        }
        else
        {
            AddSlowly(index, term);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, Int128 term)
    {
        long narrow = unchecked((long)term);
        if (narrow == term)
        {
            Add(index, narrow);
        }
        else
        {
            AddSlowly(index, term);
        }
    }

    /// <summary>
    /// For a hot loop over indices below <paramref name="count"/>. Nothing else may add beyond them while it is in use.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Adder Open(int count)
    {
        Arrays.Fit(ref low, count);
        return new Adder(this, low);
    }

    /// <summary>Adds each term to the sum that its group names.</summary>
    public void AddByGroup(ReadOnlySpan<long> terms, ReadOnlySpan<int> groups)
    {
        terms = terms[..groups.Length];
        int next = AddWhilePlain(low, terms, groups, next: 0);
        while (next < groups.Length)
        {
            AddSlowly(groups[next], terms[next]);
            next = AddWhilePlain(low, terms, groups, next + 1);
        }
    }

    /// <summary>
    /// The first index, from <paramref name="start"/> on, at which the sums differ from some figures; their number if
    /// none does.
    /// </summary>
    public int NextDifference(ReadOnlySpan<long> figures, int start)
    {
        if (carries is null && low.Length >= figures.Length)
        {
            return start + figures[start..].CommonPrefixLength(low.AsSpan(start));
        }

        while (start < figures.Length && this[start] == figures[start])
        {
            start++;
        }

        return start;
    }

    /// <summary>Starts again from some figures, and from zero beyond them.</summary>
    public void Reset(ReadOnlySpan<long> figures = default)
    {
        Arrays.Fit(ref low, figures.Length);
        figures.CopyTo(low);
        low.AsSpan(figures.Length).Clear();
        carries = null;
    }

    /// <summary>Starts again from zero, given every index that has been added to.</summary>
    public void Reset(IndexSet used)
    {
        foreach (int index in used)
        {
            low[index] = 0;
        }

        carries = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Wraps(long before, long term, out long sum)
    {
        sum = unchecked(before + term);
        return ((before ^ sum) & (term ^ sum)) < 0;
    }

    /// <summary>A loop with no call in it, which keeps everything in registers. Returns where it stopped.</summary>
    private static int AddWhilePlain(long[] sums, ReadOnlySpan<long> terms, ReadOnlySpan<int> groups, int next)
    {
        for (; unchecked((uint)next) < (uint)groups.Length; next = unchecked(next + 1))
        {
            int group = groups[next];
            if (unchecked((uint)group) >= (uint)sums.Length || Wraps(sums[group], terms[next], out long sum))
            {
                break;
            }

            sums[group] = sum;
        }

        return next;
    }

    private Int128 WithCarry(int index) => ((Int128)carries!.GetValueOrDefault(index) << 64) + low[index];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddSlowly(int index, Int128 term)
    {
        Arrays.Fit(ref low, index + 1);
        Int128 sum = low[index] + term;
        low[index] = unchecked((long)sum);
        if (sum != low[index])
        {
            long carry = (long)((sum - low[index]) >> 64);
            carries ??= [];
            CollectionsMarshal.GetValueRefOrAddDefault(carries, index, out _) += carry;
        }
    }

    /// <summary>Adds to sums whose room has been made, so that a loop need not test for growth.</summary>
    internal readonly struct Adder(ExactSums sums, long[] low)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int index, long term)
        {
            ref long stored = ref low[index];
            if (Wraps(stored, term, out long sum))
            {
                sums.AddSlowly(index, term);
            }
            else
            {
                stored = sum;
            }
        }
    }
}
