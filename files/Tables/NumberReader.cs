using System.Globalization;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>
/// Reads one file's numbers exactly, as people write them. The decimal mark is learnt from the cells that can be read
/// only one way. Where none can, <c>1.234</c> has a decimal point unless the file is separated by semicolons, and
/// <c>1,234</c> has a thousands separator only if the file is separated by commas. Otherwise the file is refused.
/// </summary>
internal sealed partial class NumberReader(TableOptions options, char? delimiter, Action<string> note)
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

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
    public static char? SignOf(Cell cell) =>
        cell.Text.AsSpan().IndexOfAny('$', '€', '£') is >= 0 and var at ? cell.Text[at] : null;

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
            $"{InputException.Quote(cell.Text)} is not a number, and may mean unknown. If it means nothing was paid, add --na-as-empty.";
        throw IsMissing(cell) ? new InputException(location, mayBeUnknown) : Refuse(cell, location);
    }

    /// <summary>Settles the decimal mark by the majority of cells that show it.</summary>
    public void Learn(IEnumerable<Cell> cells)
    {
        if (mark is null)
        {
            int votes = cells
                .Where(cell => cell.Kind == CellKind.Text)
                .Select(cell => OnlyMark(cell.Text))
                .OfType<char>()
                .Take(1000)
                .Sum(only => only == '.' ? 1 : -1);
            Settle(
                votes == 0 ? null
                : votes > 0 ? '.'
                : ','
            );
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

        if (cell.Kind == CellKind.ShortFloat && ShortFloats++ == 0)
        {
            note("float32 numbers, whose noise may be 2.4e-7 of an identity's terms");
        }

        if (value == 0 && HasSignificantDigit(cell.Text) && Underflows++ == 0)
        {
            note(
                $"numbers below 1e-28, such as {InputException.Quote(cell.Text)}, are too small to check and count as zero"
            );
        }

        return true;
    }

    private static bool HasSignificantDigit(ReadOnlySpan<char> text)
    {
        int exponent = text.IndexOfAny('e', 'E');
        return (exponent < 0 ? text : text[..exponent]).ContainsAnyInRange('1', '9');
    }

    private bool TryParse(Cell cell, out decimal value)
    {
        string text = cell.Text;
        if (cell.Kind == CellKind.Unreadable)
        {
            value = 0;
            return false;
        }

        if (cell.IsNumber || mark == '.' || !text.AsSpan().ContainsAny('.', ','))
        {
            if (
                decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out value)
                && !text.Contains('\0', StringComparison.Ordinal)
            )
            {
                return true;
            }
        }
        else if (mark is null)
        {
            Settle(OnlyMark(text) ?? AssumedMark(text));
        }

        value = 0;
        return IsZeroDash(text)
            || (
                (mark is not null || !text.AsSpan().ContainsAny('.', ','))
                && Canonical(text, mark ?? '.') is { } canonical
                && decimal.TryParse(canonical, Plain, CultureInfo.InvariantCulture, out value)
            );
    }

    public InputException Refuse(Cell cell, Location location)
    {
        string shown = InputException.Quote(cell.Text);
        return new InputException(
            location,
            cell switch
            {
                { Kind: CellKind.Unreadable } => cell.Text,
                { IsBlank: true } => "the cell is empty, and a number is needed.",
                { LooksNumeric: false } => $"{shown} is not a number.",
                _ when cell.IsNumber
                        || Canonical(cell.Text, mark ?? '.') is not null
                            && (mark is not null || !cell.Text.AsSpan().ContainsAny('.', ',')) =>
                    $"{shown} is beyond 7.9e28, the largest number that can be checked.",
                _ when mark is null =>
                    $"{shown} could have a decimal mark or a thousands separator. Say which with --decimal . or --decimal ,",
                _ =>
                    $"{shown} does not fit this file's decimal mark, '{mark}'. Correct it, or set the mark with --decimal.",
            }
        );
    }

    /// <summary>Digits with at most a minus and one point, which is most cells and needs no pattern.</summary>
    private static bool IsSimple(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text.StartsWith('-') ? text[1..] : text;
        int point = digits.IndexOfAnyExceptInRange('0', '9');
        return digits.Length is > 0 and < 30
            && (
                point < 0
                || (point > 0 && digits[point] == '.' && !digits[(point + 1)..].ContainsAnyExceptInRange('0', '9'))
            );
    }

    private static bool IsZeroDash(string text) => text.Trim('$', '€', '£', ' ') is "-" or "–" or "—" or "−";

    private static char? OnlyMark(string text) =>
        !text.AsSpan().ContainsAny('.', ',')
            ? null
            : (Canonical(text, '.'), Canonical(text, ',')) switch
            {
                (not null, null) => '.',
                (null, not null) => ',',
                _ => null,
            };

    /// <summary>The number with a decimal point and no grouping, or null if it is none under this mark.</summary>
    private static string? Canonical(string text, char mark)
    {
        Match parts = text.Length > 400 ? Match.Empty : Signed().Match(text);
        string digits = parts.Groups["digits"].Value;
        int signs = parts.Groups["sign"].Captures.Count;
        if (
            !parts.Success
            || signs > 1
            || text.StartsWith('(') != text.EndsWith(')')
            || !(mark == '.' ? WithPoint() : WithComma()).IsMatch(digits)
        )
        {
            return null;
        }

        string plain = string.Concat(digits.Where(c => char.IsAsciiDigit(c) || c == mark)).Replace(mark, '.');
        return (signs == 1 && parts.Groups["sign"].Value != "+" ? "-" : "")
            + plain
            + parts.Groups["exponent"].Value.Replace('−', '-');
    }

    [GeneratedRegex(
        @"^(?<sign>\()?(?<sign>[-+−–])?[$€£]?\s?(?<sign>[-−–])?(?<digits>[0-9.,](?:[0-9.,'’\s]*[0-9.,])?)(?<exponent>[eE][-+−]?[0-9]{1,3})?\s?[$€£]?(?<sign>-)?\)?\z"
    )]
    private static partial Regex Signed();

    // Groups of three, or of two and a last three as in India. A grouped number never starts with a zero.
    [GeneratedRegex(
        @"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([,'’\s])[0-9]{3}(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]*)?|\.[0-9]+)\z"
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}([.'’\s])[0-9]{3}(?:\1[0-9]{3})*)(?:,[0-9]+)?|,[0-9]+)\z")]
    private static partial Regex WithComma();

    private char? AssumedMark(string text)
    {
        bool hasComma = text.Contains(',', StringComparison.Ordinal);
        if (!LooksNumeric(text) || (hasComma ? delimiter != ',' : delimiter == ';'))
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
