using System.Text.Json;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>The index of a data frame, as pandas describes it in a Parquet file's metadata.</summary>
internal sealed partial class PandasIndex
{
    public PandasIndex(string? metadata, long rowCount)
    {
        try
        {
            using var json = JsonDocument.Parse(metadata ?? """{"index_columns": []}""");
            foreach (JsonElement level in json.RootElement.GetProperty("index_columns").EnumerateArray())
            {
                if (level.ValueKind == JsonValueKind.String)
                {
                    Stored.Add(level.GetString()!);
                }
                else
                {
                    Range = NamedRange(level, rowCount);
                }
            }
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            // The metadata only says which columns come first, so the table can be read without it.
        }
    }

    /// <summary>The columns that hold the index's levels, outermost first.</summary>
    public List<string> Stored { get; } = [];

    /// <summary>A RangeIndex that has a name. It is described, and not stored.</summary>
    public (string Name, long Start, long Step)? Range { get; }

    public static bool IsUnnamed(string column) => UnnamedLevel().IsMatch(column);

    private static (string Name, long Start, long Step)? NamedRange(JsonElement level, long rowCount)
    {
        string name = level.GetProperty("name").ToString();
        long start = level.GetProperty("start").GetInt64();
        long stop = level.GetProperty("stop").GetInt64();
        long step = level.GetProperty("step").GetInt64();

        // A table that was filtered or split keeps the whole frame's range, which then says nothing about its rows.
        bool fitsRows = step != 0 && Math.Ceiling(((decimal)stop - start) / step) == rowCount;
        return name.Length > 0 && fitsRows ? (name, start, step) : null;
    }

    [GeneratedRegex(@"^__index_level_[0-9]+__\z")]
    private static partial Regex UnnamedLevel();
}
