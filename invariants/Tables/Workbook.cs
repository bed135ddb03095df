using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ExcelDataReader;

namespace Crisis.Sfc.Invariants;

/// <summary>Reads one sheet of an xlsx workbook. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith("PK\u0003\u0004"u8);

    public static List<Sheet> Read(Stream stream, string name)
    {
        try
        {
            using MemoryStream bytes = Buffered(stream, name);
            using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.WorkbookBytes)
            {
                throw TooLarge(name);
            }

            List<Sheet> sheets = [];
            foreach ((string sheet, List<Row> rows) in Sheets(new MemoryStream(bytes.GetBuffer(), 0, (int)bytes.Length), name))
            {
                foreach ((CellAddress address, string text) in UnreadableCells(archive, sheet))
                {
                    rows[address.Row - 1].Cells[address.Column - 1] = new Cell(text);
                }

                sheets.Add(new Sheet(sheet, IsHidden: false, rows.FindAll(row => row.Width > 0)));
            }

            return sheets;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook makes the library throw almost anything.
            throw new InputException(new Location(name), $"it is not a readable xlsx workbook: {error.Message}");
        }
    }

    private static InputException TooLarge(string name) =>
        new(new Location(name), $"the workbook expands to more than {Limits.WorkbookBytes >> 20} MB or {Limits.MatrixCells:N0} cells, the limits. Save the sheet as CSV.");

    private static MemoryStream Buffered(Stream stream, string name)
    {
        var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, bytes.Length + read <= Limits.WorkbookBytes ? read : throw TooLarge(name));
        }

        return bytes;
    }

    private static List<(string Name, List<Row> Rows)> Sheets(Stream bytes, string name)
    {
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(bytes);
        List<(string, List<Row>)> sheets = [];
        long cells = 0;
        do
        {
            if ((cells += (long)reader.RowCount * reader.FieldCount) > Limits.MatrixCells)
            {
                throw TooLarge(name);
            }

            List<Row> rows = [];
            for (int line = 1; reader.Read(); line++)
            {
                rows.Add(new Row(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellAt(reader, column))]));
            }

            sheets.Add((reader.Name, rows));
        }
        while (reader.NextResult());
        return sheets;
    }

    private static Cell CellAt(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => new Cell(""),
        double or int => new Cell(Convert.ToString(reader.GetValue(column), CultureInfo.InvariantCulture)!, CellKind.Number),
        DateTime date => new Cell(date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)),
        var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim()),
    };

    /// <summary>Errors, and formulas that were written but never computed. The library gives both as blank, which would mean zero.</summary>
    private static IEnumerable<(CellAddress Address, string Text)> UnreadableCells(ZipArchive archive, string sheet)
    {
        IEnumerable<XElement> Elements(string part, string tag) =>
            archive.GetEntry(part) is { } entry ? XDocument.Load(XmlReader.Create(entry.Open())).Descendants().Where(element => element.Name.LocalName == tag) : [];

        string? id = Elements("xl/workbook.xml", "sheet").FirstOrDefault(element => (string?)element.Attribute("name") == sheet)
            ?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        string? target = (string?)Elements("xl/_rels/workbook.xml.rels", "Relationship").FirstOrDefault(element => (string?)element.Attribute("Id") == id)?.Attribute("Target");
        if (target is null || archive.GetEntry(target.StartsWith('/') ? target[1..] : "xl/" + target) is not { } cells)
        {
            yield break;
        }

        using var xml = XmlReader.Create(cells.Open());
        while (!xml.EOF)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                xml.Read();
                continue;
            }

            var cell = (XElement)XNode.ReadFrom(xml);
            (string? type, string? value, string? formula) = ((string?)cell.Attribute("t"), (string?)cell.Element(cell.Name.Namespace + "v"), (string?)cell.Element(cell.Name.Namespace + "f"));
            if (type == "e" || (formula is not null && type != "str" && string.IsNullOrEmpty(value)))
            {
                CellAddress address = CellAddress.Parse((string?)cell.Attribute("r") ?? "") ?? throw new InvalidDataException("a cell with an error has no address.");
                yield return (address, type == "e" ? value ?? "#ERROR" : $"={formula} (a formula with no saved value; save the workbook from a spreadsheet)");
            }
        }
    }
}
