using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using static Crisis.Sfc.Files.SheetFormulas;

namespace Crisis.Sfc.Files;

/// <summary>
/// A cell of an OpenDocument spreadsheet. Its value is in its attributes; its paragraphs are only what was shown.
/// </summary>
/// <param name="Cell">Its value.</param>
/// <param name="Formula">Its formula, with references as in xlsx, or null if it has none.</param>
/// <param name="Saved">What was saved with the formula.</param>
internal readonly partial record struct OdsCell(Cell Cell, string? Formula, Saved Saved)
{
    private const string Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string LibreOffice = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static OdsCell Read(XmlReader xml)
    {
        string? formula = xml.Attribute("formula");
        string? type = xml.GetAttribute("value-type", Office);
        bool isError = type == "error" || xml.GetAttribute("value-type", LibreOffice) == "error";
        string? value = xml.GetAttribute(ValueAttribute(type), Office);
        string? shown = Paragraphs(xml);

        // OpenOffice saves an error as the number zero, and shows its code.
        if (isError || (formula is not null && ErrorCode().IsMatch(shown ?? "")))
        {
            return new OdsCell(SheetValues.Error(shown ?? value ?? ""), Formula: null, Saved.Value);
        }

        bool isText = type is null or "string" or "void";
        if (isText && string.IsNullOrEmpty(value))
        {
            value = shown ?? value;
        }

        Cell cell = isText ? Cell.Trimmed(value ?? "") : Typed(type!, value, shown);
        if (formula is null)
        {
            return new OdsCell(cell, Formula: null, Saved.Value);
        }

        string text = formula[(formula.IndexOf('=', StringComparison.Ordinal) + 1)..];
        bool hasValue = value is not null && (isText || value.Length > 0);
        return new OdsCell(cell, Reference().Replace(text, "$1$2$3"), hasValue ? SavedAs(cell) : Saved.Nothing);
    }

    private static Saved SavedAs(Cell cell)
    {
        bool isZero = SheetValues.TryParse(cell.Text, out double number) && number == 0;
        return cell.IsBlank || isZero ? Saved.ZeroOrEmpty : Saved.Value;
    }

    private static string ValueAttribute(string? type) =>
        type switch
        {
            "float" or "percentage" or "currency" => "value",
            "date" => "date-value",
            "time" => "time-value",
            "boolean" => "boolean-value",
            _ => "string-value",
        };

    private static Cell Typed(string type, string? value, string? shown) =>
        type switch
        {
            _ when string.IsNullOrEmpty(value) && string.IsNullOrWhiteSpace(shown) => Cell.Blank,
            _ when string.IsNullOrEmpty(value) => new Cell(
                $"the cell shows {InputException.Quote(shown!)}, but has no saved value.",
                CellKind.Unreadable
            ),
            "date" => SheetValues.Date(value),
            "time" => Duration(value),
            "boolean" => SheetValues.Boolean(value.Equals("true", StringComparison.OrdinalIgnoreCase) || value == "1"),
            _ => SheetValues.Number(value),
        };

    private static Cell Duration(string value)
    {
        try
        {
            return SheetValues.Duration(XmlConvert.ToTimeSpan(value));
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return Cell.Trimmed(value);
        }
    }

    /// <summary>Null if there are none. Comments and drawings have paragraphs too, but further in.</summary>
    private static string? Paragraphs(XmlReader xml)
    {
        StringBuilder? text = null;
        foreach (string _ in xml.Children().Where(element => element is "p" or "h"))
        {
            text = text?.Append('\n') ?? new StringBuilder();
            foreach (XmlNodeType node in xml.Nodes())
            {
                if (node == XmlNodeType.Element && xml.LocalName == "annotation")
                {
                    xml.PassOver();
                }
                else if (node == XmlNodeType.Element)
                {
                    AppendSpacing(xml, text);
                }
                else if (node.IsText())
                {
                    text.Append(xml.Value);
                }
            }
        }

        return text?.ToString();
    }

    private static void AppendSpacing(XmlReader xml, StringBuilder text)
    {
        switch (xml.LocalName)
        {
            case "s":
                int count = int.TryParse(xml.Attribute("c"), CultureInfo.InvariantCulture, out int stated) ? stated : 1;
                int room = Math.Max(Limits.FieldLength - text.Length, 1);
                text.Append(' ', Math.Clamp(count, 1, room));
                break;
            case "tab":
                text.Append('\t');
                break;
            case "line-break":
                text.Append('\n');
                break;
        }
    }

    [GeneratedRegex(@"^(#[A-Z/0]+[!?]|#N/A|Err:[0-9]{3})\z")]
    private static partial Regex ErrorCode();

    /// <summary>[.B2] or [.B2:.C3], on the formula's own sheet.</summary>
    [GeneratedRegex(@"\[\.([$A-Z0-9]+)(?:(:)\.([$A-Z0-9]+))?\]")]
    private static partial Regex Reference();
}
