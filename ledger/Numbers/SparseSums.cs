using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// Exact sums by agent or account that know which are in use, so that reading and clearing them passes over the rest.
/// </summary>
internal sealed class SparseSums
{
    private readonly ExactSums sums = new();

    /// <summary>Every index that has been added to.</summary>
    public IndexSet Keys { get; } = new();

    public Int128 Total
    {
        get
        {
            Int128 total = 0;
            foreach (int index in Keys)
            {
                total = unchecked(total + sums[index]);
            }

            return total;
        }
    }

    public Int128 this[int index] => sums[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, long term)
    {
        sums.Add(index, term);
        Keys.Add(index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, Int128 term)
    {
        sums.Add(index, term);
        Keys.Add(index);
    }

    /// <inheritdoc cref="ExactSums.Open"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Adder Open(int count) => new(sums.Open(count), Keys.Open(count));

    /// <summary>Adds others to these, and returns these.</summary>
    public SparseSums Add(SparseSums other)
    {
        foreach (int index in other.Keys)
        {
            Add(index, other[index]);
        }

        return this;
    }

    /// <summary>Takes others from these, and returns these.</summary>
    public SparseSums Subtract(SparseSums other)
    {
        foreach (int index in other.Keys)
        {
            Add(index, unchecked(-other[index]));
        }

        return this;
    }

    public void Clear()
    {
        sums.Reset(Keys);
        Keys.Clear();
    }

    /// <inheritdoc cref="ExactSums.Adder"/>
    internal readonly struct Adder(ExactSums.Adder sums, IndexSet.Adder keys)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int index, long term)
        {
            sums.Add(index, term);
            keys.Add(index);
        }
    }
}
