using System.Text;
using ExcelDataReader;

namespace Crisis.Sfc.Files;

/// <summary>An xls workbook, from its stream of BIFF records.</summary>
internal static class XlsBook
{
    static XlsBook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>
    /// Whether these are records with no compound file around them, as Excel 2 to 4 and some libraries write. The first
    /// has a type that gives the version, a length, and the kind of substream. UTF-16 text that starts with a tab has
    /// no such length and kind.
    /// </summary>
    public static bool Starts(ReadOnlySpan<byte> head) =>
        head is [0x09, 0x00 or 0x02 or 0x04 or 0x08, 4 or 6 or 8 or 16, 0, _, _, 0x05 or 0x10, 0, ..];

    public static void Read(byte[] records, WorkbookSheets book)
    {
        var scan = new XlsRecords(records);
        if (scan.IsEncrypted)
        {
            throw book.Protected();
        }

        using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(records));
        for (int sheet = 0; sheet < reader.ResultsCount; sheet++)
        {
            List<(CellAddress Address, Cell Cell)> values = Values(reader);
            int index = sheet;
            void Fill(SheetCells cells)
            {
                foreach ((CellAddress address, Cell cell) in values)
                {
                    cells[address] = cell;
                }

                scan.MarkUnreadable(index, cells);
            }

            book.Add(reader.Name, isHidden: reader.VisibleState != "visible", Fill);
            reader.NextResult();
        }
    }

    private static List<(CellAddress Address, Cell Cell)> Values(IExcelDataReader reader)
    {
        // The library would give as many empty rows as a damaged sheet claims to have.
        if ((long)reader.RowCount * Math.Max(reader.FieldCount, 1) > Limits.MatrixCells)
        {
            throw SheetCells.TooMany();
        }

        List<(CellAddress, Cell)> values = [];
        for (int row = 1; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (CellAt(reader, column) is { IsBlank: false } cell)
                {
                    values.Add((new CellAddress(row, column + 1), cell));
                }
            }
        }

        return values;
    }

    private static Cell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            double number => SheetValues.Number(number),
            int number => SheetValues.Number(number),
            bool value => SheetValues.Boolean(value),
            DateTime date => SheetValues.Date(date),
            TimeSpan duration => SheetValues.Duration(duration),
            string text => Cell.Trimmed(text),
            _ => Cell.Blank,
        };
}
