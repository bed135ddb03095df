using System.Globalization;
using System.Xml;
using static Crisis.Sfc.Files.SheetFormulas;

namespace Crisis.Sfc.Files;

/// <summary>Reads the cells of one sheet of an xlsx workbook.</summary>
internal sealed class XlsxSheet(XlsxBook book, XmlReader xml, SheetCells cells)
{
    private readonly SheetFormulas formulas = new(cells, book.Calculation);

    public void Read()
    {
        foreach (string _ in xml.Children().Where(element => element == "sheetData"))
        {
            ReadRows();
        }

        formulas.MarkUncomputed();
    }

    private static int? Index(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int index) ? index : null;

    /// <summary>A formula that gives empty text is saved with the type of text and an empty value.</summary>
    private static Saved SavedAs(string? type, string? value) =>
        (type, value) switch
        {
            (_, null) => Saved.Nothing,
            ("str" or "inlineStr", "") => Saved.ZeroOrEmpty,
            _ when string.IsNullOrWhiteSpace(value) && type is not ("str" or "inlineStr") => Saved.Nothing,
            (null or "n" or "str", _) when SheetValues.TryParse(value, out double number) && number == 0 =>
                Saved.ZeroOrEmpty,
            _ => Saved.Value,
        };

    /// <summary>A row or cell that does not give its place follows the one before.</summary>
    private void ReadRows()
    {
        int row = 0;
        foreach (string _ in xml.Children().Where(element => element == "row"))
        {
            row = Index(xml.GetAttribute("r")) ?? row + 1;
            int column = 0;
            foreach (string cell in xml.Children().Where(element => element == "c"))
            {
                column = CellAddress.Parse(xml.GetAttribute("r") ?? "")?.Column ?? column + 1;
                ReadCell(new CellAddress(row, column));
            }
        }
    }

    private void ReadCell(CellAddress address)
    {
        string? type = xml.GetAttribute("t");
        int style = Index(xml.GetAttribute("s")) ?? 0;
        string? value = null;
        string? formula = null;
        CellAddress? arrayEnd = null;
        foreach (string element in xml.Children())
        {
            switch (element)
            {
                case "v":
                    value = xml.InnerText();
                    break;
                case "is":
                    value = XlsxBook.RichText(xml);
                    break;
                case "f":
                    string? range = xml.GetAttribute("t") == "array" ? xml.GetAttribute("ref") : null;
                    arrayEnd = range is null ? null : CellAddress.Parse(range.Split(':')[^1]);
                    formula = xml.InnerText().TrimStart('=');
                    break;
            }
        }

        Cell cell = CellOf(type, value ?? "", style);
        cells[address] = cell;
        if (formula is not null)
        {
            Saved saved = type == "s" && value is not null && cell.IsBlank ? Saved.ZeroOrEmpty : SavedAs(type, value);
            formulas.Add(address, formula, saved, arrayEnd);
        }
    }

    private Cell CellOf(string? type, string value, int style) =>
        type switch
        {
            "e" => SheetValues.Error(value),
            _ when value.Length == 0 => Cell.Blank,
            "s" when Index(value) is >= 0 and int index && index < book.SharedText.Count => book.SharedText[index],
            "s" => new Cell("the cell's text is missing from the workbook, which is damaged.", CellKind.Unreadable),
            "str" or "inlineStr" => XlsxBook.TextCell(value),
            "b" => SheetValues.Boolean(value is "1" or "true"),
            "d" => SheetValues.Date(value),
            _ => book.Styles.NumberCell(value, style),
        };
}
