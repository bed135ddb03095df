using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;
using Snappier;

namespace Crisis.Sfc.Files;

/// <summary>Decompresses Parquet's pages.</summary>
internal static class ParquetCodecs
{
    /// <summary>Neither Snappy nor LZ4 can shrink anything by more, so a larger stated size is damage.</summary>
    private const long MaxBlockRatio = 256;

    /// <summary>In bytes: a frame's two sizes.</summary>
    private const int HadoopHeaderSize = 8;

    /// <exception cref="NotSupportedException">The codec is not one that can be read.</exception>
    public static ReadOnlyMemory<byte> Expand(CompressionCodec codec, ReadOnlyMemory<byte> packed, int statedSize)
    {
        if (codec == CompressionCodec.UNCOMPRESSED || packed.IsEmpty)
        {
            return packed;
        }

        Stream Packed() => new MemoryStream(packed.ToArray());
        return codec switch
        {
            CompressionCodec.SNAPPY => FromSnappy(packed.Span),
            CompressionCodec.GZIP => Drain(new GZipStream(Packed(), CompressionMode.Decompress)),
            CompressionCodec.BROTLI => Drain(new BrotliStream(Packed(), CompressionMode.Decompress)),
            CompressionCodec.ZSTD => Drain(new ZstdSharp.DecompressionStream(Packed())),
            CompressionCodec.LZ4_RAW => FromLz4(packed.Span, statedSize),

            // Writers disagree on whether this older code means Hadoop's frames or a bare block.
            CompressionCodec.LZ4 => FromHadoopLz4(packed.Span, statedSize) ?? FromLz4(packed.Span, statedSize),
            _ => throw new NotSupportedException($"is compressed with {codec}"),
        };
    }

    private static byte[] Room(int size, ReadOnlySpan<byte> packed) =>
        size >= 0 && size <= packed.Length * MaxBlockRatio
            ? new byte[size]
            : throw new InvalidDataException("a page's size is damaged.");

    private static ReadOnlyMemory<byte> Drain(Stream source)
    {
        using (source)
        {
            var bytes = new MemoryStream();
            source.CopyTo(bytes);
            return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        }
    }

    private static ReadOnlyMemory<byte> FromSnappy(ReadOnlySpan<byte> packed)
    {
        byte[] bytes = Room(Snappy.GetUncompressedLength(packed), packed);
        return bytes.AsMemory(0, Snappy.Decompress(packed, bytes));
    }

    private static ReadOnlyMemory<byte> FromLz4(ReadOnlySpan<byte> packed, int size)
    {
        byte[] bytes = Room(size, packed);
        int written = LZ4Codec.Decode(packed, bytes);
        return written >= 0 ? bytes.AsMemory(0, written) : throw new InvalidDataException("a page is not valid LZ4.");
    }

    /// <summary>Each frame is its size, its packed size and a block. Null if the bytes are not such frames.</summary>
    private static byte[]? FromHadoopLz4(ReadOnlySpan<byte> packed, int size)
    {
        byte[] bytes = Room(size, packed);
        int written = 0;
        while (packed.Length >= HadoopHeaderSize)
        {
            int frameSize = BinaryPrimitives.ReadInt32BigEndian(packed);
            int blockSize = BinaryPrimitives.ReadInt32BigEndian(packed[4..]);
            packed = packed[HadoopHeaderSize..];
            if (frameSize < 0 || blockSize < 0 || blockSize > packed.Length)
            {
                return null;
            }

            if (LZ4Codec.Decode(packed[..blockSize], bytes.AsSpan(written)) != frameSize)
            {
                return null;
            }

            written += frameSize;
            packed = packed[blockSize..];
        }

        return packed.IsEmpty && written == size ? bytes : null;
    }
}
