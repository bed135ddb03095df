using System.Globalization;
using Parquet.Meta;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Crisis.Sfc.Files;

/// <summary>Parquet's dates and times as ISO 8601 text, to the nanosecond.</summary>
internal static class ParquetTimes
{
    private const long NanosPerSecond = 1_000_000_000;
    private const long NanosPerDay = 86_400 * NanosPerSecond;
    private const long JulianDayOf1970 = 2_440_588;

    private static readonly int DayNumberOf1970 = new DateOnly(1970, 1, 1).DayNumber;

    public static Cell Date(long daysSince1970, ParquetColumn column) =>
        Day(daysSince1970) is { } day ? new Cell(day) : OutsideCalendar("DATE", column);

    public static Cell Time(long sinceMidnight, TimeUnit unit, ParquetColumn column)
    {
        Int128 nanos = Nanos(sinceMidnight, unit);
        return nanos >= 0 && nanos <= NanosPerDay
            ? new Cell(Clock((long)nanos))
            : column.Unreadable("of type TIME holds a time outside the day.");
    }

    public static Cell Timestamp(long since1970, TimeUnit unit, ParquetColumn column) =>
        Instant(Nanos(since1970, unit)) ?? OutsideCalendar("TIMESTAMP", column);

    /// <summary>The timestamp of Impala and Spark: nanoseconds within the day, then the Julian day.</summary>
    public static Cell Int96(ReadOnlySpan<byte> value, ParquetColumn column)
    {
        Int128 days = ReadInt32LittleEndian(value[8..]) - JulianDayOf1970;
        return Instant((days * NanosPerDay) + ReadInt64LittleEndian(value)) ?? OutsideCalendar("INT96", column);
    }

    public static Cell Interval(ReadOnlySpan<byte> value)
    {
        uint months = ReadUInt32LittleEndian(value);
        uint days = ReadUInt32LittleEndian(value[4..]);
        decimal seconds = ReadUInt32LittleEndian(value[8..]) / 1000m;
        return new Cell(FormattableString.Invariant($"P{months}M{days}DT{seconds}S"));
    }

    private static Cell OutsideCalendar(string type, ParquetColumn column) =>
        column.Unreadable($"of type {type} holds a date outside the years 1 to 9999.");

    private static Int128 Nanos(Int128 count, TimeUnit unit) =>
        unit switch
        {
            { MILLIS: not null } => count * 1_000_000,
            { MICROS: not null } => count * 1_000,
            { NANOS: not null } => count,
            _ => throw new NotSupportedException("has times in an unknown unit"),
        };

    private static Cell? Instant(Int128 nanosSince1970)
    {
        Int128 sinceMidnight = ((nanosSince1970 % NanosPerDay) + NanosPerDay) % NanosPerDay;
        long days = (long)((nanosSince1970 - sinceMidnight) / NanosPerDay);
        return Day(days) is { } day ? new Cell($"{day}T{Clock((long)sinceMidnight)}") : null;
    }

    private static string? Day(long daysSince1970)
    {
        long number = daysSince1970 + DayNumberOf1970;
        return number >= 0 && number <= DateOnly.MaxValue.DayNumber
            ? DateOnly.FromDayNumber((int)number).ToString("O", CultureInfo.InvariantCulture)
            : null;
    }

    private static string Clock(long nanos)
    {
        (long seconds, long fraction) = Math.DivRem(nanos, NanosPerSecond);
        string clock = string.Create(
            CultureInfo.InvariantCulture,
            $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"
        );
        return fraction == 0 ? clock : $"{clock}.{fraction.ToString("D9", CultureInfo.InvariantCulture).TrimEnd('0')}";
    }
}
