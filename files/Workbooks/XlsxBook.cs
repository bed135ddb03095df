using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Crisis.Sfc.Files;

/// <summary>
/// An xlsx workbook's list of sheets, and what they share. ExcelDataReader does not show which cells are formulas, and
/// reaches a sheet only by reading all before it.
/// </summary>
internal sealed partial class XlsxBook
{
    public const string MainPart = "xl/workbook.xml";
    public const string SharedTextPart = "xl/sharedStrings.xml";

    private const string StylesPart = "xl/styles.xml";
    private const string LinksPart = "xl/_rels/workbook.xml.rels";
    private const string PropertiesPart = "docProps/app.xml";

    private readonly ZipParts zip;
    private readonly List<(string Id, string Type, string Part)> links = [];

    private XlsxBook(ZipParts zip) => this.zip = zip;

    public List<Cell> SharedText { get; } = [];

    public XlsxStyles Styles { get; } = new();

    public Calculation Calculation { get; private set; }

    public static void Read(ZipParts zip, WorkbookSheets sheets)
    {
        var book = new XlsxBook(zip);
        book.ReadLinks();
        book.ReadSharedText();
        book.ReadStyles();
        book.ReadProperties();
        book.ReadMainPart(sheets);
    }

    /// <summary>A string that may be in runs of different fonts. Its phonetic guide is left out.</summary>
    public static string RichText(XmlReader xml)
    {
        var text = new StringBuilder();
        foreach (string element in xml.Descendants())
        {
            if (element == "rPh")
            {
                xml.PassOver();
            }
            else if (element == "t")
            {
                text.Append(xml.InnerText());
            }
        }

        return text.ToString();
    }

    /// <summary>A character that XML cannot hold is written as in _x000D_.</summary>
    public static Cell TextCell(string text) => Cell.Trimmed(Escape().Replace(text, Unescaped));

    private static string Unescaped(Match escape) =>
        ((char)int.Parse(escape.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString();

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    private void ReadLinks()
    {
        using XmlReader xml = zip.Xml(LinksPart);
        foreach (string _ in xml.Children())
        {
            string target = (xml.Attribute("Target") ?? "").Replace('\\', '/');
            string part = target switch
            {
                ['/', .. var fromRoot] => fromRoot,
                ['.', '.', '/', .. var fromRoot] => fromRoot,
                ['.', '/', .. var beside] => "xl/" + beside,
                _ => "xl/" + target,
            };
            links.Add((xml.Attribute("Id") ?? "", xml.Attribute("Type") ?? "", part));
        }
    }

    private XmlReader? Linked(string type, string usualPart)
    {
        string part = links.Find(link => link.Type.EndsWith(type, StringComparison.Ordinal)).Part ?? usualPart;
        return zip.Has(part) ? zip.Xml(part) : null;
    }

    private void ReadSharedText()
    {
        using XmlReader? xml = Linked("/sharedStrings", SharedTextPart);
        if (xml is null)
        {
            return;
        }

        foreach (string _ in xml.Children().Where(element => element == "si"))
        {
            SharedText.Add(TextCell(RichText(xml)));
        }
    }

    private void ReadStyles()
    {
        using XmlReader? xml = Linked("/styles", StylesPart);
        if (xml is not null)
        {
            Styles.Read(xml);
        }
    }

    /// <summary>
    /// Apache POI and NPOI name themselves. Most other libraries claim to be Excel, but lack its chain of calculation,
    /// as only LibreOffice among the spreadsheets that name themselves does.
    /// </summary>
    private void ReadProperties()
    {
        string properties = zip.Has(PropertiesPart) ? zip.Text(PropertiesPart) : "";
        bool posesAsExcel =
            properties.Contains("Microsoft Excel", StringComparison.Ordinal) && !zip.Has("xl/calcChain.xml");
        if (posesAsExcel || properties.Contains("POI</Application>", StringComparison.Ordinal))
        {
            Calculation = Calculation.Doubted;
        }
    }

    private void ReadMainPart(WorkbookSheets sheets)
    {
        using XmlReader xml = zip.Xml(MainPart);
        foreach (string element in xml.Descendants())
        {
            switch (element)
            {
                case "sheet":
                    string? id = xml.Attribute("id");
                    bool isHidden = xml.Attribute("state") is "hidden" or "veryHidden";
                    sheets.Add(xml.Attribute("name") ?? "", isHidden, cells => ReadSheet(id, cells));
                    break;
                case "workbookPr":
                    Styles.CountsFrom1904 |= xml.Flag("date1904") == true;
                    break;
                case "calcPr" when xml.Flag("fullCalcOnLoad") == true || xml.Flag("calcCompleted") == false:
                    Calculation = Calculation.Doubted;
                    break;
                case "calcPr"
                    when Calculation == Calculation.Presumed
                        && (xml.Flag("fullPrecision") == false || xml.Flag("iterate") == true):
                    Calculation = Calculation.Inexact;
                    break;
            }
        }
    }

    private void ReadSheet(string? id, SheetCells cells)
    {
        // Old macro modules are listed as sheets with no part.
        if (string.IsNullOrEmpty(id))
        {
            return;
        }

        string part = links.Find(link => link.Id == id).Part ?? throw new InvalidDataException("its part is missing.");
        using XmlReader xml = zip.Xml(part);
        new XlsxSheet(this, xml, cells).Read();
    }
}
