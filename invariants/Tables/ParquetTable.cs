using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Invariants;

/// <summary>Reads Parquet a row group at a time, from a file or from a folder of parts.</summary>
internal static class ParquetTable
{
    private const int RowsPerGroup = 20_000_000;

    public static string[] PartsIn(string folder) => [.. Directory.GetFiles(folder, "*.parquet").OrderBy(path => path.Length).ThenBy(path => path, StringComparer.Ordinal)];

    /// <summary>Any flat table, as a row of headings and then its records, numbered from 1.</summary>
    public static IEnumerable<Row> Rows(IEnumerable<string> parts)
    {
        long line = 0;
        foreach ((DataField[] fields, Cell[][] columns) in parts.SelectMany(part => Groups(part, (fields, group) => (fields, Array.ConvertAll(fields, field => Cells(group, field))))))
        {
            if (line == 0)
            {
                yield return new Row(0, Array.ConvertAll(fields, field => new Cell(field.Name)));
            }

            for (int row = 0; row < columns[0].Length; row++)
            {
                yield return new Row(++line, Array.ConvertAll(columns, column => column[row]));
            }
        }
    }

    /// <summary>Reads each row group with <paramref name="read"/>. Whatever a damaged file makes the library throw becomes a refusal.</summary>
    public static IEnumerable<T> Groups<T>(string path, Func<DataField[], ParquetRowGroupReader, T> read)
    {
        TResult Guarded<TResult>(Func<TResult> action)
        {
            try
            {
                return action();
            }
            catch (Exception error) when (error is not InputException)
            {
                throw new InputException(new Location(path), $"it is not a readable Parquet table: {error.Message}", error);
            }
        }

        using Stream file = InputFiles.Open(path);
        ParquetReader reader = Guarded(() => ParquetReader.CreateAsync(file).GetAwaiter().GetResult());
        DataField[] fields = Guarded(() => reader.Schema.DataFields is { Length: > 0 } some ? some : throw new InvalidDataException("it has no columns."));
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            yield return Guarded(() => reader.OpenRowGroupReader(index) is { RowCount: <= RowsPerGroup } group
                ? read(fields, group)
                : throw new InvalidDataException($"a row group has more than {RowsPerGroup:N0} rows, the limit."));
        }
    }

    /// <summary>Reads a column into <paramref name="values"/>, with the type's default for a null. <paramref name="isPresent"/> is filled only if it can have nulls.</summary>
    public static void ReadColumn<T>(ParquetRowGroupReader group, DataField field, T[] values, int[] isPresent)
        where T : struct
    {
        int count = (int)group.RowCount;
        group.ReadRawAsync(field, values.AsMemory(0, count), field.IsNullable ? isPresent.AsMemory(0, count) : (Memory<int>?)null, null).AsTask().GetAwaiter().GetResult();

        // The values come packed at the front.
        for (int row = field.IsNullable ? count - 1 : -1, packed = count - isPresent.AsSpan(0, count).Count(0); row >= 0; row--)
        {
            values[row] = isPresent[row] != 0 ? values[--packed] : default;
        }
    }

    private static Cell[] Cells(ParquetRowGroupReader group, DataField field)
    {
        Cell[] Read<T>(bool isNumber = true, string? format = null)
            where T : struct
        {
            (var values, int[] isPresent) = (new T[group.RowCount], new int[group.RowCount]);
            ReadColumn(group, field, values, isPresent);
            return [.. values.Select((value, row) => field.IsNullable && isPresent[row] == 0
                ? new Cell("")
                : new Cell(((value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value.ToString() ?? "").Trim(), isNumber ? CellKind.Number : CellKind.Text))];
        }

        return field.MaxRepetitionLevel > 0 ? [.. Enumerable.Repeat(new Cell("(a list)"), (int)group.RowCount)] : Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Decimal => Read<decimal>(),
            TypeCode.Double => Read<double>(),
            TypeCode.Single => Read<float>(),
            TypeCode.Int64 => Read<long>(),
            TypeCode.Int32 => Read<int>(),
            TypeCode.Int16 => Read<short>(),
            TypeCode.SByte => Read<sbyte>(),
            TypeCode.UInt64 => Read<ulong>(),
            TypeCode.UInt32 => Read<uint>(),
            TypeCode.DateTime => Read<DateTime>(isNumber: false, "s"),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) => Read<ReadOnlyMemory<char>>(isNumber: false),
            _ => [.. Enumerable.Repeat(new Cell($"(a {field.ClrType.Name})"), (int)group.RowCount)],
        };
    }
}
