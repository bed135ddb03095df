using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>
/// Tells a table's records from the other rows under its headings, and refuses one whose cells have slipped.
/// </summary>
internal sealed partial class RecordShape
{
    private readonly TableSource source;
    private readonly Row header;
    private readonly int[] numeric;
    private readonly int width;
    private readonly bool isPadded;
    private readonly bool hasExtras;

    public RecordShape(TableSource source, Row header, List<Row> sample, int[] numeric)
    {
        this.source = source;
        this.header = header;
        this.numeric = numeric;
        width = header.Width;

        // Some programs leave out empty cells at the end of a row, but then they do so more than once.
        isPadded =
            source.IsDelimited
            && sample.Count > 1
            && sample.Count(row => row.Filled > 1 && row.Cells.Length < width) <= 1;
        hasExtras = 2 * sample.Count(row => row.Width > width) > sample.Count;
    }

    /// <summary>
    /// Whether a row before the first record gives units, codes or dates of release. A record with a mistyped number
    /// must not pass for one.
    /// </summary>
    public bool DescribesColumns(Row row)
    {
        if (numeric.Length == 0)
        {
            return false;
        }

        if (
            row.Filled > 1
            && Codes.AreCounting(row.Cells.Where(cell => !cell.IsBlank))
            && row.Cells.Any(cell => cell.Text.StartsWith('('))
        )
        {
            return true;
        }

        if (row.HasFigures)
        {
            return numeric.Length > 1
                && Codes.IsTheirLabel(row[0].Text)
                && Codes.AreRising(row.Cells.Take(row.Width).Skip(1));
        }

        Cell[] cells = [.. numeric.Distinct().Select(column => row[column]).Where(cell => !cell.IsBlank)];
        bool hasNoDigits = !row.Cells.Any(cell => cell.Text.Any(char.IsDigit));
        if (row[0].Text is "" or "-" && hasNoDigits)
        {
            return true;
        }

        bool areDescriptions = cells.Length > 0 && cells.All(cell => cell.IsWord && !Mistyped().IsMatch(cell.Text));
        return areDescriptions && !row[0].Text.Any(char.IsDigit) && (cells.Length > 1 || Unit().IsMatch(cells[0].Text));
    }

    /// <summary>Whether a row is a sentence, or a short line such as <c>Source:, our own</c>.</summary>
    public bool IsNote(Row row)
    {
        string first = row[0].Text;
        bool isSentence = first.Contains(' ', StringComparison.Ordinal) && row.Width == 1;
        bool isLabelled = first.EndsWith(':') && row.Width <= 2;
        return width > 1 && (isSentence || isLabelled) && !row.Cells.Any(cell => cell.LooksNumeric);
    }

    /// <summary>
    /// Refuses a record with too many cells or too few. <paramref name="isBroken"/> is for a row of words that turned
    /// out to have records after it.
    /// </summary>
    public void Require(Row row, bool isBroken)
    {
        bool isLong = row.Width > width && !hasExtras;
        if (isLong && !isBroken && HasSideNote(row))
        {
            source.Note("notes beside the table left out");
        }
        else if (isLong && !source.IsDelimited)
        {
            throw new InputException(
                source.At(row, row.Width - 1),
                "this number stands beside the table, under no heading. Give it one, or pick the table with --range."
            );
        }
        else if (isBroken || isLong || (isPadded && row.Cells.Length < width))
        {
            string cause = source.IsDelimited
                ? "Is a separator missing or unquoted, or the file cut short?"
                : "If it is a note, pick the table with --range.";
            throw new InputException(
                source.At(row),
                $"the row has {row.Width} cell(s) but there are {width} headings. {cause}"
            );
        }
    }

    /// <summary>
    /// In text, a stray separator also pushes a last cell of words beyond the headings, so something must show that
    /// none has.
    /// </summary>
    private bool HasSideNote(Row row)
    {
        bool standsApart = row[width].IsBlank;
        bool isInPlace =
            !source.IsDelimited || standsApart || header.Cells.Length >= row.Width || numeric.Contains(width - 1);
        return isInPlace && (standsApart || !row.Cells.Skip(width).Any(cell => cell.IsFigure));
    }

    // Starts as a number does, and is no date.
    [GeneratedRegex(@"^(?!\d+[-/.]\d+[-/.]\d+|\d+ \p{L}{3,})[-+(−]?[$€£]?[.,]?\d")]
    private static partial Regex Mistyped();

    [GeneratedRegex(@"^[(\[].*[)\]]$|^(in )?[$€£]|^[A-Z]{3,4}\b|\b(bn|mn|[mb]illions?|thousands?)\b")]
    private static partial Regex Unit();
}
