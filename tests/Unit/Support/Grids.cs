using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Writes grids as workbooks. A cell that spells a number is stored as one, and an empty string is an empty cell.
/// </summary>
internal static class Grids
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Odf = "urn:oasis:names:tc:opendocument:xmlns";

    public static byte[] Xlsx(params (string Name, string[][] Cells)[] sheets) =>
        XlsxOf([.. sheets.Select(sheet => (sheet.Name, "visible", XlsxRows(sheet.Cells)))]);

    public static byte[] Ods(params (string Name, string[][] Cells)[] sheets) =>
        OdsOf(
            string.Concat(
                sheets.Select(sheet =>
                    $"<table:table table:name='{Escape(sheet.Name)}'>{OdsRows(sheet.Cells)}</table:table>"
                )
            )
        );

    public static byte[] Xls(params (string Name, string[][] Cells)[] sheets) =>
        GridsInBiff.Book([.. sheets.Select(sheet => (sheet.Name, false, XlsCells(sheet.Cells)))]);

    /// <summary>
    /// An xlsx from the XML of its rows. <paramref name="settings"/> is XML for the workbook's own part.
    /// </summary>
    public static byte[] XlsxOf(
        (string Name, string State, string Rows)[] sheets,
        string settings = "",
        params (string Name, string Text)[] more
    )
    {
        const string Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'";
        const string Links = $"{Schemas}/officeDocument/2006/relationships";
        string tabs = "";
        string links = "";
        List<(string, string)> parts = [.. more];
        foreach ((int i, (string name, string state, string rows)) in sheets.Index())
        {
            tabs += $"<sheet name='{Escape(name)}' sheetId='{i + 1}' state='{state}' r:id='s{i}'/>";
            links += $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>";
            parts.Add(($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>"));
        }

        parts.Add(
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{tabs}</sheets>{settings}</workbook>")
        );
        parts.Add(
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Schemas}/package/2006/relationships'>{links}</Relationships>"
            )
        );
        return Zip([.. parts]);
    }

    /// <summary>An ods from the XML of its tables and of their styles.</summary>
    public static byte[] OdsOf(string tables, string styles = "", params (string Name, string Text)[] more)
    {
        string content = $"""
            <office:document-content xmlns:office='{Odf}:office:1.0' xmlns:table='{Odf}:table:1.0' xmlns:text='{Odf}:text:1.0'
              xmlns:style='{Odf}:style:1.0' xmlns:calcext='urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0'>
            <office:automatic-styles>{styles}</office:automatic-styles>
            <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>
            </office:document-content>
            """;
        return Zip([("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", content), .. more]);
    }

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    private static string Escape(string text) => SecurityElement.Escape(text);

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    private static string XlsxRows(string[][] cells)
    {
        var xml = new StringBuilder();
        foreach ((int row, string[] texts) in cells.Index())
        {
            string content = string.Concat(
                texts.Select((text, column) => XlsxCell($"{Letters(column)}{row + 1}", text))
            );
            xml.Append(CultureInfo.InvariantCulture, $"<row r='{row + 1}'>{content}</row>");
        }

        return xml.ToString();
    }

    private static string XlsxCell(string address, string text) =>
        text switch
        {
            "" => "",
            _ when Number(text) is not null => $"<c r='{address}'><v>{text.Trim()}</v></c>",
            _ => $"<c r='{address}' t='inlineStr'><is><t xml:space='preserve'>{Escape(text)}</t></is></c>",
        };

    private static string OdsRows(string[][] cells) =>
        string.Concat(cells.Select(row => $"<table:table-row>{string.Concat(row.Select(OdsCell))}</table:table-row>"));

    private static string OdsCell(string text) =>
        text switch
        {
            "" => "<table:table-cell/>",
            _ when Number(text) is not null =>
                $"<table:table-cell office:value-type='float' office:value='{text.Trim()}'/>",
            _ => $"<table:table-cell office:value-type='string'><text:p>{Escape(text)}</text:p></table:table-cell>",
        };

    private static byte[] XlsCells(string[][] cells)
    {
        List<byte> records = [];
        foreach ((int row, string[] texts) in cells.Index())
        {
            foreach ((int column, string text) in texts.Index().Where(cell => cell.Item.Length > 0))
            {
                records.AddRange(
                    Number(text) is { } number
                        ? GridsInBiff.Number(row, column, number)
                        : GridsInBiff.Label(row, column, text)
                );
            }
        }

        return [.. records];
    }
}
