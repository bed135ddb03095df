namespace Crisis.Sfc.Invariants;

/// <summary>The whole numbers, flags and inner structs of a struct in Thrift's compact protocol, by field number. A page's header is one.</summary>
internal sealed class ThriftStruct
{
    private const int MaxDepth = 8;

    private readonly Dictionary<int, object> fields = [];

    private enum Kind
    {
        Stop = 0,
        True = 1,
        False = 2,
        Byte = 3,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        Struct = 12,
    }

    public static ThriftStruct Read(BinaryReader reader, int depth = 0)
    {
        var result = new ThriftStruct();
        int field = 0;
        for (byte tag = reader.ReadByte(); (Kind)tag != Kind.Stop; tag = reader.ReadByte())
        {
            int step = tag >> 4;
            field = step == 0 ? (int)Signed(reader) : field + step;
            result.fields[field] = (Kind)(tag & 0x0F) switch
            {
                Kind.True => true,
                Kind.False => false,
                Kind.Byte => (long)reader.ReadSByte(),
                Kind.Int16 or Kind.Int32 or Kind.Int64 => Signed(reader),
                Kind.Binary => SkipBinary(reader),
                Kind.Struct when depth < MaxDepth => Read(reader, depth + 1),
                _ => throw Damaged(),
            };
        }

        return result;
    }

    public int Number(int field) => fields.GetValueOrDefault(field) is long value and >= 0 and <= int.MaxValue ? (int)value : throw Damaged();

    public bool? Flag(int field) => fields.GetValueOrDefault(field) as bool?;

    public ThriftStruct Inner(int field) => fields.GetValueOrDefault(field) as ThriftStruct ?? throw Damaged();

    private static InvalidDataException Damaged() => new("a page's header is damaged.");

    private static long Signed(BinaryReader reader)
    {
        long folded = reader.Read7BitEncodedInt64();
        return (folded >>> 1) ^ -(folded & 1);
    }

    private static Kind SkipBinary(BinaryReader reader)
    {
        int length = reader.Read7BitEncodedInt();
        reader.BaseStream.Seek(length >= 0 ? length : throw Damaged(), SeekOrigin.Current);
        return Kind.Binary;
    }
}
