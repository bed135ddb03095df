using System.IO.Compression;

namespace Crisis.Sfc.Tests;

internal static class Workbooks
{
    private const string Schemas = "http://schemas.openxmlformats.org";

    /// <summary>
    /// A minimal xlsx. Rows are separated by slashes and cells by commas; <c>=F→V</c> is a formula with a saved value,
    /// and <c>#…</c> an error.
    /// </summary>
    public static byte[] Of(params (string Name, string Cells)[] sheets)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Part(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Part(
                "xl/workbook.xml",
                $"<workbook xmlns='{Schemas}/spreadsheetml/2006/main' xmlns:r='{Schemas}/officeDocument/2006/relationships'><sheets>"
                    + string.Concat(
                        sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>")
                    )
                    + "</sheets></workbook>"
            );
            Part(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select((_, i) => $"<Relationship Id='s{i}' Target='worksheets/sheet{i}.xml'/>")
                    )
                    + "</Relationships>"
            );
            foreach ((int i, (_, string cells)) in sheets.Index())
            {
                Part(
                    $"xl/worksheets/sheet{i}.xml",
                    $"<worksheet xmlns='{Schemas}/spreadsheetml/2006/main'><sheetData>"
                        + string.Concat(
                            cells
                                .Split('/')
                                .Select(
                                    (row, r) =>
                                        $"<row r='{r + 1}'>{string.Concat(row.Split(',').Select((cell, c) => Cell($"{(char)('A' + c)}{r + 1}", cell)))}</row>"
                                )
                        )
                        + "</sheetData></worksheet>"
                );
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(string address, string text) =>
        text switch
        {
            "" => "",
            ['=', .. var formula] =>
                $"<c r='{address}'><f>{formula.Split('→')[0]}</f>{string.Concat(formula.Split('→').Skip(1).Select(value => $"<v>{value}</v>"))}</c>",
            ['#', ..] => $"<c r='{address}' t='e'><v>{text}</v></c>",
            [>= '0' and <= '9' or '-', ..] => $"<c r='{address}'><v>{text}</v></c>",
            _ => $"<c r='{address}' t='inlineStr'><is><t>{text}</t></is></c>",
        };
}
