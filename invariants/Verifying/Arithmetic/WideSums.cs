using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>Sums in 128 bits, which no number of 64-bit terms can overflow.</summary>
internal static class WideSums
{
    public static Int128 Total<T>(this IEnumerable<T> items, Func<T, Int128> term)
    {
        Int128 total = 0;
        foreach (T item in items)
        {
            total = unchecked(total + term(item));
        }

        return total;
    }

    /// <summary>Adds to the sum under a key, which starts from zero.</summary>
    public static void Accumulate<TKey>(this Dictionary<TKey, Int128> sums, TKey key, Int128 term)
        where TKey : notnull
    {
        ref Int128 sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _);
        sum += term;
    }
}
