using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

internal static class WideSum
{
    /// <summary>Unchecked, since it would take 2^64 terms to overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ref Int128 sum, long term) => sum = unchecked(sum + term);
}
