using static System.Buffers.Binary.BinaryPrimitives;
using static Crisis.Sfc.Files.SheetFormulas;

namespace Crisis.Sfc.Files;

/// <summary>
/// Finds what ExcelDataReader does not show of an xls workbook: errors, which it gives as blank, and which cells are
/// formulas. The records are those of [MS-XLS], and of Excel 2 to 4.
/// </summary>
internal sealed class XlsRecords
{
    private const int HeaderSize = 4;

    // A formula's result is a double, unless it ends in two such bytes. Then its first byte is its kind.
    private const byte NoNumber = 0xFF;
    private const byte ErrorResult = 2;
    private const byte LastKindOfResult = 3;

    private readonly byte[] records;
    private readonly List<int> sheetStarts = [];

    /// <summary>
    /// Excel and LibreOffice record which engine last computed a workbook. Libraries that only write do not.
    /// </summary>
    private readonly bool namesEngine;

    /// <summary>Where a cell's value starts, after its row, column and format.</summary>
    private readonly int valueOffset;

    public XlsRecords(byte[] records)
    {
        this.records = records;
        bool isExcel2 = records is [0x09, 0x00, ..];
        valueOffset = isExcel2 ? 7 : 6;
        foreach ((Record type, ReadOnlyMemory<byte> body) in Substream(0))
        {
            IsEncrypted |= type == Record.FilePass;
            namesEngine |= type == Record.RecalcId && body.Length >= 8 && ReadInt32LittleEndian(body.Span[4..]) != 0;
            bool isWorksheet = type == Record.BoundSheet && body.Span is [_, _, _, _, _, 0, ..];
            if (isWorksheet)
            {
                sheetStarts.Add(ReadInt32LittleEndian(body.Span));
            }
        }

        // The oldest files are one sheet, with no list of sheets.
        if (sheetStarts.Count == 0)
        {
            sheetStarts.Add(0);
        }
    }

    private enum Record
    {
        BoolErr2 = 0x0005,
        Formula = 0x0006,
        Begin2 = 0x0009,
        End = 0x000A,
        FilePass = 0x002F,
        Uncalced = 0x005E,
        BoundSheet = 0x0085,
        RecalcId = 0x01C1,
        BoolErr = 0x0205,
        Formula3 = 0x0206,
        Begin3 = 0x0209,
        Formula4 = 0x0406,
        Begin4 = 0x0409,
        Begin = 0x0809,
    }

    public bool IsEncrypted { get; }

    /// <summary>
    /// Marks errors and uncomputed formulas among a sheet's cells. <paramref name="sheet"/> counts worksheets from 0.
    /// </summary>
    public void MarkUnreadable(int sheet, SheetCells cells)
    {
        IEnumerable<(Record Type, ReadOnlyMemory<byte> Body)> substream = Substream(sheetStarts[sheet]);
        bool isDoubted = !namesEngine || substream.Any(record => record.Type == Record.Uncalced);
        var formulas = new SheetFormulas(cells, isDoubted ? Calculation.Doubted : Calculation.Presumed);
        foreach ((Record type, ReadOnlyMemory<byte> body) in substream)
        {
            if (type is Record.BoolErr or Record.BoolErr2 && body.Span[valueOffset..] is [var code, not 0, ..])
            {
                cells[AddressIn(body.Span)] = Error(code);
            }
            else if (type is Record.Formula or Record.Formula3 or Record.Formula4)
            {
                AddFormula(AddressIn(body.Span), body.Span.Slice(valueOffset, sizeof(double)), cells, formulas);
            }
        }

        formulas.MarkUncomputed();
    }

    private static CellAddress AddressIn(ReadOnlySpan<byte> body) =>
        new(ReadUInt16LittleEndian(body) + 1, ReadUInt16LittleEndian(body[2..]) + 1);

    private static void AddFormula(
        CellAddress address,
        ReadOnlySpan<byte> result,
        SheetCells cells,
        SheetFormulas formulas
    )
    {
        if (result is [ErrorResult, _, var code, .., NoNumber, NoNumber])
        {
            cells[address] = Error(code);
        }

        Saved saved = result switch
        {
            [> LastKindOfResult, .., NoNumber, NoNumber] => Saved.Nothing,
            [.., NoNumber, NoNumber] => cells[address].IsBlank ? Saved.ZeroOrEmpty : Saved.Value,
            _ => ReadDoubleLittleEndian(result) == 0 ? Saved.ZeroOrEmpty : Saved.Value,
        };
        formulas.Add(address, text: "", saved);
    }

    private static Cell Error(byte code) => SheetValues.Error(NameOfError(code));

    private static string NameOfError(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => $"number {code}",
        };

    /// <summary>
    /// The records up to the end that matches the first one. A sheet's charts are substreams within it.
    /// </summary>
    private IEnumerable<(Record Type, ReadOnlyMemory<byte> Body)> Substream(int start)
    {
        int depth = 0;
        int position = start;
        while (position + HeaderSize <= records.Length)
        {
            var type = (Record)ReadUInt16LittleEndian(records.AsSpan(position));
            int statedLength = ReadUInt16LittleEndian(records.AsSpan(position + sizeof(ushort)));
            int length = Math.Min(statedLength, records.Length - position - HeaderSize);
            depth += type switch
            {
                Record.Begin or Record.Begin2 or Record.Begin3 or Record.Begin4 => 1,
                Record.End => -1,
                _ => 0,
            };
            if (depth <= 0)
            {
                yield break;
            }

            if (depth == 1)
            {
                yield return (type, records.AsMemory(position + HeaderSize, length));
            }

            position += HeaderSize + length;
        }

        throw new InvalidDataException("it is cut short.");
    }
}
