using System.Globalization;

namespace Crisis.Sfc.Files;

/// <summary>Names the rows and columns of a matrix, and leaves out those that hold only words or codes.</summary>
internal sealed class MatrixLines
{
    private const int LinesNoted = 10;

    private readonly TableSource source;
    private readonly MatrixLayout layout;
    private readonly int labels;
    private readonly int width;

    public MatrixLines(TableSource source, MatrixLayout layout)
    {
        this.source = source;
        this.layout = layout;
        labels = layout.LabelColumns;
        width = layout.Header is null
            ? layout.Body.Max(row => row.Width)
            : Math.Max(layout.Header.Width, layout.Groups?.Width ?? 0);
        Columns = ReadColumns();
        Body = WithoutNotes(layout.Body);
        Rows = ReadRows();
        LeaveOutRemarks();
        if (source.IsDelimited)
        {
            RefuseLongRows();
            RefuseShortRow();
        }
    }

    public List<Row> Body { get; }

    public List<Line> Rows { get; }

    public List<Line> Columns { get; }

    /// <summary>A group's name stands only at its first member where cells were merged.</summary>
    private static Line Next(List<Line> earlier, int index, string[] labels)
    {
        if (
            labels is ["", .., not ""]
            && earlier is [.., { IsCalledTotal: false } last]
            && last.Labels.Length == labels.Length
            && !last.Labels[0].All(char.IsAsciiDigit)
        )
        {
            labels[0] = last.Labels[0];
        }

        bool isNamed = labels.Any(label => label.Length > 0);
        return new Line(index, isNamed ? labels : [(earlier.Count + 1).ToString(CultureInfo.InvariantCulture)]);
    }

    /// <summary>A column with no heading and no cells is only a space between blocks.</summary>
    private List<Line> ReadColumns()
    {
        List<Line> columns = [];
        Row[] headings = [.. new[] { layout.Groups, layout.Header }.OfType<Row>()];
        bool followsGap = false;
        int widest = Math.Max(width, layout.Body.Max(row => row.Width));
        for (int column = labels; column < widest; column++)
        {
            string[] names = [.. headings.Select(row => row[column].Text)];
            bool lacksHeading = layout.Header is not null && names[^1].Length == 0;
            if (lacksHeading && layout.Body.TrueForAll(row => row[column].IsBlank))
            {
                followsGap = columns.Count > 0;
                continue;
            }

            columns.Add(Next(columns, column, names) with { FollowsGap = followsGap, IsUnheaded = column >= width });
            followsGap = false;
        }

        return columns;
    }

    private List<Line> ReadRows()
    {
        List<Line> rows = [];
        foreach ((int index, Row row) in Body.Index())
        {
            string[] names = [.. Enumerable.Range(0, labels).Select(column => row[column].Text)];
            bool followsGap = index > 0 && row.PlaceOf is null && row.Line > Body[index - 1].Line + 1;
            rows.Add(Next(rows, index, names) with { FollowsGap = followsGap });
        }

        return rows;
    }

    /// <summary>
    /// A column of mistyped numbers or broken formulas is no remark, and neither is an account that has a row.
    /// </summary>
    private void LeaveOutRemarks()
    {
        static bool IsRemark(Cell cell) =>
            cell.IsWord && !cell.Text.AsSpan().ContainsAny('#', '=') && !cell.Text.StartsWith('[');

        foreach (Line column in Columns.ToList())
        {
            List<Cell> cells = Body.ConvertAll(row => row[column.Index]);
            bool isLast = ReferenceEquals(column, Columns[^1]) || column.IsUnheaded || column.FollowsGap;
            bool isAccount = Rows.Exists(row =>
                row.Labels.Contains(column.Labels[^1], StringComparer.OrdinalIgnoreCase)
            );
            bool isMistyped = !isLast && cells.Exists(cell => cell.Text is [>= '0' and <= '9' or '-', ..]);
            bool hasOnlyWords =
                (cells.Exists(IsRemark) || column.IsUnheaded) && !cells.Exists(cell => cell.LooksNumeric);
            bool mayBelong = !column.IsUnheaded && (isAccount || isMistyped);
            if (labels > 0 && Columns.Count > 1 && hasOnlyWords && !mayBelong)
            {
                string words = $"the column {InputException.Quote(column.Name)}, which holds only words, left out";
                source.Note(column.IsUnheaded ? "notes beside the table left out" : words);
                Columns.Remove(column);
            }
        }
    }

