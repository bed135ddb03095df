using System.Text.RegularExpressions;
using System.Xml;

namespace Crisis.Sfc.Files;

/// <summary>An OpenDocument spreadsheet. All its sheets are in one part.</summary>
internal static partial class OdsBook
{
    private const string Manifest = "META-INF/manifest.xml";
    private const string Properties = "meta.xml";

    /// <summary>The depth of the element that says what kind of document it is, under the root and the body.</summary>
    private const int KindDepth = 2;

    public static void Read(ZipParts zip, WorkbookSheets book)
    {
        if (zip.Has(Manifest) && zip.Text(Manifest).Contains("encryption-data", StringComparison.Ordinal))
        {
            throw book.Protected();
        }

        Calculation calculation = IsFromSpreadsheet(zip) ? Calculation.Presumed : Calculation.Doubted;
        HashSet<string?> hiddenStyles = [];
        string? style = null;
        using XmlReader xml = zip.Xml("content.xml");
        foreach (string element in xml.Descendants())
        {
            switch (element)
            {
                case "style":
                    style = xml.Attribute("name");
                    break;
                case "table-properties" when style is not null && xml.Flag("display") == false:
                    hiddenStyles.Add(style);
                    break;
                case "calculation-settings"
                    when calculation == Calculation.Presumed && xml.Flag("precision-as-shown") == true:
                case "iteration" when calculation == Calculation.Presumed && xml.Attribute("status") == "enable":
                    calculation = Calculation.Inexact;
                    break;
                case "dde-links" or "tracked-changes":
                    xml.PassOver();
                    break;
                case "text" or "presentation" or "drawing" when xml.Depth == KindDepth:
                    throw book.Refuse($"it is an OpenDocument {element}, not a workbook.");
                case "table":
                    string name = xml.Attribute("name") ?? "";
                    bool isHidden = hiddenStyles.Contains(xml.Attribute("style-name"));
                    book.Add(name, isHidden, new OdsSheet(xml, calculation).Fill);
                    break;
            }
        }
    }

    private static bool IsFromSpreadsheet(ZipParts zip) =>
        zip.Has(Properties) && SpreadsheetAsGenerator().IsMatch(zip.Text(Properties));

    [GeneratedRegex(
        "generator>[^<]{0,100}(Office|Gnumeric|Calligra|KSpread)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SpreadsheetAsGenerator();
}
