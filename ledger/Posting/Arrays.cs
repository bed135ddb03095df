using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

internal static class Arrays
{
    /// <summary>Grows an array to at least this length, with room to spare so that repeated growth stays linear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fit<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, array.Length + (array.Length / 2)));
        }
    }
}
