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

    /// <summary>The directory's first entry.</summary>
    private const int Root = 0;

    private readonly byte[] bytes;
    private readonly int sectorSize;
    private readonly int[] nextSector;
    private readonly byte[] directory;
    private readonly Dictionary<string, int> entries = new(StringComparer.OrdinalIgnoreCase);

    public CompoundFile(byte[] bytes)
    {
        this.bytes = bytes;
        if (bytes.Length < HeaderSize || bytes[Header.SectorShift] is not (9 or 12))
        {
            throw Damaged();
        }

        sectorSize = 1 << bytes[Header.SectorShift];
        nextSector = [.. TableSectors().SelectMany(sector => Numbers(Sector(sector)))];
        directory = Chain(Number(bytes, Header.FirstDirectorySector), nextSector, Sector);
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

        int start = Field(entry, Entry.FirstSector);
        int size = Field(entry, Entry.Size);
        byte[] content;
        if (size >= Number(bytes, Header.MiniStreamCutoff))
        {
            content = Chain(start, nextSector, Sector);
        }
        else
        {
            byte[] container = Chain(Field(Root, Entry.FirstSector), nextSector, Sector);
            int[] nextMiniSector = Numbers(Chain(Number(bytes, Header.FirstMiniTableSector), nextSector, Sector));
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
        [.. Enumerable.Range(0, source.Length / sizeof(int)).Select(i => Number(source.Span, sizeof(int) * i))];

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
        int count = Number(bytes, Header.TableSectorCount);
        if (count > bytes.Length / sectorSize)
        {
            throw Damaged();
        }

        List<int> sectors = [.. Numbers(bytes.AsMemory(Header.FirstList..HeaderSize))];
        int list = Number(bytes, Header.NextListSector);
        while (list >= 0 && sectors.Count < count)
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
        Stack<int> waiting = new([Field(Root, Entry.Child)]);
        while (waiting.TryPop(out int entry))
        {
            if (entry > Root && seen.Add(entry))
            {
                waiting.Push(Field(entry, Entry.LeftSibling));
                waiting.Push(Field(entry, Entry.RightSibling));
                string paddedName = Encoding.Unicode.GetString(directory, entry * EntrySize, Entry.NameSize);
                entries.TryAdd(paddedName.Split('\0')[0], entry);
            }
        }
    }

    /// <summary>Where the header's fields are, in bytes from the start of the file.</summary>
    private static class Header
    {
        public const int SectorShift = 0x1E;
        public const int TableSectorCount = 0x2C;
        public const int FirstDirectorySector = 0x30;
        public const int MiniStreamCutoff = 0x38;
        public const int FirstMiniTableSector = 0x3C;
        public const int NextListSector = 0x44;
        public const int FirstList = 0x4C;
    }

    /// <summary>Where a directory entry's fields are, in bytes from its start. Its name comes first.</summary>
    private static class Entry
    {
        public const int NameSize = 64;
        public const int LeftSibling = 0x44;
        public const int RightSibling = 0x48;
        public const int Child = 0x4C;
        public const int FirstSector = 0x74;
        public const int Size = 0x78;
    }
}
