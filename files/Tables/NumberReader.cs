using System.Globalization;
using static Crisis.Sfc.Files.NumberText;

namespace Crisis.Sfc.Files;

/// <summary>
/// Reads one file's numbers exactly, as people write them. The decimal mark is learnt from the cells that can be read
/// only one way. Where none can, <c>1.234</c> has a decimal point unless the file is separated by semicolons, and
/// <c>1,234</c> has a thousands separator only if the file is separated by commas. Otherwise the file is refused.
/// </summary>
internal sealed class NumberReader(TableOptions options, char? delimiter, Action<string> note)
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>How many cells are asked for the decimal mark.</summary>
    private const int MostVotes = 1000;

    private char? mark = options.DecimalMark;

    /// <summary>How many numbers have been read that were too small for 28 decimals, and so became zero.</summary>
    public long Underflows { get; private set; }

    /// <summary>How many numbers have been read that the file kept to about seven digits.</summary>
    public long ShortFloats { get; private set; }

    public static bool LooksNumeric(string text) =>
        IsSimple(text) || IsZeroDash(text) || Canonical(text, '.') is not null || Canonical(text, ',') is not null;

    /// <summary>Whether a cell is one of the marks that statistical programs write for a missing value.</summary>
    public static bool IsMissing(Cell cell) =>
        cell.Text.ToUpperInvariant()
            is ""
                or "NA"
                or "N/A"
                or "#N/A"
                or "NAN"
                or "NULL"
                or "NONE"
                or "MISSING"
                or "."
                or ".."
                or "..."
                or ":";

    /// <summary>
    /// Whether a cell holds the three dots that printed tables put for nothing, or the Eps that GAMS does.
    /// </summary>
    public static bool IsDots(Cell cell) => cell.Text is "..." or "…" or "Eps";

    /// <summary>The currency sign in a number, if it has one.</summary>
    public static char? SignOf(Cell cell)
    {
        int at = cell.Text.AsSpan().IndexOfAny('$', '€', '£');
        return at >= 0 ? cell.Text[at] : null;
    }

    /// <summary>Whether a cell stands for no amount, in a place where an empty cell is zero.</summary>
    public bool IsEmpty(Cell cell)
    {
        if (cell.IsBlank || cell.Kind != CellKind.Text)
        {
            return cell.IsBlank;
        }

        bool isEmpty = IsDots(cell) || (options.NaAsEmpty && IsMissing(cell));
        if (isEmpty)
        {
            note($"{InputException.Quote(cell.Text)} read as empty");
        }

        return isEmpty;
    }

    /// <summary>Reads a cell in a place where an empty one is zero.</summary>
    public decimal ReadOrZero(Cell cell, Location location)
    {
        if (IsEmpty(cell))
        {
            return 0;
        }

        if (TryRead(cell, out decimal value))
        {
            return value;
        }

        string mayBeUnknown =
            $"{InputException.Quote(cell.Text)} is not a number, and may mean unknown. "
            + "If it means nothing was paid, add --na-as-empty.";
        throw IsMissing(cell) ? new InputException(location, mayBeUnknown) : Refuse(cell, location);
    }

    /// <summary>Settles the decimal mark by the majority of cells that show it.</summary>
    public void Learn(IEnumerable<Cell> cells)
    {
        if (mark is not null)
        {
            return;
        }

        IEnumerable<Cell> written = cells.Where(cell => cell.Kind == CellKind.Text);
        IEnumerable<char> votes = written.Select(cell => OnlyMark(cell.Text)).OfType<char>().Take(MostVotes);
        int leadOfPoints = votes.Sum(vote => vote == '.' ? 1 : -1);
        if (leadOfPoints != 0)
        {
            Settle(leadOfPoints > 0 ? '.' : ',');
        }
    }

    public decimal Read(Cell cell, Location location) =>
        TryRead(cell, out decimal value) ? value : throw Refuse(cell, location);

    public bool TryRead(Cell cell, out decimal value)
    {
        if (!TryParse(cell, out value))
        {
            return false;
        }

        if (cell.Kind == CellKind.ShortFloat)
        {
            CountShortFloat();
        }

        if (value == 0 && HasSignificantDigit(cell.Text))
        {
            CountUnderflow(cell);
        }

        return true;
    }

    public InputException Refuse(Cell cell, Location location) => new(location, WhyUnread(cell));

    private static bool TryParsePlain(string text, out decimal value) =>
        decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out value);

    private void CountShortFloat()
    {
        ShortFloats++;
        if (ShortFloats == 1)
        {
            note("float32 numbers, whose noise may be 2.4e-7 of an identity's terms");
        }
    }

    private void CountUnderflow(Cell cell)
    {
        Underflows++;
        if (Underflows == 1)
        {
            string shown = InputException.Quote(cell.Text);
            note($"numbers below 1e-28, such as {shown}, are too small to check and count as zero");
        }
    }

    private bool TryParse(Cell cell, out decimal value)
    {
        string text = cell.Text;
        if (cell.Kind == CellKind.Unreadable)
        {
            value = 0;
            return false;
        }

        if (cell.IsNumber || mark == '.' || !HasMark(text))
        {
            // The runtime's parser passes over zero characters at the end.
            if (TryParsePlain(text, out value) && !text.Contains('\0', StringComparison.Ordinal))
            {
                return true;
            }
        }
        else if (mark is null)
        {
            Settle(OnlyMark(text) ?? AssumedMark(text));
        }

        value = 0;
        return IsZeroDash(text) || (UnderOwnMark(text) is { } canonical && TryParsePlain(canonical, out value));
    }

    /// <summary>
    /// The number's canonical form; null if it is none, or needs a decimal mark that is not known yet.
    /// </summary>
    private string? UnderOwnMark(string text) => mark is null && HasMark(text) ? null : Canonical(text, mark ?? '.');

    private string WhyUnread(Cell cell)
    {
        string shown = InputException.Quote(cell.Text);
        const string SayWhich = "Say which with --decimal . or --decimal ,";
        const string CorrectIt = "Correct it, or set the mark with --decimal.";
        return cell switch
        {
            { Kind: CellKind.Unreadable } => cell.Text,
            { IsBlank: true } => "the cell is empty, and a number is needed.",
            { LooksNumeric: false } => $"{shown} is not a number.",
            _ when cell.IsNumber || UnderOwnMark(cell.Text) is not null =>
                $"{shown} is beyond 7.9e28, the largest number that can be checked.",
            _ when mark is null => $"{shown} could have a decimal mark or a thousands separator. {SayWhich}",
            _ => $"{shown} does not fit this file's decimal mark, '{mark}'. {CorrectIt}",
        };
    }

    /// <summary>For a number that can be read both ways, what the file's separator suggests.</summary>
    private char? AssumedMark(string text)
    {
        bool hasComma = text.Contains(',', StringComparison.Ordinal);
        bool suggestsPoint = hasComma ? delimiter == ',' : delimiter != ';';
        if (!LooksNumeric(text) || !suggestsPoint)
        {
            return null;
        }

        if (hasComma)
        {
            note($"commas inside numbers, as in {text}, read as thousands separators");
        }

        return '.';
    }

    private void Settle(char? learnt)
    {
        mark = learnt;
        if (learnt == ',')
        {
            note("decimal commas");
        }
    }
}
