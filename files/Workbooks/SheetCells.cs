namespace Crisis.Sfc.Files;

/// <summary>The cells of a sheet while it is read. Blank ones cost nothing, however far away they are.</summary>
internal sealed class SheetCells(long limit)
{
    private readonly Dictionary<int, List<Cell>> rows = [];
    private int width;

    /// <summary>The number of cells that its rows will have.</summary>
    public long Size => (long)rows.Count * width;

    public Cell this[CellAddress address]
    {
        get =>
            rows.TryGetValue(address.Row, out List<Cell>? row) && address.Column <= row.Count
                ? row[address.Column - 1]
                : Cell.Blank;
        set
        {
            if (!value.IsBlank)
            {
                RowReaching(address)[address.Column - 1] = value;
            }
        }
    }

    public static InvalidDataException TooMany() =>
        new($"with it the workbook has more than {Limits.MatrixCells:N0} cells, the limit. Save the table as CSV.");

    /// <summary>Rows are padded, since a short one in a text file is a sign that the file is cut short.</summary>
    public List<Row> ToRows()
    {
        List<Row> padded = [];
        foreach (int line in rows.Keys.Order())
        {
            List<Cell> row = rows[line];
            padded.Add(new Row(line, [.. row, .. Enumerable.Repeat(Cell.Blank, width - row.Count)]));
            row.Clear();
            row.TrimExcess();
        }

        return padded;
    }

    private List<Cell> RowReaching(CellAddress address)
    {
        if (address.Row < 1 || address.Column is < 1 or > Limits.Columns)
        {
            throw new InvalidDataException($"it has a cell outside its rows or its {Limits.Columns} columns.");
        }

        if (!rows.TryGetValue(address.Row, out List<Cell>? row))
        {
            row = [];
            rows.Add(address.Row, row);
        }

        width = Math.Max(width, address.Column);
        if (Size > limit)
        {
            throw TooMany();
        }

        while (row.Count < address.Column)
        {
            row.Add(Cell.Blank);
        }

        return row;
    }
}
