namespace Crisis.Sfc.Invariants;

/// <summary>A cell's text, trimmed.</summary>
/// <param name="Text">Empty for a blank cell.</param>
/// <param name="IsNumber">Whether the file itself says that it is a number, as workbooks do. The text then has a decimal point.</param>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public bool IsBlank => Text.Length == 0;

    public bool LooksNumeric => IsNumber || NumberReader.LooksNumeric(Text);

    public bool IsText => !IsBlank && !LooksNumeric;
}

/// <summary>One row of a table, with its line in the file and the number of columns cut from its left.</summary>
internal sealed record Row(long Line, Cell[] Cells, int Offset = 0)
{
    public int Filled => Cells.Count(cell => !cell.IsBlank);

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !cell.IsBlank) + 1;

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : new Cell("");
}
