using System.IO.Compression;
using System.Xml;

namespace Crisis.Sfc.Files;

/// <summary>The parts of a zipped workbook. Only those that are opened count against the limit on its size.</summary>
internal sealed class ZipParts
{
    private readonly Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly WorkbookSheets book;
    private long bytesLeft = Limits.WorkbookBytes;

    public ZipParts(byte[] bytes, WorkbookSheets book)
    {
        this.book = book;
        foreach (ZipArchiveEntry entry in new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read).Entries)
        {
            entries.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        }

        // Every sheet needs the shared text, so there is no reading any if that is too large.
        if (entries.GetValueOrDefault(XlsxBook.SharedTextPart)?.Length > bytesLeft)
        {
            throw book.TooLarge();
        }
    }

    public IEnumerable<string> Names => entries.Keys;

    public static bool Starts(ReadOnlySpan<byte> head) => head.StartsWith("PK\u0003\u0004"u8);

    public bool Has(string name) => entries.ContainsKey(name);

    public string Text(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }

    /// <summary>A reader at the part's root element.</summary>
    public XmlReader Xml(string name)
    {
        var xml = XmlReader.Create(Open(name), new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
        xml.MoveToContent();
        return xml;
    }

    private Stream Open(string name)
    {
        ZipArchiveEntry entry = entries.GetValueOrDefault(name)
            ?? throw new InvalidDataException($"the part {InputException.Quote(name)} is missing.");
        if (entry.IsEncrypted)
        {
            throw book.Protected();
        }

        if (entry.Length > bytesLeft)
        {
            throw book.TooLarge();
        }

        bytesLeft -= entry.Length;
        return entry.Open();
    }
}
