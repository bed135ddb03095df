using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>Grows the flat columns in which the ledger and the verifier keep their figures.</summary>
internal static class Arrays
{
    /// <summary>
    /// Grows an array to at least this length, with room to spare so that repeated growth stays linear.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fit<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Roomy(length));
        }
    }

    /// <summary>The same for a list, which left to itself would double.</summary>
    public static void Fit<T>(List<T> list, int length)
    {
        if (list.Capacity < length)
        {
            list.Capacity = Roomy(length);
        }
    }

    /// <summary>Little to spare, since these arrays are most of a large economy's memory.</summary>
    private static int Roomy(int length) => length + (length / 8) + 8;
}
