using System.Buffers.Binary;

namespace Crisis.Sfc.Files;

/// <summary>Reads through the bytes of a Parquet page, and never past their end.</summary>
internal sealed class ByteCursor(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
        {
            throw new InvalidDataException("a page is cut short.");
        }

        ReadOnlyMemory<byte> taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    /// <summary>So many bytes as the next four say.</summary>
    public ReadOnlyMemory<byte> TakeCounted() => Take(BinaryPrimitives.ReadInt32LittleEndian(Take(4).Span));

    public byte Byte() => Take(1).Span[0];

    /// <summary>A number in groups of seven bits, the lowest first (ULEB128).</summary>
    public ulong Unsigned()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Byte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException("a number in a page has no end.");
    }

    /// <summary>The same, with the sign in the lowest bit (zigzag).</summary>
    public long Signed()
    {
        ulong folded = Unsigned();
        return (long)(folded >> 1) ^ -(long)(folded & 1);
    }
}
