using System.Buffers.Binary;
using System.Numerics;
using MathNet.Numerics.Random;

namespace Crisis.Sfc.Model;

/// <summary>
/// The generator xoshiro256** (Blackman and Vigna), started from 256 bits. Math.NET's own takes only 32.
/// </summary>
internal sealed class WideStream(ReadOnlySpan<byte> start) : RandomSource(threadSafe: false)
{
    /// <summary>The precision of a double.</summary>
    private const int DoubleBits = 53;

    // The four words of state. Their names, and the shifts and factors below, are the algorithm's own.
    private ulong s0 = BinaryPrimitives.ReadUInt64LittleEndian(start);
    private ulong s1 = BinaryPrimitives.ReadUInt64LittleEndian(start[8..]);
    private ulong s2 = BinaryPrimitives.ReadUInt64LittleEndian(start[16..]);
    private ulong s3 = BinaryPrimitives.ReadUInt64LittleEndian(start[24..]);

    protected override double DoSample()
    {
        ulong word = unchecked(BitOperations.RotateLeft(s1 * 5, 7) * 9);
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return Math.ScaleB(word >> (64 - DoubleBits), -DoubleBits);
    }
}
