using System.Globalization;
using System.Xml;

namespace Crisis.Sfc.Files;

/// <summary>
/// One sheet of an OpenDocument spreadsheet. Repeated rows and cells stay folded until the sheet is wanted.
/// </summary>
internal sealed class OdsSheet
{
    private readonly List<Block> blocks = [];
    private readonly Calculation calculation;
    private bool hasBadRepeat;

    /// <summary>
    /// Reads the table that <paramref name="xml"/> is at. Its rows may be inside groups, to any depth.
    /// </summary>
    public OdsSheet(XmlReader xml, Calculation calculation)
    {
        this.calculation = calculation;
        long row = 1;
        foreach (string element in xml.Descendants())
        {
            if (element == "shapes")
            {
                xml.PassOver();
            }
            else if (element == "table-row")
            {
                int rows = Repeats(xml, "number-rows-repeated");
                ReadRow(xml, row, rows);
                row += rows;
            }
        }
    }

    public void Fill(SheetCells cells)
    {
        if (hasBadRepeat)
        {
            throw new InvalidDataException("a count of repeated rows or cells is not a positive whole number.");
        }

        if (blocks.Sum(block => (double)block.Rows * block.Columns) > Limits.MatrixCells)
        {
            throw SheetCells.TooMany();
        }

        var formulas = new SheetFormulas(cells, calculation);
        foreach (Block block in blocks)
        {
            var first = new CellAddress(Place(block.Row), Place(block.Column));
            var last = new CellAddress(Place(block.Row + block.Rows - 1), Place(block.Column + block.Columns - 1));
            foreach (CellAddress address in CellAddress.Between(first, last))
            {
                cells[address] = block.Content.Cell;
                if (block.Content.Formula is { } formula)
                {
                    formulas.Add(address, formula, block.Content.Saved);
                }
            }
        }

        formulas.MarkUncomputed();
    }

    private static int Place(long place) =>
        place < int.MaxValue ? (int)place : throw new InvalidDataException("it has a cell too far away.");

    private int Repeats(XmlReader xml, string attribute)
    {
        bool isCount =
            int.TryParse(xml.Attribute(attribute) ?? "1", CultureInfo.InvariantCulture, out int count) && count > 0;
        hasBadRepeat |= !isCount;
        return count;
    }

    private void ReadRow(XmlReader xml, long row, int rows)
    {
        long column = 1;
        foreach (string _ in xml.Children().Where(element => element is "table-cell" or "covered-table-cell"))
        {
            int columns = Repeats(xml, "number-columns-repeated");
            var content = OdsCell.Read(xml);
            if (!content.Cell.IsBlank || content.Formula is not null)
            {
                blocks.Add(new Block(row, column, rows, columns, content));
            }

            column += columns;
        }
    }

    private readonly record struct Block(long Row, long Column, int Rows, int Columns, OdsCell Content);
}
