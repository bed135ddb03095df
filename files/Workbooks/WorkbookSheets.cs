namespace Crisis.Sfc.Files;

/// <summary>
/// The sheets of one workbook, as a reader finds them. Only those that are read count against the limit on cells.
/// </summary>
internal sealed class WorkbookSheets(string file)
{
    private long cellsLeft = Limits.MatrixCells;

    public List<Sheet> Sheets { get; } = [];

    public void Add(string name, bool isHidden, Action<SheetCells> fill) =>
        Sheets.Add(new Sheet(name, isHidden, () => Read(name, fill)));

    public InputException Refuse(string cause) => new(new Location(file), cause);

    public InputException Protected() => Refuse("it is password-protected. Save it with no password, or as CSV.");

    public InputException TooLarge() =>
        Refuse($"the workbook expands to more than {Limits.WorkbookBytes >> 20} MB, the limit. Save the sheet as CSV.");

    private List<Row> Read(string name, Action<SheetCells> fill)
    {
        var cells = new SheetCells(cellsLeft);
        try
        {
            fill(cells);
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            string advice = Sheets.Count > 1 ? " If another sheet is meant, choose it with --sheet." : "";
            throw Refuse($"the sheet {InputException.Quote(name)} is not readable: {error.Message}{advice}");
        }

        cellsLeft -= cells.Size;
        return cells.ToRows();
    }
}
