using System.Numerics;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>A set of agents' or accounts' numbers, a bit each, listed in rising order.</summary>
internal sealed class IndexSet
{
    private ulong[] words = [];

    public bool IsEmpty => !words.AsSpan().ContainsAnyExcept(0UL);

    public bool Contains(int index) => index >> 6 < words.Length && (words[index >> 6] & (1UL << index)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index)
    {
        if (index >> 6 >= words.Length)
        {
            Arrays.Fit(ref words, (index >> 6) + 1);
        }

        words[index >> 6] |= 1UL << index;
    }

    /// <inheritdoc cref="ExactSums.Open"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Adder Open(int count)
    {
        Arrays.Fit(ref words, (count >> 6) + 1);
        return new Adder(words);
    }

    public void Remove(int index)
    {
        if (Contains(index))
        {
            words[index >> 6] &= ~(1UL << index);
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

    internal readonly struct Adder(ulong[] words)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int index) => words[index >> 6] |= 1UL << index;
    }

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
                    if (++word >= words.Length)
                    {
                        return false;
                    }

                    rest = words[word];
                }

                Current = (word << 6) + BitOperations.TrailingZeroCount(rest);
                rest &= rest - 1;
                return true;
            }
        }
    }
}
