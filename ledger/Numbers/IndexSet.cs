using System.Numerics;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>A set of agents' or accounts' numbers, a bit each, listed in rising order.</summary>
internal sealed class IndexSet
{
    /// <summary>A word holds 2^6 members. Shifting a word by an index uses only the index's low six bits.</summary>
    private const int WordShift = 6;

    private ulong[] words = [];

    public bool IsEmpty => !words.AsSpan().ContainsAnyExcept(0UL);

    public bool Contains(int index) =>
        index >> WordShift < words.Length && (words[index >> WordShift] & (1UL << index)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index)
    {
        if (index >> WordShift >= words.Length)
        {
            Arrays.Fit(ref words, (index >> WordShift) + 1);
        }

        words[index >> WordShift] |= 1UL << index;
    }

    /// <inheritdoc cref="ExactSums.Open"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Adder Open(int count)
    {
        Arrays.Fit(ref words, (count >> WordShift) + 1);
        return new Adder(words);
    }

    public void Remove(int index)
    {
        if (Contains(index))
        {
            words[index >> WordShift] &= ~(1UL << index);
        }
    }

    /// <summary>Adds another set's members, and returns this one.</summary>
    public IndexSet With(IndexSet other)
    {
        int length = other.words.AsSpan().LastIndexOfAnyExcept(0UL) + 1;
        Arrays.Fit(ref words, length);
        for (int i = 0; i < length; i++)
        {
            words[i] |= other.words[i];
        }

        return this;
    }

    public void Clear() => words.AsSpan().Clear();

    public Enumerator GetEnumerator() => new(words);

    /// <summary>Adds members whose room has been made, so that a loop need not test for growth.</summary>
    internal readonly struct Adder(ulong[] words)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int index) => words[index >> WordShift] |= 1UL << index;
    }

    /// <summary>Lists the members in rising order, with no allocation.</summary>
    internal struct Enumerator(ulong[] words)
    {
        private int word = -1;
        private ulong rest;

        public int Current { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            unchecked
            {
                while (rest == 0)
                {
                    word++;
                    if (word >= words.Length)
                    {
                        return false;
                    }

                    rest = words[word];
                }

                Current = (word << WordShift) + BitOperations.TrailingZeroCount(rest);

                // Clears the lowest bit that is set.
                rest &= rest - 1;
                return true;
            }
        }
    }
}
