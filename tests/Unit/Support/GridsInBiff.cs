using System.Text;

namespace Crisis.Sfc.Tests;

/// <summary>The records of an xls workbook (BIFF8), as a bare stream. Rows and columns count from 0.</summary>
internal static class GridsInBiff
{
    private static readonly byte[] End = Record(0x000A, []);

    /// <summary><paramref name="settings"/> are further records for the workbook as a whole.</summary>
    public static byte[] Book((string Name, bool IsHidden, byte[] Cells)[] sheets, byte[]? settings = null)
    {
        byte[] style = Record(0x00E0, new byte[20]);
        List<byte> globals = [.. Begin(kind: 0x05), .. style, .. settings ?? []];
        int start = globals.Count + sheets.Sum(sheet => Tab(sheet.Name, sheet.IsHidden, 0).Length) + End.Length;
        List<byte> bodies = [];
        foreach ((string name, bool isHidden, byte[] cells) in sheets)
        {
            globals.AddRange(Tab(name, isHidden, start + bodies.Count));
            bodies.AddRange([.. Begin(kind: 0x10), .. cells, .. End]);
        }

        return [.. globals, .. End, .. bodies];
    }

    public static byte[] Number(int row, int column, double value) =>
        Record(0x0203, [.. Place(row, column), .. BitConverter.GetBytes(value)]);

    public static byte[] Label(int row, int column, string text) =>
        Record(0x0204, [.. Place(row, column), .. Word(text.Length), 1, .. Encoding.Unicode.GetBytes(text)]);

    public static byte[] Error(int row, int column, byte code) => Record(0x0205, [.. Place(row, column), code, 1]);

    /// <summary>A formula that is just the number 7, saved with the eight bytes of <paramref name="result"/>.</summary>
    public static byte[] Formula(int row, int column, byte[] result) =>
        Record(0x0006, [.. Place(row, column), .. result, .. new byte[6], .. Word(3), 0x1E, .. Word(7)]);

    public static byte[] Record(int type, byte[] body) => [.. Word(type), .. Word(body.Length), .. body];

    private static byte[] Begin(int kind) => Record(0x0809, [.. Word(0x0600), .. Word(kind), .. new byte[12]]);

    private static byte[] Tab(string name, bool isHidden, int start) =>
        Record(
            0x0085,
            [
                .. BitConverter.GetBytes(start),
                .. Word(isHidden ? 1 : 0),
                (byte)name.Length,
                1,
                .. Encoding.Unicode.GetBytes(name),
            ]
        );

    private static byte[] Place(int row, int column) => [.. Word(row), .. Word(column), .. Word(0)];

    private static byte[] Word(int value) => BitConverter.GetBytes((ushort)value);
}
