using System.Buffers.Binary;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Invariants;

/// <summary>Opens Parquet files with Parquet.Net, and reads our own, whose types are known, a row group at a time.</summary>
internal static class ParquetTable
{
    private const int RowsPerGroup = 20_000_000;

    /// <summary>The footer's length and the closing PAR1.</summary>
    private const int TailLength = 8;

    public static string[] PartsIn(string folder) =>
        [.. Directory.GetFiles(folder, "*.parquet").OrderBy(path => path.Length).ThenBy(path => path, StringComparer.Ordinal)];

    /// <summary>A damaged file makes a reader throw almost anything. A lack of memory is no fault of the file.</summary>
    public static bool IsDamage(Exception error) => error is not (InputException or OutOfMemoryException);

    public static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InputException(new Location(path), $"it is not a readable Parquet table: {error.Message}", error);
        }
    }

    /// <summary>Reads the file's footer.</summary>
    public static ParquetReader Open(string path, Stream file) => Guarded(path, () =>
    {
        RequireFooter(file);
        return ParquetReader.CreateAsync(file).GetAwaiter().GetResult();
    });

    /// <summary>Reads each row group with <paramref name="read"/>.</summary>
    public static IEnumerable<T> Groups<T>(string path, Func<DataField[], ParquetRowGroupReader, T> read)
    {
        using Stream file = InputFiles.Open(path);
        ParquetReader reader = Open(path, file);
        DataField[] fields = Guarded(path, () => reader.Schema.DataFields);
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            yield return Guarded(path, () => reader.OpenRowGroupReader(index) is { RowCount: <= RowsPerGroup } group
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

    private static void RequireFooter(Stream file)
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

        if (!tail.EndsWith("PAR1"u8) || BinaryPrimitives.ReadUInt32LittleEndian(tail) > file.Length - TailLength)
        {
            throw new InvalidDataException("it has no footer. Is it cut short, or still being written?");
        }
    }
}
