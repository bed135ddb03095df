namespace Crisis.Sfc.Invariants;

/// <summary>One sheet of a workbook.</summary>
/// <param name="Name">As on its tab.</param>
/// <param name="IsHidden">Whether a spreadsheet hides its tab.</param>
/// <param name="Rows">The rows that are not empty, numbered as in the spreadsheet.</param>
internal sealed record Sheet(string Name, bool IsHidden, List<Row> Rows);
