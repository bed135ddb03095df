namespace Crisis.Sfc.Files;

/// <summary>A rectangle of cells as spreadsheets name it, such as B3:M14.</summary>
internal readonly record struct CellRange(CellAddress First, CellAddress Last)
{
    public static CellRange Parse(string text)
    {
        CellAddress?[] corners = Array.ConvertAll(text.Split(':'), CellAddress.Parse);
        if (corners is not [{ } first, { } last] || first.Column > last.Column || first.Row > last.Row)
        {
            throw new InputException(
                new Location("--range"),
                $"{InputException.Quote(text)} is not a range from top left to bottom right, such as B3:M14."
            );
        }

        return new CellRange(first, last);
    }

    public IEnumerable<Row> Crop(IEnumerable<Row> rows)
    {
        int left = First.Column - 1;
        foreach (Row row in rows)
        {
            if (row.Line > Last.Row)
            {
                yield break;
            }

            var inside = new Row(row.Line, [.. row.Cells.Take(Last.Column).Skip(left)], left);
            if (row.Line >= First.Row && inside.Width > 0)
            {
                yield return inside;
            }
        }
    }
}
