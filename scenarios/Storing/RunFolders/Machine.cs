using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Security.Cryptography;

namespace Crisis.Sfc.Scenarios;

/// <summary>What can change the last bit of a double between two machines of one platform, and so a digest.</summary>
internal static class Machine
{
    // Two builds of one C library can differ in fewer than one result in a thousand.
    private const int Probes = 20_000;
    private const double LargestProbe = 3;

    // Enough to tell machines apart, and short enough to print.
    private const int HashBytes = 4;

    /// <summary>The built-in economies do not depend on the vectors, but a user's own may.</summary>
    public static string Arithmetic { get; } =
        FormattableString.Invariant($"{VectorBits()}-bit vectors, functions {HashOfFunctions()}");

    private static int VectorBits()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return 512;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return 256;
        }

        return Vector128.IsHardwareAccelerated ? 128 : 0;
    }

    /// <summary>
    /// The runtime leaves these functions to the system's C library, which picks its code by the processor.
    /// </summary>
    private static string HashOfFunctions()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (int probe = 1; probe <= Probes; probe++)
        {
            double x = LargestProbe * probe / Probes;
            ReadOnlySpan<double> results =
            [
                Math.Exp(x),
                Math.Log(x),
                Math.Pow(x, 0.35),
                Math.Tanh(x),
                Math.Sin(x),
                Math.Cos(x),
                double.MultiplyAddEstimate(x, x, -1),
            ];
            hash.AppendData(MemoryMarshal.AsBytes(results));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset().AsSpan(0, HashBytes));
    }
}
