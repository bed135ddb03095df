using System.Globalization;
using Crisis.Sfc.Invariants;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Scenarios;

/// <summary>Copies the files that <see cref="LongTable"/> writes.</summary>
internal static class RecordedTables
{
    /// <summary>Writes a new file that differs only in its <c>run</c> column.</summary>
    public static void CopyAsRun(string source, string target, int run)
    {
        if (Path.GetExtension(source) == ".csv")
        {
            CopyCsv(source, target, run);
            return;
        }

        try
        {
            CopyParquet(source, target, run).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or InvalidDataException or ParquetException)
        {
            throw new InputException(new Location(source), $"it cannot be copied to {target}: {error.Message}", error);
        }
    }

    private static void CopyCsv(string source, string target, int run)
    {
        using var reader = new StreamReader(source);
        using var writer = new StreamWriter(new FileStream(target, FileMode.CreateNew)) { NewLine = "\n" };
        string? header = reader.ReadLine();
        writer.WriteLine(header);
        string number = run.ToString(CultureInfo.InvariantCulture);
        bool isInQuotes = false;
        while (reader.ReadLine() is { } line)
        {
            // A quoted name can hold a line break, after which the line starts no row.
            if (isInQuotes)
            {
                writer.WriteLine(line);
            }
            else
            {
                ReadOnlySpan<char> afterRun = line.AsSpan().TrimStart("0123456789");
                writer.WriteLine(string.Concat(number, afterRun));
            }

            if (int.IsOddInteger(line.AsSpan().Count('"')))
            {
                isInQuotes = !isInQuotes;
            }
        }
    }

    private static async Task CopyParquet(string source, string target, int run)
    {
        await using FileStream file = File.OpenRead(source);
        await using ParquetReader reader = await ParquetReader.CreateAsync(file);
        DataField[] fields = reader.Schema.GetDataFields();
        string[] labels = [.. fields[ParquetLongTable.FirstLabelColumn..^1].Select(field => field.Name)];
        using var copy = LongTable.Create(Path.ChangeExtension(target, null), TableFormat.Parquet, run, labels);
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            await CopyGroup(group, fields, copy);
        }

        copy.Finish();
    }

    private static async Task CopyGroup(ParquetRowGroupReader group, DataField[] fields, LongTable copy)
    {
        long[] ticks = new long[group.RowCount];
        await group.ReadAsync(fields[ParquetLongTable.TickColumn], ticks.AsMemory());
        string[] first = await ReadLabels(group, fields[ParquetLongTable.FirstLabelColumn]);
        string[] second = await ReadLabels(group, fields[ParquetLongTable.FirstLabelColumn + 1]);
        string[] third = await ReadLabels(group, fields[ParquetLongTable.FirstLabelColumn + 2]);
        double?[] values = new double?[group.RowCount];
        await group.ReadAsync(fields[^1], values.AsMemory());
        for (int row = 0; row < ticks.Length; row++)
        {
            copy.Add((int)ticks[row], first[row], second[row], third[row], values[row] ?? double.NaN);
        }
    }

    private static async Task<string[]> ReadLabels(ParquetRowGroupReader group, DataField field)
    {
        string[] labels = new string[group.RowCount];
        await group.ReadAsync(field, labels.AsMemory()!);
        return labels;
    }
}
