using System.Globalization;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Invariants;

/// <summary>A row or column of a matrix.</summary>
/// <param name="Index">Its place in the file's body or row.</param>
/// <param name="Labels">Its labels, the outermost first; its position from 1 if the file gives none.</param>
internal sealed partial record Line(int Index, string[] Labels)
{
    public string Name => string.Join('/', Labels.Where(label => label.Length > 0));

    public bool IsTotal => Labels.LastOrDefault(label => label.Length > 0) is { } label && IsTotalLabel(label);

    public static bool IsTotalLabel(string label) => TotalPattern().IsMatch(label);

    [GeneratedRegex(@"^(grand|row|col|column)?[ _.-]*(totals?|sums?|tot|summe|gesamt|insgesamt|totale|totaal|Σ|∑)([ _.-]*(row|col|column|receipts|payments|income|expenditures?))?[.:]?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalPattern();
}

/// <summary>A matrix from a user's file, with its totals set apart. A blank cell is zero; any other that is no number is refused when it is read.</summary>
internal sealed class LabelledMatrix
{
    private readonly TableSource source;
    private readonly List<Row> body;

    public LabelledMatrix(TableSource source)
    {
        this.source = source;
        var layout = new MatrixLayout(source);
        int labels = layout.LabelColumns;
        int width = layout.Header?.Width ?? layout.Body.Max(row => row.Width);
        List<Line> columns = ColumnsOf(layout, width);
        while (labels > 0 && columns.Count > 1 && IsRemarks(columns[^1], layout))
        {
            source.Note($"the column {InputException.Quote(columns[^1].Name)}, which holds only words, left out");
            columns.RemoveAt(columns.Count - 1);
        }

        body = WithoutNotes(layout.Body, columns, labels);
        RequireRegularRows(width, labels);
        List<Line> rows = LinesOf(body.Select((row, i) => (i, row.Cells.Concat(Enumerable.Repeat(new Cell(""), labels)).Take(labels).Select(cell => cell.Text).ToArray())));
        (Rows, TotalRows) = (rows.FindAll(row => !row.IsTotal), rows.FindAll(row => row.IsTotal));
        (Columns, TotalColumns) = (columns.FindAll(column => !column.IsTotal), columns.FindAll(column => column.IsTotal));
        if (Rows.Count == 0 || Columns.Count == 0)
        {
            throw source.Refuse("no table of numbers was found in it. Are its cells separated by commas, semicolons or tabs? --range picks the cells to read.");
        }

        if (labels == 0 && Columns.Find(column => 2 * body.Count(row => row[column.Index].IsText) > body.Count) is { } words)
        {
            throw new InputException(source.At(body[0], words.Index), "this column holds words. If they are the rows' labels, move it to the left of the numbers.");
        }

        source.Numbers.Learn(body.SelectMany(row => row.Cells.Take(width).Skip(labels)));
        source.Note($"{(layout.Header is null ? 0 : layout.Groups is null ? 1 : 2)} heading row(s), {labels} label column(s), {Rows.Count} × {Columns.Count} numbers");
    }

    public List<Line> Rows { get; }

    public List<Line> Columns { get; }

    public List<Line> TotalRows { get; }

    public List<Line> TotalColumns { get; }

    public decimal this[Line row, Line column] => IsBlank(row, column) ? 0 : source.Numbers.Read(body[row.Index][column.Index], At(row, column));

    public bool IsBlank(Line row, Line column) => body[row.Index][column.Index].IsBlank;

    public Location At(Line row, Line? column = null) => source.At(body[row.Index], column?.Index);

    private static bool IsRemarks(Line column, MatrixLayout layout) =>
        layout.Body.Exists(row => row[column.Index].IsText && !NumberReader.IsMissing(row[column.Index]) && !row[column.Index].Text.AsSpan().ContainsAny('#', '='))
        && !layout.Body.Exists(row => row[column.Index].LooksNumeric);

    /// <summary>A group's name stands only at its first member where cells were merged.</summary>
    private static List<Line> LinesOf(IEnumerable<(int Index, string[] Labels)> lines)
    {
        List<Line> named = [];
        foreach ((int index, string[] labels) in lines)
        {
            if (labels is ["", .., not ""] && named.Count > 0 && !named[^1].IsTotal && named[^1].Labels.Length == labels.Length)
            {
                labels[0] = named[^1].Labels[0];
            }

            named.Add(new Line(index, labels.Any(label => label.Length > 0) ? labels : [(named.Count + 1).ToString(CultureInfo.InvariantCulture)]));
        }

        return named;
    }

    /// <summary>A column with no heading and no numbers is only a space between blocks.</summary>
    private static List<Line> ColumnsOf(MatrixLayout layout, int width) => LinesOf(
        from column in Enumerable.Range(layout.LabelColumns, Math.Max(width - layout.LabelColumns, 0))
        let labels = new[] { layout.Groups, layout.Header }.OfType<Row>().Select(row => row[column].Text).ToArray()
        where layout.Header is null || labels[^1].Length > 0 || layout.Body.Exists(row => !row[column].IsBlank)
        select (column, labels));

    /// <summary>A row with only a label is an account with no entries, unless the table is complete without it and it comes last.</summary>
    private List<Row> WithoutNotes(List<Row> rows, List<Line> columns, int labels)
    {
        HashSet<string> names = new(columns.Select(column => column.Labels[^1]), StringComparer.OrdinalIgnoreCase);
        bool IsNote(Row row, int position) => !row.Cells.Skip(labels).Any(cell => cell.LooksNumeric) && !row.Cells.Any(cell => names.Contains(cell.Text))
            && (position >= columns.Count(column => !column.IsTotal) || row.Cells.Any(cell => cell.Text.Contains(':', StringComparison.Ordinal)) || labels == 0)
            && (row.Width <= Math.Max(labels, 1) || row.Width < columns.Count / 2 || row[0].Text.Contains(':', StringComparison.Ordinal));

        int count = rows.Count;
        while (count > 1 && IsNote(rows[count - 1], count - 1))
        {
            count--;
        }

        // Under the headings there may be units, or a section's title. That could be an empty account unless the accounts are known by name.
        bool IsNamed(Row row) => row.Cells.Take(labels).Any(cell => names.Contains(cell.Text));
        bool IsPreamble(Row row) => labels > 0 && !IsNamed(row) && !row.Cells.Skip(labels).Any(cell => cell.LooksNumeric && cell.Text.Any(char.IsDigit))
            && (row.Cells.Take(labels).All(cell => cell.IsBlank) || row.Cells.Skip(labels).Any(cell => cell.IsText && !NumberReader.IsMissing(cell)) || (row.Width <= labels && rows.Exists(IsNamed)));
        int first = rows.Take(count - 1).TakeWhile(IsPreamble).Count();
        if (count - first < rows.Count)
        {
            source.Note($"{rows.Count - count + first} row(s) of units or notes left out");
        }

        return rows[first..count];
    }

    /// <summary>One row longer or shorter than the rest has lost or gained a separator, and its numbers are in the wrong columns.</summary>
    private void RequireRegularRows(int width, int labels)
    {
        List<Row> longer = body.FindAll(row => row.Width > width);
        if (2 * longer.Count > body.Count)
        {
            source.Note("columns with no heading, at the right, left out");
        }
        else if (longer.Count > 0)
        {
            throw new InputException(source.At(longer[0], width), $"the row has {longer[0].Width} cells but the headings end at {width}. Is a separator inside a number or a label unquoted?");
        }

        List<Row> shorter = body.FindAll(row => row.Cells.Length < width && row.Width > labels);
        if (shorter.Count == 1 && body.Count > 1 && !body.Exists(row => row.Cells.Take(Math.Min(row.Width, width)).Skip(labels).Any(cell => cell.IsBlank)))
        {
            throw new InputException(source.At(shorter[0]), $"the row has {shorter[0].Cells.Length} cells where the others have {width}. Is a cell missing, or the file cut short?");
        }
    }
}
