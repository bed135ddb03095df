using System.Buffers.Binary;
using Parquet.Meta;
using Physical = Parquet.Meta.Type;

namespace Crisis.Sfc.Files;

/// <summary>
/// The encodings of Parquet's specification. Each gives the bytes of one value after another, good until the next is
/// asked for.
/// </summary>
internal static class ParquetEncodings
{
    private static readonly ReadOnlyMemory<byte>[] Booleans = [new byte[] { 0 }, new byte[] { 1 }];

    /// <summary>
    /// A page's values. <paramref name="most"/> is the number of its rows, some of which may be null.
    /// </summary>
    /// <exception cref="NotSupportedException">The encoding is not one that can be read.</exception>
    public static IEnumerable<ReadOnlyMemory<byte>> Values(
        Encoding encoding,
        SchemaElement column,
        ByteCursor page,
        int most
    ) =>
        encoding switch
        {
            Encoding.PLAIN when column.Type is Physical.BOOLEAN => PlainBooleans(page.Rest),
            Encoding.PLAIN => Plain(page, column),
            Encoding.RLE when column.Type is Physical.BOOLEAN => RunsOfBooleans(page),
            Encoding.DELTA_BINARY_PACKED when IsInteger(column) => DeltaIntegers(page, Width(column), most),
            Encoding.DELTA_LENGTH_BYTE_ARRAY when column.Type is Physical.BYTE_ARRAY => DeltaLengths(page, most),
            Encoding.DELTA_BYTE_ARRAY when IsBytes(column) => SharedPrefixes(page, most),
            Encoding.BYTE_STREAM_SPLIT when HasWidth(column) => SplitStreams(page.Rest, Width(column)),
            _ => throw new NotSupportedException($"has the encoding {encoding}"),
        };

    /// <summary>
    /// Numbers of <paramref name="width"/> bits, in repeated and bit-packed runs. The last run may be padded.
    /// </summary>
    public static IEnumerable<int> Runs(ReadOnlyMemory<byte> bytes, int width)
    {
        var cursor = new ByteCursor(bytes);
        while (!cursor.Rest.IsEmpty)
        {
            ulong header = cursor.Unsigned();
            long length = (long)(header >> 1);
            bool isRepeat = (header & 1) == 0;
            if (isRepeat)
            {
                int wholeBytes = (width + 7) / 8;
                int repeated = (int)Bits(cursor.Take(wholeBytes).Span, start: 0, wholeBytes * 8);
                for (long i = 0; i < length; i++)
                {
                    yield return repeated;
                }
            }
            else
            {
                // The length counts groups of eight. Some writers leave off the last group's padding.
                ReadOnlyMemory<byte> packed = cursor.Take(Math.Min(length * width, cursor.Rest.Length));
                long count = width == 0 ? length * 8 : packed.Length * 8L / width;
                for (long i = 0; i < count; i++)
                {
                    yield return (int)Bits(packed.Span, i * width, width);
                }
            }
        }
    }

    private static bool IsInteger(SchemaElement column) => column.Type is Physical.INT32 or Physical.INT64;

    private static bool IsBytes(SchemaElement column) =>
        column.Type is Physical.BYTE_ARRAY or Physical.FIXED_LEN_BYTE_ARRAY;

    private static bool HasWidth(SchemaElement column) => column.Type is not (Physical.BOOLEAN or Physical.BYTE_ARRAY);

    /// <summary>The size of each value, in bytes.</summary>
    private static int Width(SchemaElement column) =>
        column.Type switch
        {
            Physical.INT32 or Physical.FLOAT => 4,
            Physical.INT64 or Physical.DOUBLE => 8,
            Physical.INT96 => 12,
            _ when column.TypeLength > 0 => column.TypeLength.Value,
            _ => throw new InvalidDataException("its values have no length."),
        };

