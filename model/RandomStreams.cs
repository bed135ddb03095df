using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Random;

namespace Crisis.Sfc.Model;

/// <summary>Repeatable random numbers.</summary>
internal static class RandomStreams
{
    /// <summary>A stream that depends on its seed and name alone. It is not <see cref="Random"/>'s own, whose sequence may change with the runtime.</summary>
    public static Random Create(long seed, string name)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed}/{name}")));
        return new Xoshiro256StarStar(BinaryPrimitives.ReadInt32LittleEndian(hash), threadSafe: false);
    }
}
