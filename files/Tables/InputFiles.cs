using System.Text;

namespace Crisis.Sfc.Files;

/// <summary>Opens users' files and decodes their text.</summary>
internal static class InputFiles
{
    public const string StandardInput = "-";

    /// <summary>How many of a folder's files are searched for one that a wrong name may have meant.</summary>
    private const int MostSiblings = 1000;

    /// <summary>The mark that DOS programs end a text file with.</summary>
    private const char EndOfFile = '\u001A';

    static InputFiles() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Opens a file even while a spreadsheet or a running model has it open.</summary>
    public static Stream Open(string path, Location? namedAt = null)
    {
        if (path == StandardInput)
        {
            return Console.OpenStandardInput();
        }

        try
        {
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = WhyUnopened(path, error);
            throw new InputException(
                namedAt ?? new Location(path),
                namedAt is null ? cause : $"cannot read {path}: {cause}"
            );
        }
    }

    /// <summary>
    /// A damaged file makes a reader throw almost anything. A lack of memory is no fault of the file.
    /// </summary>
    public static bool IsDamage(Exception error) => error is not (InputException or OutOfMemoryException);

    /// <summary>Part of a file as text, with no note of its encoding.</summary>
    public static TextReader Decode(byte[] bytes) => Decode(new PeekedStream(new MemoryStream(bytes)), _ => { });

    /// <summary>
    /// Follows a byte-order mark, and knows UTF-16 without one by its zero bytes. Anything else is UTF-8, in which
    /// bytes that cannot be UTF-8 are read as Windows-1252; <paramref name="note"/> is told of each such choice.
    /// </summary>
    public static TextReader Decode(PeekedStream stream, Action<string> note)
    {
        (Encoding? encoding, string name) = stream.Head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, "UTF-32"),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => (Encoding.Unicode, "UTF-16"),
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => (Encoding.BigEndianUnicode, "UTF-16"),
            _ => (null, ""),
        };
        if (encoding is not null)
        {
            note($"text in {name}");
        }

        encoding ??= Encoding.GetEncoding(
            "utf-8",
            EncoderFallback.ReplacementFallback,
            new Windows1252Fallback(() => note("text that is not UTF-8 read as Windows-1252"))
        );

        // The reader skips the byte-order mark of the encoding that it is given.
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
    }

    /// <summary>A small text file, whole.</summary>
    public static string ReadText(
        string path,
        Action<string> note,
        Location? namedAt = null,
        int maxLength = Limits.TextLength
    )
    {
        using TextReader reader = Decode(new PeekedStream(Open(path, namedAt)), note);
        var text = new StringBuilder();
        char[] buffer = new char[4096];
        for (int read = reader.Read(buffer); read > 0; read = reader.Read(buffer))
        {
            text.Append(buffer, 0, read);
            if (text.Length > maxLength)
            {
                throw new InputException(
                    new Location(path),
                    $"it is longer than {maxLength:N0} characters, the limit for this kind of file."
                );
            }
        }

        return text.ToString().ReplaceLineEndings("\n").TrimEnd(EndOfFile);
    }

    private static string WhyUnopened(string path, Exception error) =>
        error switch
        {
            _ when Directory.Exists(path) => "it is a folder, not a file.",
            FileNotFoundException => "there is no such file."
                + InputException.Nearest(Path.GetFileName(path), Siblings(path)),
            DirectoryNotFoundException or ArgumentException => "there is no such file.",
            _ => error.Message,
        };

    private static IEnumerable<string> Siblings(string path) =>
        new DirectoryInfo(Path.GetDirectoryName(Path.GetFullPath(path))!)
            .EnumerateFiles("*" + Path.GetExtension(path), new EnumerationOptions())
            .Take(MostSiblings)
            .Select(file => file.Name)
            .Order(StringComparer.Ordinal);

    private sealed class Windows1252Fallback(Action used) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(used);

        private sealed class Buffer(Action used) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                used();
                text = Encoding.GetEncoding(1252).GetString(bytesUnknown);
                next = 0;
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious()
            {
                if (next == 0)
                {
                    return false;
                }

                next--;
                return true;
            }
        }
    }
}
