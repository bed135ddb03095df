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
        value = isText && string.IsNullOrEmpty(value) ? shown ?? value : value;
        Cell cell = isText ? Cell.Trimmed(value ?? "") : Typed(type!, value, shown);
        if (formula is null)
        {
            return new OdsCell(cell, Formula: null, Saved.Value);
        }

        Saved saved =
            value is null || (!isText && value.Length == 0) ? Saved.Nothing
            : cell.IsBlank || (SheetValues.TryParse(cell.Text, out double number) && number == 0) ? Saved.ZeroOrEmpty
            : Saved.Value;
        string text = formula[(formula.IndexOf('=', StringComparison.Ordinal) + 1)..];
        return new OdsCell(cell, Reference().Replace(text, "$1$2$3"), saved);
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
        if (xml.LocalName == "s")
        {
            int count = int.TryParse(xml.Attribute("c"), CultureInfo.InvariantCulture, out int stated) ? stated : 1;
            text.Append(' ', Math.Clamp(count, 1, Math.Max(Limits.FieldLength - text.Length, 1)));
        }
        else
        {
            text.Append(
                xml.LocalName switch
                {
                    "tab" => "\t",
                    "line-break" => "\n",
                    _ => "",
                }
            );
        }
    }

    [GeneratedRegex(@"^(#[A-Z/0]+[!?]|#N/A|Err:[0-9]{3})\z")]
    private static partial Regex ErrorCode();

    /// <summary>[.B2] or [.B2:.C3], on the formula's own sheet.</summary>
    [GeneratedRegex(@"\[\.([$A-Z0-9]+)(?:(:)\.([$A-Z0-9]+))?\]")]
    private static partial Regex Reference();
}
