using System.Buffers.Binary;
using Parquet.Meta;
using Physical = Parquet.Meta.Type;

namespace Crisis.Sfc.Files;

/// <summary>
/// Reads what is needed of a Parquet file's footer, with the field numbers of parquet.thrift. Parquet.Net's own reader
/// never returns from a damaged footer that leads it past the end.
/// </summary>
internal static class ParquetFooter
{
    /// <summary>The footer's length and the closing PAR1.</summary>
    private const int TailLength = 8;

    public static FileMetaData Read(Stream file)
    {
        using var reader = new BinaryReader(new MemoryStream(Bytes(file)));
        var footer = ThriftStruct.Read(reader);
        return new FileMetaData
        {
            Schema = [.. footer.Inners(2).Select(Element)],
            RowGroups = [.. footer.Inners(4).Select(Group)],
            KeyValueMetadata = footer.Has(5) ? [.. footer.Inners(5).Select(Pair)] : [],
        };
    }

    private static byte[] Bytes(Stream file)
    {
        Span<byte> tail = stackalloc byte[TailLength];
        if (file.Length >= TailLength)
        {
            file.Seek(-TailLength, SeekOrigin.End);
            file.ReadExactly(tail);
        }

        if (tail.EndsWith("PARE"u8))
        {
            throw new InvalidDataException("it is encrypted.");
        }

        int length = BinaryPrimitives.ReadInt32LittleEndian(tail);
        if (!tail.EndsWith("PAR1"u8) || length < 0 || length > file.Length - TailLength)
        {
            throw new InvalidDataException("it has no footer. Is it cut short, or still being written?");
        }

        byte[] bytes = new byte[length];
        file.Position = file.Length - TailLength - length;
        file.ReadExactly(bytes);
        return bytes;
    }

    private static KeyValue Pair(ThriftStruct pair) => new() { Key = pair.Text(1) ?? "", Value = pair.Text(2) };

    private static RowGroup Group(ThriftStruct group) =>
        new() { Columns = [.. group.Inners(1).Select(Chunk)], NumRows = group.Long(3) };

    private static ColumnChunk Chunk(ThriftStruct chunk) =>
        new()
        {
            FilePath = chunk.Text(1),
            MetaData = chunk.Has(3) ? Storage(chunk.Inner(3)) : null,
            CryptoMetadata = chunk.Has(8) ? new() : null,
        };

    private static ColumnMetaData Storage(ThriftStruct storage) =>
        new()
        {
            Type = (Physical)storage.Number(1),
            Codec = (CompressionCodec)storage.Number(4),
            NumValues = storage.Long(5),
            DataPageOffset = storage.Long(9),
            DictionaryPageOffset = storage.OptionalLong(11),
        };

    private static SchemaElement Element(ThriftStruct element) =>
        new()
        {
            Type = (Physical?)element.OptionalNumber(1),
            TypeLength = element.OptionalNumber(2),
            RepetitionType = (FieldRepetitionType?)element.OptionalNumber(3),
            Name = element.Text(4) ?? "",
            NumChildren = element.OptionalNumber(5),
            ConvertedType = (ConvertedType?)element.OptionalNumber(6),
            Scale = element.OptionalNumber(7),
            Precision = element.OptionalNumber(8),
            LogicalType = element.Has(10) ? Logical(element.Inner(10)) : null,
        };

    private static LogicalType Logical(ThriftStruct type) =>
        new()
        {
            STRING = type.Has(1) ? new() : null,
            MAP = type.Has(2) ? new() : null,
            LIST = type.Has(3) ? new() : null,
            ENUM = type.Has(4) ? new() : null,
            DECIMAL = type.Has(5) ? Decimal(type.Inner(5)) : null,
            DATE = type.Has(6) ? new() : null,
            TIME = type.Has(7) ? new() { Unit = Unit(type.Inner(7).Inner(2)) } : null,
            TIMESTAMP = type.Has(8) ? new() { Unit = Unit(type.Inner(8).Inner(2)) } : null,
            INTEGER = type.Has(10) ? new() { IsSigned = type.Inner(10).Flag(2) != false } : null,
            UNKNOWN = type.Has(11) ? new() : null,
            JSON = type.Has(12) ? new() : null,
            BSON = type.Has(13) ? new() : null,
            UUID = type.Has(14) ? new() : null,
            FLOAT16 = type.Has(15) ? new() : null,
            VARIANT = type.Has(16) ? new() : null,
            GEOMETRY = type.Has(17) ? new() : null,
            GEOGRAPHY = type.Has(18) ? new() : null,
        };

    private static DecimalType Decimal(ThriftStruct type) =>
        new() { Scale = type.Number(1), Precision = type.Number(2) };

    private static TimeUnit Unit(ThriftStruct unit) =>
        new()
        {
            MILLIS = unit.Has(1) ? new() : null,
            MICROS = unit.Has(2) ? new() : null,
            NANOS = unit.Has(3) ? new() : null,
        };
}
