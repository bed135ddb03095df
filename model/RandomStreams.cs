using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Random;

namespace Crisis.Sfc.Model;

internal static class RandomStreams
{
    // Not System.Random, whose sequence may change with the runtime.
    public static Random Create(long seed, string name)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed}/{name}")));
        return new Xoshiro256StarStar(BinaryPrimitives.ReadInt32LittleEndian(hash), threadSafe: false);
    }
}
