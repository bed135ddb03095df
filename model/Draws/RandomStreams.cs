using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Random;

namespace Crisis.Sfc.Model;

/// <summary>Repeatable random numbers.</summary>
internal static class RandomStreams
{
    /// <summary>
    /// A stream that depends on its seed and name alone. It is not <see cref="Random"/>'s own, whose sequence may
    /// change with the runtime.
    /// </summary>
    public static Random Create(long seed, string name)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        Hash(seed, name, hash);
        return StartingAt(StartOf(hash));
    }

    public static void Hash(long seed, string name, Span<byte> hash) =>
        SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed}/{name}")), hash);

    /// <summary>The 32 bits of a name's hash that seed its stream.</summary>
    public static int StartOf(ReadOnlySpan<byte> hash) => BinaryPrimitives.ReadInt32LittleEndian(hash);

    public static Random StartingAt(int start) => new Xoshiro256StarStar(start, threadSafe: false);
}
