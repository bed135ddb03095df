namespace Crisis.Sfc.Files;

/// <summary>
/// Reads xlsx, ods and xls workbooks, known by their content. A formula gives the value that was saved with it.
/// </summary>
internal static class Workbook
{
    private const string Advice = "Give an xlsx, xls or ods workbook, CSV or Parquet.";

    public static bool Starts(ReadOnlySpan<byte> head) =>
        ZipParts.Starts(head) || CompoundFile.Starts(head) || XlsBook.Starts(head);

    /// <summary>The sheets in the order of their tabs; there is at least one.</summary>
    public static List<Sheet> Read(Stream stream, string name)
    {
        var book = new WorkbookSheets(name);
        try
        {
            byte[] bytes = Buffered(stream, book);
            if (ZipParts.Starts(bytes))
            {
                ReadZipped(new ZipParts(bytes, book), book);
            }
            else
            {
                byte[] records = CompoundFile.Starts(bytes) ? RecordsIn(new CompoundFile(bytes), book) : bytes;
                XlsBook.Read(records, book);
            }
        }
        catch (Exception error) when (InputFiles.IsDamage(error))
        {
            throw book.Refuse($"it is not a readable workbook: {error.Message}");
        }

        return book.Sheets.Count > 0 ? book.Sheets : throw book.Refuse("the workbook has no sheets.");
    }

    private static void ReadZipped(ZipParts zip, WorkbookSheets book)
    {
        string mediaType = zip.Has("mimetype") ? zip.Text("mimetype") : "";
        if (
            mediaType.Contains("opendocument.spreadsheet", StringComparison.Ordinal)
            || (mediaType.Length == 0 && zip.Has("content.xml"))
        )
        {
            OdsBook.Read(zip, book);
        }
        else if (zip.Has(XlsxBook.MainPart))
        {
            XlsxBook.Read(zip, book);
        }
        else
        {
            throw book.Refuse(WhatElse(zip, mediaType));
        }
    }

    private static string WhatElse(ZipParts zip, string mediaType)
    {
        bool Holds(string start) => zip.Names.Any(part => part.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        return mediaType switch
        {
            _ when Holds("xl/workbook.bin") => "it is a binary Excel workbook (xlsb). Save it as xlsx or CSV.",
            _ when Holds("Index/Document.iwa") || Holds("Index.zip") =>
                "it is an Apple Numbers or Pages document. Export it as xlsx or CSV.",
            _ when Holds("word/") => $"it is a Word document, not a workbook. {Advice}",
            _ when Holds("ppt/") => $"it is a PowerPoint presentation, not a workbook. {Advice}",
            _ when Holds("xl/") => $"it is not a readable workbook: it lacks the part {XlsxBook.MainPart}.",
            not "" => $"it is a document of the type {InputException.Quote(mediaType)}, not a workbook. {Advice}",
            _ => "it is a zip archive, not a workbook. Unpack it, and give the table's own file.",
        };
    }

    private static byte[] RecordsIn(CompoundFile file, WorkbookSheets book)
    {
        if ((file.Stream("Workbook") ?? file.Stream("Book")) is { } records)
        {
            return records;
        }

        if (file.Has("EncryptedPackage"))
        {
            throw book.Protected();
        }

        string what = file.Has("WordDocument")
            ? "a Word document, not a workbook"
            : "an Office file that holds no workbook";
        throw book.Refuse($"it is {what}. {Advice}");
    }

    private static byte[] Buffered(Stream stream, WorkbookSheets book)
    {
        var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
        {
            if (bytes.Length + read > Limits.WorkbookBytes)
            {
                throw book.TooLarge();
            }

            bytes.Write(buffer, 0, read);
        }

        return bytes.ToArray();
    }
}
