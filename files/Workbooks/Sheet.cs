namespace Crisis.Sfc.Files;

/// <summary>
/// One sheet of a workbook. It is read when its rows are first asked for, so a fault in it matters only then.
/// </summary>
internal sealed class Sheet(string name, bool isHidden, Func<List<Row>> read)
{
    private readonly Lazy<List<Row>> rows = new(read);

    /// <summary>As on its tab.</summary>
    public string Name => name;

    /// <summary>Whether a spreadsheet hides its tab.</summary>
    public bool IsHidden => isHidden;

    /// <summary>The rows that are not empty, numbered as in the spreadsheet, and all as long as the longest.</summary>
    /// <exception cref="InputException">The sheet is damaged or too large.</exception>
    public List<Row> Rows => rows.Value;
}
