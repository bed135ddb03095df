using System.Text;
using CsvHelper;

namespace Crisis.Sfc.Files;

/// <summary>Reads rows of CSV and its relatives, one at a time.</summary>
internal static class DelimitedText
{
    /// <summary>In order of preference. On a tie the comma loses, since it also occurs inside numbers.</summary>
    private const string Separators = "\t;|,";

    private const int LinesSampled = 400;

    /// <summary>
    /// Excel's own <c>sep=</c> line if there is one; otherwise the separator that splits most lines into the same
    /// number of fields.
    /// </summary>
    public static char FindDelimiter(string sample)
    {
        string start = sample.TrimStart('\uFEFF', '"');
        if (start is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared, ..] && Separators.Contains(declared))
        {
            return declared;
        }

        if (SpacedText.Fits(sample))
        {
            return ' ';
        }

        char best = Separators.MaxBy(candidate => Regularity(sample, candidate));
        return Regularity(sample, best) > 0 ? best : ',';
    }

    public static string NameOf(char delimiter) =>
        delimiter switch
        {
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            ' ' => "spaces",
            _ => $"'{delimiter}'",
        };

    /// <summary>
    /// Whether the start of a stream shows its separator: three lines in a row that have as many of one.
    /// </summary>
    public static bool ShowsDelimiter(ReadOnlySpan<byte> head)
    {
        string[] wholeLines = Encoding.Latin1.GetString(head).Split('\n')[..^1];
        string[] lines = Array.FindAll(wholeLines, line => !line.StartsWith('#'));
        bool IsRegular(int first, char delimiter)
        {
            int[] counts = Array.ConvertAll(lines[first..(first + 3)], line => line.AsSpan().Count(delimiter));
            int least = delimiter == ' ' ? 2 : 1;
            return counts[0] >= least && counts.All(count => count == counts[0]);
        }

        IEnumerable<int> starts = Enumerable.Range(0, Math.Max(lines.Length - 2, 0));
        return starts.Any(first => (Separators + ' ').Any(delimiter => IsRegular(first, delimiter)));
    }

    public static IEnumerable<Row> Read(TextReader text, char delimiter, string name) =>
        delimiter == ' ' ? SpacedText.Read(text, name) : ReadSeparated(text, delimiter, name);

    /// <summary>Rows that stand after so many other lines in their file.</summary>
    public static List<Row> ReadPart(TextReader text, char delimiter, string name, long linesBefore)
    {
        try
        {
            return [.. Read(text, delimiter, name).Select(row => row with { Line = row.Line + linesBefore })];
        }
        catch (InputException bad)
        {
            throw new InputException(bad.Location with { Line = bad.Location.Line + linesBefore }, bad.Cause, bad);
        }
    }

    /// <summary>
    /// Gives each row as soon as its line is complete. The library by itself waits until its buffer is full.
    /// </summary>
    public static IEnumerable<Row> ReadAsItComes(TextReader text, char delimiter, string name)
    {
        char[] buffer = new char[1 << 14];
        string waiting = "";
        long lines = 0;
        bool hasEnded = false;
        while (!hasEnded)
        {
            int read = text.Read(buffer);
            hasEnded = read == 0;
            waiting += new string(buffer, 0, read);
            int whole = hasEnded || waiting.Length > Limits.RowBytes ? waiting.Length : EndOfWholeRows(waiting);
            foreach (Row row in ReadPart(new StringReader(waiting[..whole]), delimiter, name, lines))
            {
                yield return row;
            }

            lines += waiting.AsSpan(0, whole).Count('\n');
            waiting = waiting[whole..];
        }
    }

    /// <summary>One field as a cell, without the padding that cannot be seen.</summary>
    public static Cell CellOf(string field, string name, long line, int column) =>
        field.Length <= Limits.FieldLength
            ? Cell.Trimmed(field)
            : throw new InputException(
                new Location(name, line, column + 1),
                $"the cell is longer than {Limits.FieldLength} characters, the limit."
            );

    private static IEnumerable<Row> ReadSeparated(TextReader text, char delimiter, string name)
    {
        var options = new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            MaxRecordSize = Limits.RowBytes,
            OnMalformedRecord = record => RefuseOpenQuote(record.Reason, new Location(name, record.LineNumber)),
        };
        using var reader = CsvReader.Create(text, options);
        while (Advance(reader, name))
        {
            Row row = ToRow(reader, name);
            bool namesSeparator = row.Line == 1 && row[0].Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
            if (row.Width > 0 && !namesSeparator)
            {
                yield return row;
            }
        }
    }

    /// <summary>
    /// A stray quote inside a cell is only text. These two would swallow rows, or join two numbers into one.
    /// </summary>
    private static void RefuseOpenQuote(CsvMalformedReason reason, Location location)
    {
        if (reason is CsvMalformedReason.UnterminatedQuote or CsvMalformedReason.TextAfterClosingQuote)
        {
            throw new InputException(
                location,
                "a quotation mark opens a cell here and does not close at that cell's end."
            );
        }
    }

    /// <summary>
    /// Where the last line ends that is not inside quotation marks. One in the middle of a cell, as in 5" nails, opens
    /// nothing.
    /// </summary>
    private static int EndOfWholeRows(string text)
    {
        int end = 0;
        bool isQuoted = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '"')
            {
                bool startsCell = i == 0 || text[i - 1] is ',' or ';' or '\t' or '|' or ' ' or '\n' or '"';
                isQuoted = !isQuoted && startsCell;
            }
            else if (text[i] == '\n' && !isQuoted)
            {
                end = i + 1;
            }
        }

        return end;
    }

    private static bool Advance(CsvReader reader, string name)
    {
        long last = reader.LineNumber;
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException)
        {
            throw new InputException(
                new Location(name, last + 1),
                $"the row is longer than {Limits.RowBytes >> 20} MB, the limit. Is a quotation mark left open?"
            );
        }
    }

    private static Row ToRow(CsvReader reader, string name)
    {
        if (reader.FieldCount > Limits.Columns)
        {
            throw new InputException(
                new Location(name, reader.LineNumber),
                $"the row has more than {Limits.Columns} cells, the limit."
            );
        }

        var cells = new Cell[reader.FieldCount];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = CellOf(reader.GetString(i), name, reader.LineNumber, i);
        }

        return new Row(reader.LineNumber, cells);
    }

    /// <summary>
    /// The number of lines that share the commonest field count, and after that the number that hold the separator at
    /// all.
    /// </summary>
    private static int Regularity(string sample, char delimiter)
    {
        List<int> counts = [0];
        bool quoted = false;
        foreach (char c in sample.TakeWhile(_ => counts.Count <= LinesSampled))
        {
            quoted ^= c == '"';
            if (!quoted && c is ('\n' or '\r'))
            {
                counts.Add(0);
            }
            else if (!quoted && c == delimiter)
            {
                counts[^1]++;
            }
        }

        int[] present = [.. counts.Where(count => count > 0)];
        int commonest = present.CountBy(count => count).Select(same => same.Value).DefaultIfEmpty().Max();
        return commonest + (2 * present.Length);
    }
}
