using System.Globalization;
using System.Numerics;
using System.Text.Unicode;
using Parquet.Meta;
using static System.Buffers.Binary.BinaryPrimitives;
using Physical = Parquet.Meta.Type;

namespace Crisis.Sfc.Files;

/// <summary>
/// Turns the bytes of a Parquet value into a cell, by the column's physical and logical type. Different values get
/// different texts.
/// </summary>
internal static class ParquetTypes
{
    private const int MaxDecimals = 28;

    /// <summary>Far beyond the 32 bytes and 76 digits of the widest decimal that any writer has.</summary>
    private const int MaxDecimalSize = 1000;

    private static readonly BigInteger LargestDecimal = new(decimal.MaxValue);

    public delegate Cell ToCell(ReadOnlySpan<byte> value);

    public static ToCell ReaderOf(ParquetColumn column)
    {
        SchemaElement element = column.Element;
        LogicalType? logical = LogicalTypeOf(element);
        if (logical is { UNKNOWN: not null })
        {
            return _ => column.Unreadable("has a value, though its type (UNKNOWN) allows only nulls.");
        }

        ToCell? reader = element.Type switch
        {
            Physical.BOOLEAN when logical is null => Boolean,
            Physical.DOUBLE when logical is null => value => Number(ReadDoubleLittleEndian(value)),
            Physical.FLOAT when logical is null => value => Number(ReadSingleLittleEndian(value), CellKind.ShortFloat),
            Physical.INT96 when logical is null => value => ParquetTimes.Int96(value, column),
            Physical.INT32 or Physical.INT64 => IntegerReader(column, logical),
            Physical.BYTE_ARRAY or Physical.FIXED_LEN_BYTE_ARRAY => BytesReader(column, logical),
            _ => null,
        };
        return reader ?? (_ => column.Unreadable($"has the type {NameOf(element)}, which cannot be read."));
    }

    private static ToCell? IntegerReader(ParquetColumn column, LogicalType? logical)
    {
        bool isLong = column.Element.Type == Physical.INT64;
        return logical switch
        {
            { INTEGER.IsSigned: false } when isLong => value => Number(ReadUInt64LittleEndian(value)),
            { INTEGER.IsSigned: false } => value => Number(ReadUInt32LittleEndian(value)),
            null or { INTEGER: not null } => value => Number(Integer(value)),
            { DECIMAL: { } type } => value => SmallDecimal(Integer(value), type, column),
            { DATE: not null } when !isLong => value => ParquetTimes.Date(Integer(value), column),
            { TIME.Unit: { } unit } => value => ParquetTimes.Time(Integer(value), unit, column),
            { TIMESTAMP.Unit: { } unit } when isLong => value => ParquetTimes.Timestamp(Integer(value), unit, column),
            _ => null,
        };
    }

    private static ToCell? BytesReader(ParquetColumn column, LogicalType? logical)
    {
        SchemaElement element = column.Element;
        bool isFixed = element.Type == Physical.FIXED_LEN_BYTE_ARRAY;
        bool HasBytes(int count) => isFixed && element.TypeLength == count;
        return logical switch
        {
            { FLOAT16: not null } when HasBytes(2) => Float16,
            { DECIMAL: { } type } => value => WideDecimal(value, type, column),
            _ when element.ConvertedType == ConvertedType.INTERVAL && HasBytes(12) => ParquetTimes.Interval,
            { UUID: not null } when HasBytes(16) => Uuid,
            { STRING: not null } or { ENUM: not null } or { JSON: not null } => Text,
            null when isFixed => value => new Cell(Hexadecimal(value)),
            null => Binary,
            _ => null,
        };
    }

    private static Cell Boolean(ReadOnlySpan<byte> value) => new(value[0] == 0 ? bool.FalseString : bool.TrueString);

    /// <summary>
    /// By way of a double, as the shortest text of a 16-bit float can be far from it: 65500 for 65504.
    /// </summary>
    private static Cell Float16(ReadOnlySpan<byte> value) =>
        Number((double)ReadHalfLittleEndian(value), CellKind.ShortFloat);

    private static Cell Uuid(ReadOnlySpan<byte> value) => new(new Guid(value, bigEndian: true).ToString());

