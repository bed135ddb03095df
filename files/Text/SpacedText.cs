using System.Text;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>
/// Reads text whose cells are parted by one or more spaces, as R's write.table and NumPy's savetxt write it.
/// </summary>
internal static partial class SpacedText
{
    private const int LinesSampled = 200;

    /// <summary>
    /// Whether most lines split at spaces into as many cells, with a number among them and no other separator.
    /// </summary>
    public static bool Fits(string sample)
    {
        IEnumerable<string> lines = sample
            .Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.StartsWith('#'));
        List<(string Line, Match[] Fields)> split =
        [
            .. lines.Take(LinesSampled).Select(line => (line, Field().Matches(line).ToArray())),
        ];

        // Only quoted cells side by side show that a comma is a decimal mark, and that 1 234 is two numbers.
        bool hasQuotedCells = split.Exists(line => line.Fields.Length > 1 && line.Fields.All(IsQuoted));
        bool IsCell(Match field) =>
            IsQuoted(field)
            || !field.ValueSpan.ContainsAny("\t;|,\"")
            || (hasQuotedCells && NumberReader.LooksNumeric(field.Value));
        bool IsRecord((string Line, Match[] Fields) line) =>
            line.Fields.Length > 1
            && line.Fields.All(IsCell)
            && line.Fields.Any(field => !new Cell(Unquoted(field)).IsWord)
            && (hasQuotedCells || !NumberReader.LooksNumeric(line.Line.Trim()));

        int regular = split
            .Where(IsRecord)
            .CountBy(line => line.Fields.Length)
            .Select(same => same.Value)
            .DefaultIfEmpty()
            .Max();
        int separated = split.Count(line => !line.Fields.All(IsCell));
        return 2 * regular >= split.Count && regular > 2 * separated;
    }

    public static IEnumerable<Row> Read(TextReader text, string name)
    {
        var buffer = new StringBuilder();
        for (long line = 1; ReadLine(text, buffer, new Location(name, line)); line++)
        {
            string content = buffer.ToString().Trim();
            MatchCollection fields = Field().Matches(content);
            if (fields.Count > Limits.Columns)
            {
                throw new InputException(
                    new Location(name, line),
                    $"the row has more than {Limits.Columns} cells, the limit."
                );
            }

            IEnumerable<string> texts = content.StartsWith("# ", StringComparison.Ordinal)
                ? Comment(content, line)
                : fields.Select(Unquoted);
            Cell[] cells = [.. texts.Select((field, column) => DelimitedText.CellOf(field, name, line, column))];
            var row = new Row(line, cells);
            if (row.Width > 0)
            {
                yield return row;
            }
        }
    }

    /// <summary>NumPy writes the headings as a comment on the first line.</summary>
    private static IEnumerable<string> Comment(string content, long line) =>
        line == 1 ? Field().Matches(content[2..]).Select(Unquoted) : [content];

    private static bool IsQuoted(Match field) => field.Groups["quoted"].Success;

    private static string Unquoted(Match field)
    {
        if (!IsQuoted(field))
        {
            return field.Value;
        }

        string inner = field.Groups["quoted"].Value;
        return inner.Replace("\\\"", "\"", StringComparison.Ordinal).Replace("\"\"", "\"", StringComparison.Ordinal);
    }

    private static bool ReadLine(TextReader text, StringBuilder buffer, Location location)
    {
        buffer.Clear();
        for (int next = text.Read(); next != '\n'; next = text.Read())
        {
            if (next < 0 || (next == '\r' && text.Peek() != '\n'))
            {
                return next >= 0 || buffer.Length > 0;
            }

            buffer.Append((char)next);
            if (buffer.Length > Limits.RowBytes)
            {
                throw new InputException(location, $"the row is longer than {Limits.RowBytes >> 20} MB, the limit.");
            }
        }

        return true;
    }

    [GeneratedRegex(
        """
            "(?<quoted>(?>[^"\\]+|\\.|"")*)"(?= |$)|[^ ]+
            """
    )]
    private static partial Regex Field();
}
