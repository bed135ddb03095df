using System.Buffers.Binary;
using System.Text;

namespace Crisis.Sfc.Files;

/// <summary>
/// The streams at the top level of an OLE compound file, which is how xls is packed. The offsets are those of [MS-CFB].
/// </summary>
internal sealed class CompoundFile
{
    private const int HeaderSize = 512;
    private const int EntrySize = 128;
    private const int MiniSectorSize = 64;

    private readonly byte[] bytes;
    private readonly int sectorSize;
    private readonly int[] nextSector;
    private readonly byte[] directory;
    private readonly Dictionary<string, int> entries = new(StringComparer.OrdinalIgnoreCase);

    public CompoundFile(byte[] bytes)
    {
        this.bytes = bytes;
        sectorSize = bytes.Length >= HeaderSize && bytes[0x1E] is 9 or 12 ? 1 << bytes[0x1E] : throw Damaged();
        nextSector = [.. TableSectors().SelectMany(sector => Numbers(Sector(sector)))];
        directory = Chain(Number(bytes, 0x30), nextSector, Sector);
        ListTopLevel();
    }

    public static bool Starts(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public bool Has(string name) => entries.ContainsKey(name);

    /// <summary>
    /// Null if there is no such stream. Short streams are kept in small sectors, inside a stream of the root's.
    /// </summary>
    public byte[]? Stream(string name)
    {
        if (!entries.TryGetValue(name, out int entry))
        {
            return null;
        }

        int start = Field(entry, 0x74);
        int size = Field(entry, 0x78);
        byte[] content;
        if (size >= Number(bytes, 0x38))
        {
            content = Chain(start, nextSector, Sector);
        }
        else
        {
            byte[] container = Chain(Field(0, 0x74), nextSector, Sector);
            int[] nextMiniSector = Numbers(Chain(Number(bytes, 0x3C), nextSector, Sector));
            content = Chain(start, nextMiniSector, sector =>
                Slice(container, (long)sector * MiniSectorSize, MiniSectorSize)
            );
        }

        return size >= 0 && size <= content.Length ? content[..size] : throw Damaged();
    }

    private static InvalidDataException Damaged() => new("it is damaged or cut short.");

    private static int Number(ReadOnlySpan<byte> source, int offset) =>
        BinaryPrimitives.ReadInt32LittleEndian(source[offset..]);

    private static int[] Numbers(ReadOnlyMemory<byte> source) =>
        [.. Enumerable.Range(0, source.Length / 4).Select(i => Number(source.Span, 4 * i))];

    /// <summary>Some writers do not fill out the last sector.</summary>
    private static ReadOnlyMemory<byte> Slice(byte[] source, long start, int length) =>
        start < source.Length
            ? source.AsMemory((int)start, (int)Math.Min(length, source.Length - start))
            : throw Damaged();

    /// <summary>A negative number ends a chain.</summary>
    private static byte[] Chain(int start, int[] next, Func<int, ReadOnlyMemory<byte>> read)
    {
        var content = new MemoryStream();
        HashSet<int> seen = [];
        for (int sector = start; sector >= 0; sector = next[sector])
        {
            if (sector >= next.Length || !seen.Add(sector))
            {
                throw Damaged();
            }

            content.Write(read(sector).Span);
        }

        return content.ToArray();
    }

    private ReadOnlyMemory<byte> Sector(int number) => Slice(bytes, (number + 1L) * sectorSize, sectorSize);

    private int Field(int entry, int offset) =>
        entry < directory.Length / EntrySize ? Number(directory, (entry * EntrySize) + offset) : throw Damaged();

    /// <summary>
    /// The sectors of the table of chains. The header lists the first, and each further list ends with the place of the
    /// next.
    /// </summary>
    private IEnumerable<int> TableSectors()
    {
        int count = Number(bytes, 0x2C);
        if (count > bytes.Length / sectorSize)
        {
            throw Damaged();
        }

        List<int> sectors = [.. Numbers(bytes.AsMemory(0x4C..HeaderSize))];
        for (int list = Number(bytes, 0x44); list >= 0 && sectors.Count < count; )
        {
            int[] more = Numbers(Sector(list)) is { Length: > 1 } some ? some : throw Damaged();
            sectors.AddRange(more[..^1]);
            list = more[^1];
        }

        return sectors.Take(count).TakeWhile(sector => sector >= 0);
    }

    /// <summary>
    /// The root's children form a binary tree. A workbook further down belongs to an embedded object.
    /// </summary>
    private void ListTopLevel()
    {
        HashSet<int> seen = [];
        Stack<int> waiting = new([Field(0, 0x4C)]);
        while (waiting.TryPop(out int entry))
        {
            if (entry > 0 && seen.Add(entry))
            {
                waiting.Push(Field(entry, 0x44));
                waiting.Push(Field(entry, 0x48));
                entries.TryAdd(Encoding.Unicode.GetString(directory, entry * EntrySize, 64).Split('\0')[0], entry);
            }
        }
    }
}