    /// <summary>
    /// A row with only a label is an account with no entries, unless the table is complete without it and it comes
    /// last.
    /// </summary>
    private List<Row> WithoutNotes(List<Row> rows)
    {
        HashSet<string> names = [.. Columns.Select(column => LabelPairs.Key(column.Labels[^1]))];
        int accounts = Columns.Count(column => !column.IsCalledTotal && !column.IsUnheaded);
        bool IsNamed(Row row) =>
            row.Cells.Take(labels).Any(cell => !cell.IsBlank && names.Contains(LabelPairs.Key(cell.Text)));
        bool HasColon(Row row) => row.Cells.Any(cell => cell.Text.Contains(':', StringComparison.Ordinal));
        bool IsNote(int position)
        {
            Row row = rows[position];
            bool standsApart =
                position >= accounts || labels == 0 || HasColon(row) || row.Line > rows[position - 1].Line + 1;
            bool isShort =
                row.Width <= Math.Max(labels, 1)
                || row.Width < Columns.Count / 2
                || row[0].Text.Contains(':', StringComparison.Ordinal);
            return standsApart && isShort && !IsNamed(row) && !row.Cells.Skip(labels).Any(cell => cell.LooksNumeric);
        }

        // Under the headings there may be units, or a section's title. That could be an empty account unless the
        // accounts are known by name.
        bool IsPreamble(Row row)
        {
            if (labels == 0 || IsNamed(row))
            {
                return false;
            }

            Cell[] cells = [.. row.Cells.Skip(labels)];
            bool isUnlabelled = row.Cells.Take(labels).All(cell => cell.IsBlank);
            bool isTitle = row.Width <= labels && rows.Exists(IsNamed);
            bool isWords =
                cells.Any(cell => cell.IsWord)
                && !cells.Any(cell => cell.Text is [>= '0' and <= '9' or '-' or '[', >= '0' and <= '9', ..]);
            return layout.IsCodeRow(row) || (!cells.Any(cell => cell.IsFigure) && (isUnlabelled || isTitle || isWords));
        }

        int count = rows.Count;
        while (count > 1 && IsNote(count - 1))
        {
            count--;
        }

        int first = rows.Take(count - 1).TakeWhile(IsPreamble).Count();
        List<Row> others = [.. rows[..first], .. rows[count..]];
        if (others.Count > 0)
        {
            string lines = string.Join(", ", others.Take(LinesNoted).Select(row => row.Line));
            source.Note($"{others.Count} row(s) of units, codes or notes left out, on line {lines}");
        }

        return rows[first..count];
    }

    /// <summary>
    /// A few rows longer than the rest have gained a separator, and their numbers are in the wrong columns.
    /// </summary>
    private void RefuseLongRows()
    {
        int padded = Math.Max(width, layout.Header?.Cells.Length ?? 0);
        bool endsInWords = Columns.Count > 0 && Columns.FindLast(column => !column.IsUnheaded)?.Index < width - 1;
        bool IsLong(Row row) =>
            row.Width > padded
            && !row[padded].IsBlank
            && (endsInWords || row.Cells.Skip(padded).Any(cell => cell.LooksNumeric));

        List<Row> longer = Body.FindAll(IsLong);
        if (longer.Count > 0 && 2 * longer.Count <= Body.Count)
        {
            throw new InputException(
                source.At(longer[0], width),
                $"the row has {longer[0].Width} cells but the headings end at {width}. "
                    + "Is a separator inside a number or a label unquoted?"
            );
        }
    }

    /// <summary>One short row in a table with no blanks has lost a separator, or its end.</summary>
    private void RefuseShortRow()
    {
        // A line under the table, after its totals or an empty row, may be as short as it likes.
        int end = Rows.FindLastIndex(row => row.IsCalledTotal || row.FollowsGap || Memos.IsCalledSo(row));
        int inTable = end >= 0 ? end : Rows.Count;
        List<Row> shorter = Body[..inTable].FindAll(row => row.Cells.Length < width && row.Width > labels);
        bool HasBlanks(Row row) => row.Cells.Take(Math.Min(row.Width, width)).Skip(labels).Any(cell => cell.IsBlank);
        if (shorter.Count == 1 && Body.Count > 1 && !Body.Exists(HasBlanks))
        {
            throw new InputException(
                source.At(shorter[0]),
                $"the row has {shorter[0].Cells.Length} cells where the others have {width}. "
                    + "Is a cell missing, or the file cut short?"
            );
        }
    }
}
