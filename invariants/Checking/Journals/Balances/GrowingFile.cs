using System.Security.Cryptography;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// A text file that a running model is still writing. It gives the lines that are complete, and never waits for more.
/// </summary>
internal sealed class GrowingFile(string path) : IDisposable
{
    private const int BytesAtOnce = 1 << 20;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private long position;
    private long lines;

    /// <summary>Whether its writer has ended, so that all there is may be read.</summary>
    public bool IsComplete { get; set; }

    /// <summary>Whether it can be read line by line: a workbook, Parquet and UTF-16 cannot.</summary>
    public static bool CanBe(string path)
    {
        if (!File.Exists(path))
        {
            return !Directory.Exists(path);
        }

        using var start = new PeekedStream(InputFiles.Open(path));
        bool endsLinesWithFeeds = start.Head.Contains((byte)'\n') || !start.Head.Contains((byte)'\r');
        return !Workbook.Starts(start.Head)
            && !ParquetTable.Starts(start.Head)
            && !start.Head.Contains((byte)0)
            && endsLinesWithFeeds;
    }

    /// <summary>The table, once it has headings and a record; until then null.</summary>
    public TableSource? TryOpen(TableOptions options)
    {
        string sample = File.Exists(path) || IsComplete ? InputFiles.Decode(NextLines(consume: false)).ReadToEnd() : "";
        char delimiter = DelimitedText.FindDelimiter(sample);
        bool hasRecord = DelimitedText
            .Read(new StringReader(sample), delimiter, path)
            .Skip(1)
            .Any(row => row.Filled > 1 && row.HasFigures);
        return hasRecord || IsComplete ? TableSource.Of(path, Rows(delimiter), options, delimiter) : null;
    }

    /// <summary>
    /// A model that starts its file afresh would otherwise be held against the balances of its last run.
    /// </summary>
    public void RequireUnchanged()
    {
        using var again = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using Stream stream = InputFiles.Open(path);
        byte[] buffer = new byte[1 << 16];
        long left = position;
        while (left > 0)
        {
            int read = stream.Read(buffer, 0, (int)Math.Min(left, buffer.Length));
            if (read == 0)
            {
                break;
            }

            again.AppendData(buffer, 0, read);
            left -= read;
        }

        if (!again.GetCurrentHash().AsSpan().SequenceEqual(hash.GetCurrentHash()))
        {
            throw new InputException(
                new Location(path),
                "it was written afresh while it was being read. With --stop, "
                    + "a model must start the file before its first payment; without, it may write it last."
            );
        }
    }

    public void Dispose() => hash.Dispose();

    private IEnumerable<Row> Rows(char delimiter)
    {
        while (true)
        {
            byte[] bytes = NextLines(consume: true);
            if (bytes.Length == 0 && IsComplete)
            {
                yield break;
            }

            if (bytes.Length == 0)
            {
                yield return Row.Pause;
                continue;
            }

            foreach (Row row in DelimitedText.ReadPart(InputFiles.Decode(bytes), delimiter, path, lines))
            {
                yield return row;
            }

            lines += bytes.AsSpan().Count((byte)'\n');
        }
    }

    private byte[] NextLines(bool consume)
    {
        using Stream stream = InputFiles.Open(path);
        long available = Math.Max(stream.Length - position, 0);
        byte[] bytes = new byte[Math.Min(available, BytesAtOnce)];
        stream.Position = Math.Min(position, stream.Length);
        int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        int whole = IsComplete && available <= BytesAtOnce ? read : bytes.AsSpan(0, read).LastIndexOf((byte)'\n') + 1;
        if (whole == 0 && read == BytesAtOnce)
        {
            throw new InputException(
                new Location(path, lines + 1),
                $"the row is longer than {BytesAtOnce >> 20} MB, the limit with --stop."
            );
        }

        if (consume)
        {
            position += whole;
            hash.AppendData(bytes, 0, whole);
        }

        return bytes[..whole];
    }
}
