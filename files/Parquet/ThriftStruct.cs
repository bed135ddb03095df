using System.Text;

namespace Crisis.Sfc.Files;

/// <summary>
/// A struct in Thrift's compact protocol, by field number. Parquet's footer and the headers of its pages are such
/// structs.
/// </summary>
internal sealed class ThriftStruct
{
    private const int MaxDepth = 20;

    /// <summary>The count in a list's tag which says that the true count follows.</summary>
    private const int LongList = 15;

    private readonly List<(long Field, object Value)> fields = [];

    private enum Kind
    {
        Stop = 0,
        True = 1,
        False = 2,
        Byte = 3,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Double = 7,
        Binary = 8,
        List = 9,
        Set = 10,
        Struct = 12,
    }

    public static ThriftStruct Read(BinaryReader reader, int depth = 0)
    {
        var result = new ThriftStruct();
        long field = 0;
        for (byte tag = reader.ReadByte(); (Kind)tag != Kind.Stop; tag = reader.ReadByte())
        {
            // A tag's high half is the step from the last field's number, and its low half the kind.
            int step = tag >> 4;
            field = step == 0 ? Signed(reader) : field + step;

            // A flag's value is its kind.
            var kind = (Kind)(tag & 0x0F);
            bool isFlag = kind is Kind.True or Kind.False;
            object value = isFlag ? kind == Kind.True : Value(reader, kind, depth);
            result.fields.Add((field, value));
        }

        return result;
    }

    public bool Has(int field) => Find(field) is not null;

    public long Long(int field) => Find(field) is long value and >= 0 ? value : throw Damaged();

    public int Number(int field) =>
        Find(field) is long value and >= 0 and <= int.MaxValue ? (int)value : throw Damaged();

    public long? OptionalLong(int field) => Find(field) as long?;

    public int? OptionalNumber(int field) => (int?)OptionalLong(field);

    public bool? Flag(int field) => Find(field) as bool?;

    public string? Text(int field) => Find(field) is byte[] bytes ? Encoding.UTF8.GetString(bytes) : null;

    public ThriftStruct Inner(int field) => Find(field) as ThriftStruct ?? throw Damaged();

    public IEnumerable<ThriftStruct> Inners(int field) =>
        (Find(field) as List<object> ?? throw Damaged()).Select(item => item as ThriftStruct ?? throw Damaged());

    private static InvalidDataException Damaged() => new("its description of its own contents is damaged.");

    private static object Value(BinaryReader reader, Kind kind, int depth) =>
        kind switch
        {
            Kind.True or Kind.False or Kind.Byte => (long)reader.ReadSByte(),
            Kind.Int16 or Kind.Int32 or Kind.Int64 => Signed(reader),
            Kind.Double => reader.ReadDouble(),
            Kind.Binary => reader.ReadBytes(Count(reader)),
            Kind.List or Kind.Set when depth < MaxDepth => Items(reader, depth + 1),
            Kind.Struct when depth < MaxDepth => (object)Read(reader, depth + 1),
            _ => throw Damaged(),
        };

    private static List<object> Items(BinaryReader reader, int depth)
    {
        byte tag = reader.ReadByte();
        int count = tag >> 4 == LongList ? Count(reader) : tag >> 4;
        List<object> items = [];
        while (items.Count < count)
        {
            items.Add(Value(reader, (Kind)(tag & 0x0F), depth));
        }

        return items;
    }

    private static int Count(BinaryReader reader)
    {
        int count = reader.Read7BitEncodedInt();
        return count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position ? count : throw Damaged();
    }

    /// <summary>The sign is in the lowest bit (zigzag).</summary>
    private static long Signed(BinaryReader reader)
    {
        long folded = reader.Read7BitEncodedInt64();
        return (folded >>> 1) ^ -(folded & 1);
    }

    private object? Find(int field) => fields.Find(pair => pair.Field == field).Value;
}
