using System.Globalization;

namespace Crisis.Sfc.Files;

/// <summary>The values of a workbook as cells, alike for every format.</summary>
internal static class SheetValues
{
    /// <summary>A double keeps every whole number of so many digits.</summary>
    private const int ExactDigits = 15;

    public static Cell Number(double value) => new(value.ToString(CultureInfo.InvariantCulture), CellKind.Number);

    /// <summary>
    /// Spreadsheets write 0.1 as 0.10000000000000001, so a number is read as the double that it stands for. The text is
    /// kept where a double would merge long identifiers, or turn a tiny number into zero. What is no number stays text.
    /// </summary>
    public static Cell Number(string text)
    {
        if (!TryParse(text, out double value))
        {
            return Cell.Trimmed(text);
        }

        bool isLongInteger =
            text.Length > ExactDigits && !text.AsSpan().TrimStart('-').ContainsAnyExceptInRange('0', '9');
        bool isTiny = value == 0 && text.Split('e', 'E')[0].AsSpan().ContainsAnyInRange('1', '9');
        return isLongInteger || isTiny ? new Cell(text.Trim(), CellKind.Number) : Number(value);
    }

    public static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static Cell Boolean(bool value) => new(value ? bool.TrueString : bool.FalseString);

    public static Cell Date(DateTime date)
    {
        string format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
        return new Cell(date.ToString(format, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// A date in ISO 8601. One with a time zone, or finer than a millisecond, stays as it is written.
    /// </summary>
    public static Cell Date(string text)
    {
        const string Iso = "yyyy-MM-ddTHH:mm:ss.FFF";
        return DateTime.TryParseExact(text, Iso, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
            ? Date(date)
            : Cell.Trimmed(text);
    }

    public static Cell Duration(TimeSpan duration) => new(duration.ToString("c", CultureInfo.InvariantCulture));

    /// <summary>#N/A is how a spreadsheet says that a value is missing, which a series may be.</summary>
    public static Cell Error(string code) =>
        code == "#N/A"
            ? new Cell(code)
            : new Cell(
                $"the cell holds the error {InputException.Quote(code)}. Correct it in the spreadsheet.",
                CellKind.Unreadable
            );
}
