using System.Globalization;
using Parquet.Meta;

namespace Crisis.Sfc.Files;

/// <summary>
/// A column as one part gives it: stored in the file, counted by pandas' index, or named by a folder.
/// </summary>
/// <param name="Key">
/// What joins it to the same column of other parts: its full name, and how many before it have that name.
/// </param>
/// <param name="Name">Its own name, without those of any structs that hold it.</param>
/// <param name="IsIndex">Whether it labels the rows, and so comes first.</param>
/// <param name="Cells">Its cells in a row group, given the number of the part's rows before that group.</param>
internal sealed record PartColumn(
    (string Path, int Repeat) Key,
    string Name,
    bool IsIndex,
    Func<RowGroup, long, IEnumerable<Cell>> Cells
)
{
    /// <summary>
    /// The index, the other stored columns, and then the folders' keys. A stored column hides a key or range of its
    /// name.
    /// </summary>
    public static List<PartColumn> AllOf(ParquetPart part, IEnumerable<(string Key, string Value)> folderKeys)
    {
        var index = new PandasIndex(part.Metadata("pandas"), part.RowCount);
        Dictionary<string, int> seen = [];
        List<PartColumn> columns = [];
        foreach (ParquetColumn stored in part.Columns)
        {
            int repeat = seen.GetValueOrDefault(stored.Path);
            seen[stored.Path] = repeat + 1;
            bool isIndex = index.Stored.Contains(stored.Path) || PandasIndex.IsUnnamed(stored.Path);
            IEnumerable<Cell> Cells(RowGroup group, long _) => part.Cells(group, stored);
            columns.Add(new PartColumn((stored.Path, repeat), stored.Element.Name, isIndex, Cells));
        }

        if (index.Range is (string name, long start, long step) && seen.TryAdd(name, 1))
        {
            IEnumerable<Cell> Cells(RowGroup _, long before) => Counting(start + ((Int128)before * step), step);
            columns.Add(new PartColumn((name, Repeat: 0), name, IsIndex: true, Cells));
        }

        foreach ((string key, string value) in folderKeys)
        {
            if (seen.TryAdd(key, 1))
            {
                var cell = new Cell(value.Trim());
                columns.Add(new PartColumn((key, Repeat: 0), key, index.Stored.Contains(key), (_, _) => Always(cell)));
            }
        }

        return [.. columns.OrderBy(column => !column.IsIndex).ThenBy(column => index.Stored.IndexOf(column.Key.Path))];
    }

    /// <summary>Stands for this column in a part that lacks it. Blank cells would pass for zeros.</summary>
    public PartColumn MissingFrom(string part)
    {
        var cell = new Cell(
            $"the part {part} has no column {InputException.Quote(Key.Path)}, which other parts have.",
            CellKind.Unreadable
        );
        return this with { Cells = (_, _) => Always(cell) };
    }

    private static IEnumerable<Cell> Always(Cell cell) => Enumerable.InfiniteSequence(0L, 1L).Select(_ => cell);

    private static IEnumerable<Cell> Counting(Int128 start, Int128 step) =>
        Enumerable
            .InfiniteSequence(start, step)
            .Select(number => new Cell(number.ToString(CultureInfo.InvariantCulture), CellKind.Number));
}
