using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Files;

/// <summary>Reads our own Parquet files, whose types are known, with Parquet.Net and a row group at a time.</summary>
internal static class ParquetTable
{
    private const int RowsPerGroup = 20_000_000;

    public static string[] PartsIn(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*.parquet")
                .OrderBy(path => path.Length)
                .ThenBy(path => path, StringComparer.Ordinal),
        ];

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith("PAR1"u8);

    public static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            throw new InputException(new Location(path), $"it is not a readable Parquet table: {error.Message}", error);
        }
    }

    /// <summary>Reads each row group with <paramref name="read"/>.</summary>
    public static IEnumerable<T> Groups<T>(string path, Func<DataField[], ParquetRowGroupReader, T> read)
    {
        using Stream file = InputFiles.Open(path);

        // A damaged footer could keep the library reading for ever.
        Guarded(path, () => ParquetFooter.Read(file));
        ParquetReader reader = Guarded(path, () => ParquetReader.CreateAsync(file).GetAwaiter().GetResult());
        DataField[] fields = Guarded(path, () => reader.Schema.DataFields);
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            yield return Guarded(path, () => read(fields, OpenGroup(reader, index)));
        }
    }

    /// <summary>
    /// Reads a column into <paramref name="values"/>, with the type's default for a null. <paramref name="isPresent"/>
    /// is filled only if it can have nulls.
    /// </summary>
    public static void ReadColumn<T>(ParquetRowGroupReader group, DataField field, T[] values, int[] isPresent)
        where T : struct
    {
        int count = (int)group.RowCount;
        Memory<int>? presence = field.IsNullable ? isPresent.AsMemory(0, count) : (Memory<int>?)null;
        group.ReadRawAsync(field, values.AsMemory(0, count), presence, null).AsTask().GetAwaiter().GetResult();
        if (field.IsNullable)
        {
            Spread(values, isPresent.AsSpan(0, count));
        }
    }

    private static ParquetRowGroupReader OpenGroup(ParquetReader reader, int index) =>
        reader.OpenRowGroupReader(index) is { RowCount: <= RowsPerGroup } group
            ? group
            : throw new InvalidDataException($"a row group has more than {RowsPerGroup:N0} rows, the limit.");

    /// <summary>Moves values that come packed at the front to their own rows.</summary>
    private static void Spread<T>(T[] values, ReadOnlySpan<int> isPresent)
        where T : struct
    {
        int packed = isPresent.Length - isPresent.Count(0);
        for (int row = isPresent.Length - 1; row >= 0; row--)
        {
            if (isPresent[row] == 0)
            {
                values[row] = default;
                continue;
            }

            packed--;
            values[row] = values[packed];
        }
    }
}
