using System.Globalization;

namespace Crisis.Sfc.Invariants;

/// <summary>Finds the headings, labels and numbers of a matrix among the titles and notes around it.</summary>
internal sealed class MatrixLayout
{
    private const int RowsSearched = 60;

    public MatrixLayout(TableSource source)
    {
        List<Row> rows = Load(source);
        int width = rows.Take(RowsSearched).Max(row => row.Filled);
        int firstWide = rows.FindIndex(row => 2 * row.Filled > width || (width <= 2 && row.Width == 2));
        int header = FindHeader(rows, firstWide);
        Body = rows[(header < 0 ? firstWide : header + 1)..];
        if (Body.Count == 0)
        {
            throw source.Refuse("it has headings but no rows of numbers.");
        }

        Header = header < 0 ? null : LacksCorner(rows[header], Body) ? rows[header] with { Cells = [new Cell(""), .. rows[header].Cells] } : rows[header];
        LabelColumns = CountLabelColumns();
        Groups = header > 0 && rows[header - 1] is var above && above.Cells.Skip(LabelColumns).Count(cell => cell.IsText) > (LabelColumns > 1 ? 0 : 1) ? above : null;
        int skipped = header < 0 ? firstWide : header - (Groups is null ? 0 : 1);
        if (skipped > 0)
        {
            source.Note($"{skipped} title row(s) left out");
        }
    }

    /// <summary>The row of column names, if there is one.</summary>
    public Row? Header { get; }

    /// <summary>A row above it that names groups of columns, if there is one.</summary>
    public Row? Groups { get; }

    public int LabelColumns { get; }

    public List<Row> Body { get; }

    /// <summary>R's write.table gives no heading to the column of row names.</summary>
    public static bool LacksCorner(Row header, List<Row> body) =>
        !header[0].IsBlank && body.TrueForAll(row => row.Filled == 1 || row.Cells.Length == header.Cells.Length + 1) && body.Exists(row => row.Width > header.Cells.Length);

    private static List<Row> Load(TableSource source)
    {
        List<Row> rows = [];
        long cells = 0;
        foreach (Row row in source.Rows.Where(row => !row[0].Text.StartsWith('#') || row.Cells.Skip(1).Any(cell => cell.LooksNumeric) || row[0].Text.Length == 1))
        {
            rows.Add((cells += row.Cells.Length) <= Limits.MatrixCells ? row : throw source.Refuse($"it has more than {Limits.MatrixCells:N0} cells, the limit for a matrix."));
        }

        if (rows.Count == 0)
        {
            throw source.Refuse("it is empty.");
        }

        // A table need not start in the first column, even where its title does.
        int margin = rows.Where(row => row.Filled > 1).DefaultIfEmpty(rows[0]).Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank));
        return margin == 0 ? rows : [.. rows.Select(row => new Row(row.Line, [.. row.Cells.Skip(margin)], row.Offset + margin)).Where(row => row.Width > 0).DefaultIfEmpty(rows[0])];
    }

    private static bool IsWords(Row row) => row.Cells.Skip(1).Count(cell => cell.IsText && !NumberReader.IsMissing(cell)) > row.Cells.Skip(1).Count(cell => cell.LooksNumeric);

    /// <summary>The fullest row of words before the numbers start; or else a first row of numbers that are plainly names.</summary>
    private static int FindHeader(List<Row> rows, int firstWide)
    {
        int firstNumbers = rows.FindIndex(firstWide, row => row.Cells.Skip(1).Any(cell => cell.LooksNumeric) && !IsWords(row));
        int[] words = [.. Enumerable.Range(0, Math.Min(firstNumbers < 0 ? rows.Count : firstNumbers, RowsSearched)).Where(i => IsWords(rows[i]) || rows[i] is { Width: 1 } && rows.TrueForAll(row => row.Width == 1) && rows[i][0].IsText)];
        if (words.Length > 0 && words.Reverse().MaxBy(i => rows[i].Cells.Skip(1).Count(cell => !cell.IsBlank)) is var fullest && 2 * rows[fullest].Width > rows[firstWide].Width)
        {
            return fullest;
        }

        Row first = rows[firstWide];
        Cell[] across = [.. first.Cells.Take(first.Width).Skip(1)];
        Cell[] down = [.. rows.Skip(firstWide + 1).Select(row => row[0])];
        bool repeatsLabels = across.Length > 0 && down.Length > 0 && across.Zip(down).All(pair => pair.First.Text == pair.Second.Text);
        bool isNamed = first[0].IsText ? repeatsLabels || Counts(across) : first[0].IsBlank && down.All(cell => !cell.IsBlank) && (repeatsLabels || Counts(across) || down.Any(cell => cell.IsText));
        return isNamed ? firstWide : -1;
    }

    /// <summary>Whether the cells count upwards from 0 or 1, as the row names of R and pandas do.</summary>
    private static bool Counts(IEnumerable<Cell> cells) => Enumerable.Range(0, 2).Any(start =>
        cells.Index().All(item => int.TryParse(item.Item.Text, CultureInfo.InvariantCulture, out int number) && number == start + item.Index));

    private int CountLabelColumns()
    {
        List<Row> rows = Body.Exists(row => row.Filled > 1) ? Body.FindAll(row => row.Filled > 1) : Body;
        bool IsLabels(int column)
        {
            Cell[] cells = [.. rows.Select(row => row[column]).Where(cell => !cell.IsBlank)];
            return cells.Count(cell => cell.IsText && !NumberReader.IsMissing(cell)) > cells.Count(cell => cell.LooksNumeric)
                || (Header is not null && cells.Length > 1 && (cells.Zip(Header.Cells.Skip(column + 1)).All(pair => pair.First.Text == pair.Second.Text) || (column == 0 && Counts(cells))))
                || (Header is not null && column == 0 && (Header[0].IsBlank || cells.Length == 0));
        }

        return Enumerable.Range(0, 3).TakeWhile(IsLabels).Count();
    }
}
