namespace Crisis.Sfc.Files;

/// <summary>One row of a table, with its line in the file and the number of columns cut from its left.</summary>
internal sealed record Row(long Line, Cell[] Cells, int Offset = 0)
{
    /// <summary>Stands among the rows of a file that is still being written, wherever no more has come yet.</summary>
    public static readonly Row Pause = new(0, []);

    public bool IsPause => ReferenceEquals(this, Pause);

    public bool IsComment => this[0].Text.StartsWith('#');

    /// <summary>
    /// For a row that was put together from several places in the file, where each of its cells stands.
    /// </summary>
    public Func<int, Location>? PlaceOf { get; init; }

    public bool HasFigures => Array.Exists(Cells, cell => cell.IsFigure);

    /// <summary>Whether it could be a table's record, and not a heading, a title or a comment.</summary>
    public bool IsRecord => !IsComment && Filled > 1 && HasFigures;

    /// <summary>The number of cells that are not blank.</summary>
    public int Filled => Cells.Count(cell => !cell.IsBlank);

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !cell.IsBlank) + 1;

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Blank;
}
