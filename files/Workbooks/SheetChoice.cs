using System.Globalization;

namespace Crisis.Sfc.Files;

/// <summary>
/// How well a sheet's structure fits the kind of table that is asked for. Its figures need not be right, or even
/// readable.
/// </summary>
internal enum Fit
{
    None,
    Possible,
    Plain,
}

/// <summary>Picks the sheet of a workbook to read.</summary>
internal static class SheetChoice
{
    public static Sheet Named(List<Sheet> sheets, string wanted, string file)
    {
        string tidy = Headings.Tidy(wanted.Trim());
        bool IsNamed(Sheet sheet) => Headings.Tidy(sheet.Name.Trim()).Equals(tidy, StringComparison.OrdinalIgnoreCase);
        if (sheets.Find(IsNamed) is { } named)
        {
            return named;
        }

        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number > 0 && number <= sheets.Count)
        {
            return sheets[number - 1];
        }

        throw InputException.Unknown(new Location(file), "sheet", wanted, sheets.Select(sheet => sheet.Name));
    }

    /// <summary>The only visible sheet that holds a table, or of several the only one that fits best.</summary>
    public static Sheet Best(List<Sheet> sheets, Func<Sheet, Fit> fitOf, TableSource source, string remedy)
    {
        List<Sheet> visible = sheets.Exists(sheet => !sheet.IsHidden)
            ? sheets.FindAll(sheet => !sheet.IsHidden)
            : sheets;
        if (visible.Count < sheets.Count)
        {
            source.Note($"hidden sheets left out: {Names(sheets.Except(visible))}");
        }

        List<Sheet> tables = visible.FindAll(HoldsFigures);
        tables = tables.Count > 0 ? tables : visible.FindAll(sheet => sheet.Rows.Count > 0);
        if (tables.Count <= 1)
        {
            return tables.FirstOrDefault() ?? visible.FirstOrDefault() ?? throw source.Refuse("it is empty.");
        }

        ILookup<Fit, Sheet> byFit = tables.ToLookup(fitOf);
        Fit best = byFit.Max(same => same.Key);
        if (byFit[best].ToArray() is not [Sheet only])
        {
            throw source.Refuse($"several sheets hold tables: {Names(byFit[best])}. {remedy}");
        }

        foreach (Sheet rival in byFit[Fit.Possible].Where(sheet => !ReferenceEquals(sheet, only)))
        {
            source.Omit(
                $"sheet {InputException.Quote(rival.Name)}",
                "it may hold such a table too, and --sheet would read it"
            );
        }

        if (byFit[Fit.None].Any())
        {
            source.Note($"sheets with other kinds of table left out: {Names(byFit[Fit.None])}");
        }

        return only;
    }

    /// <summary>A cover or a page of notes holds a date or a year at most.</summary>
    private static bool HoldsFigures(Sheet sheet)
    {
        IEnumerable<Row> withFigures = sheet.Rows.Where(row =>
            row.Filled > 1 && row.Cells.Any(cell => cell.LooksNumeric)
        );
        return withFigures.Skip(1).Any() || withFigures.Any(row => row.Filled > 2);
    }

    private static string Names(IEnumerable<Sheet> sheets) =>
        string.Join(", ", sheets.Select(sheet => InputException.Quote(sheet.Name)));
}
