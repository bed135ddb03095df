namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes hashes.csv, which shows an audit the edits that break no rule, such as a dropped declaration or event.
/// </summary>
internal sealed class HashesFile(string path) : IDisposable
{
    private readonly CsvFile csv = new(path, RunFiles.HashHeadings);
    private readonly Dictionary<string, CellHasher> hashers = [];

    /// <summary>Starts to follow a file.</summary>
    public CellHasher HasherOf(string file)
    {
        var hasher = new CellHasher();
        hashers[file] = hasher;
        return hasher;
    }

    /// <summary>Gives a line to each of these files that has had rows since its last.</summary>
    public void Write(int tick, params ReadOnlySpan<string> files)
    {
        foreach (string file in files)
        {
            if (hashers[file].Finish() is { } hash)
            {
                csv.Number(tick).Raw(file).Raw(hash).EndRow();
            }
        }

        csv.Flush();
    }

    public void Dispose() => csv.Dispose();
}
