using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Streams one of a run's own CSV files.</summary>
internal static class StoredTable
{
    /// <summary>The header, then the rows, which are all as wide.</summary>
    public static IEnumerable<StoredLine> Read(string path)
    {
        using Stream stream = InputFiles.Open(path);
        using TextReader text = InputFiles.Decode(new PeekedStream(stream), _ => { });
        int? width = null;
        foreach (Row row in DelimitedText.Read(text, ',', path))
        {
            var line = new StoredLine(path, row);
            width ??= line.Width;
            if (line.Width != width)
            {
                throw line.Damaged($"the row has {line.Width} cells, and the header has {width}");
            }

            yield return line;
        }

        if (width is null)
        {
            throw new InputException(new Location(path, 1), "it is damaged: the file is empty.");
        }
    }
}