    /// <summary>Bits are packed from the lowest of each byte.</summary>
    private static ulong Bits(ReadOnlySpan<byte> bytes, long start, int width)
    {
        if (width > 64)
        {
            throw new InvalidDataException("a page has numbers of more than 64 bits.");
        }

        ulong value = 0;
        for (int done = 0; done < width; )
        {
            long position = start + done;
            int skipped = (int)(position % 8);
            value |= (ulong)(bytes[(int)(position / 8)] >> skipped) << done;
            done += 8 - skipped;
        }

        return width == 64 ? value : value & ((1UL << width) - 1);
    }

    private static IEnumerable<ReadOnlyMemory<byte>> RunsOfBooleans(ByteCursor page) =>
        Runs(page.TakeCounted(), width: 1).Select(bit => Booleans[bit]);

    private static IEnumerable<ReadOnlyMemory<byte>> PlainBooleans(ReadOnlyMemory<byte> bytes)
    {
        for (long bit = 0; bit < bytes.Length * 8L; bit++)
        {
            yield return Booleans[Bits(bytes.Span, bit, width: 1)];
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Plain(ByteCursor page, SchemaElement column)
    {
        int? width = column.Type == Physical.BYTE_ARRAY ? null : Width(column);
        while (!page.Rest.IsEmpty)
        {
            yield return width is null ? page.TakeCounted() : page.Take(width.Value);
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> SplitStreams(ReadOnlyMemory<byte> bytes, int width)
    {
        if (bytes.Length % width != 0)
        {
            throw new InvalidDataException("a page does not hold a whole number of values.");
        }

        int count = bytes.Length / width;
        byte[] value = new byte[Math.Min(width, bytes.Length)];
        for (int index = 0; index < count; index++)
        {
            for (int stream = 0; stream < width; stream++)
            {
                value[stream] = bytes.Span[(stream * count) + index];
            }

            yield return value;
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> DeltaIntegers(ByteCursor page, int width, int most)
    {
        byte[] value = new byte[sizeof(long)];
        foreach (long number in Deltas(page, most))
        {
            BinaryPrimitives.WriteInt64LittleEndian(value, number);
            yield return value.AsMemory(0, width);
        }
    }

    private static int[] Lengths(ByteCursor page, int most) =>
        [.. Deltas(page, most).Select(length => unchecked((int)length))];

    private static IEnumerable<ReadOnlyMemory<byte>> DeltaLengths(ByteCursor page, int most)
    {
        foreach (int length in Lengths(page, most))
        {
            yield return page.Take(length);
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> SharedPrefixes(ByteCursor page, int most)
    {
        int[] prefixes = Lengths(page, most);
        byte[] value = [];
        foreach ((int prefix, ReadOnlyMemory<byte> suffix) in prefixes.Zip(DeltaLengths(page, most)))
        {
            value = [.. value.AsSpan(0, prefix), .. suffix.Span];
            yield return value;
        }
    }

    /// <summary>
    /// A first value, then blocks of differences, each less its block's least. The sums wrap round, by the
    /// specification.
    /// </summary>
    private static IEnumerable<long> Deltas(ByteCursor page, int most)
    {
        long blockSize = (long)page.Unsigned();
        long miniblocks = (long)page.Unsigned();
        long left = (long)page.Unsigned();
        long value = page.Signed();
        if (miniblocks == 0 || blockSize < miniblocks || left > most)
        {
            throw new InvalidDataException("a page of differences is damaged.");
        }

        if (left > 0)
        {
            left--;
            yield return value;
        }

        long miniblockSize = blockSize / miniblocks;
        while (left > 0)
        {
            long least = page.Signed();
            ReadOnlyMemory<byte> widths = page.Take(miniblocks);
            for (int miniblock = 0; miniblock < miniblocks && left > 0; miniblock++)
            {
                int width = widths.Span[miniblock];
                ReadOnlyMemory<byte> packed = page.Take(Math.Min(miniblockSize * width / 8, page.Rest.Length));
                for (long i = 0; i < miniblockSize && left > 0; i++)
                {
                    ulong excess = Bits(packed.Span, i * width, width);
                    value = unchecked(value + least + (long)excess);
                    left--;
                    yield return value;
                }
            }
        }
    }
}