    /// <summary>Older files have only a converted type, which the specification maps to a logical one.</summary>
    private static LogicalType? LogicalTypeOf(SchemaElement element)
    {
        var millis = new TimeUnit { MILLIS = new() };
        var micros = new TimeUnit { MICROS = new() };
        return element.LogicalType
            ?? element.ConvertedType switch
            {
                null => null,
                ConvertedType.UTF8 or ConvertedType.ENUM or ConvertedType.JSON => new() { STRING = new() },
                ConvertedType.DECIMAL => new()
                {
                    DECIMAL = new() { Precision = element.Precision ?? 0, Scale = element.Scale ?? 0 },
                },
                ConvertedType.DATE => new() { DATE = new() },
                ConvertedType.TIME_MILLIS => new() { TIME = new() { Unit = millis } },
                ConvertedType.TIME_MICROS => new() { TIME = new() { Unit = micros } },
                ConvertedType.TIMESTAMP_MILLIS => new() { TIMESTAMP = new() { Unit = millis } },
                ConvertedType.TIMESTAMP_MICROS => new() { TIMESTAMP = new() { Unit = micros } },
                >= ConvertedType.UINT_8 and <= ConvertedType.UINT_64 => new() { INTEGER = new() { IsSigned = false } },
                >= ConvertedType.INT_8 and <= ConvertedType.INT_64 => new() { INTEGER = new() { IsSigned = true } },
                _ => new LogicalType(),
            };
    }

    private static string NameOf(SchemaElement element) =>
        element switch
        {
            { LogicalType.GEOMETRY: not null } => "GEOMETRY",
            { LogicalType.GEOGRAPHY: not null } => "GEOGRAPHY",
            { LogicalType.BSON: not null } or { ConvertedType: ConvertedType.BSON } => "BSON",
            { ConvertedType: { } converted } => $"{converted} stored as {element.Type}",
            _ => $"{element.Type} with an unknown logical type",
        };

    private static long Integer(ReadOnlySpan<byte> value) =>
        value.Length == sizeof(int) ? ReadInt32LittleEndian(value) : ReadInt64LittleEndian(value);

    private static Cell Number<T>(T value, CellKind kind = CellKind.Number)
        where T : IFormattable => new(value.ToString(null, CultureInfo.InvariantCulture), kind);

    private static Cell SmallDecimal(long unscaled, DecimalType type, ParquetColumn column)
    {
        if (type.Scale is < 0 or > MaxDecimals)
        {
            return InvalidDecimal(type, column);
        }

        var unit = new decimal(1, 0, 0, isNegative: false, (byte)type.Scale);
        return Number(unscaled * unit);
    }

    /// <summary>Trailing zeros are dropped, as a wide type has room for more of them than a decimal does.</summary>
    private static Cell WideDecimal(ReadOnlySpan<byte> value, DecimalType type, ParquetColumn column)
    {
        if (value.IsEmpty || value.Length > MaxDecimalSize || type.Scale is < 0 or > MaxDecimalSize)
        {
            return InvalidDecimal(type, column);
        }

        var unscaled = new BigInteger(value, isUnsigned: false, isBigEndian: true);
        string digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(type.Scale + 1, '0');
        string whole = digits[..^type.Scale];
        string fraction = digits[^type.Scale..].TrimEnd('0');
        string text = (unscaled.Sign < 0 ? "-" : "") + whole + (fraction.Length > 0 ? "." : "") + fraction;
        bool fits =
            whole.Length + fraction.Length <= MaxDecimals
            || (
                fraction.Length <= MaxDecimals
                && BigInteger.Parse(whole + fraction, CultureInfo.InvariantCulture) <= LargestDecimal
            );
        return fits
            ? new Cell(text, CellKind.Number)
            : column.Unreadable(
                $"of type DECIMAL({type.Precision}, {type.Scale}) holds {InputException.Quote(text)}, "
                    + $"which has more than the {MaxDecimals} digits that can be checked. Round the column."
            );
    }

    private static Cell InvalidDecimal(DecimalType type, ParquetColumn column) =>
        column.Unreadable($"has a value that is no valid DECIMAL({type.Precision}, {type.Scale}).");

    /// <summary>
    /// All bytes that are not UTF-8 decode to one mark, so text that has any is told apart by its bytes.
    /// </summary>
    private static Cell Text(ReadOnlySpan<byte> value)
    {
        string text = System.Text.Encoding.UTF8.GetString(value).Trim();
        return new Cell(Utf8.IsValid(value) ? text : $"{text} ({Hexadecimal(value)})");
    }

    /// <summary>
    /// Older writers store text without saying so. Bytes are shown as text only where no other bytes could look the
    /// same.
    /// </summary>
    private static Cell Binary(ReadOnlySpan<byte> value)
    {
        string text = System.Text.Encoding.UTF8.GetString(value);
        bool isText =
            Utf8.IsValid(value) && !text.Any(char.IsControl) && text == text.Trim() && !value.StartsWith("0x"u8);
        return new Cell(isText ? text : Hexadecimal(value));
    }

    private static string Hexadecimal(ReadOnlySpan<byte> value) => "0x" + Convert.ToHexStringLower(value);
}
