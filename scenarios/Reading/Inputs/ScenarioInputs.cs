using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// What was read from a scenario's files. Every scenario that is loaded through the same instance sees each file as it
/// was first read, so that an edit cannot reach some runs of an experiment and not others. Threads can share it.
/// </summary>
internal sealed class ScenarioInputs
{
    private readonly Lock gate = new();
    private readonly Dictionary<(string File, object Part), Reading> readings = [];

    // Null for a pipe, which cannot be read for a hash and then again for its content.
    private readonly Dictionary<string, string?> hashes = [];

    /// <summary>
    /// The SHA-256 of each file as first read, by its path from the working directory. Pipes are left out.
    /// </summary>
    public Dictionary<string, string> Hashes
    {
        get
        {
            lock (gate)
            {
                return hashes.Where(file => file.Value is not null).ToDictionary(file => file.Key, file => file.Value!);
            }
        }
    }

    /// <summary>The name of an input that no other process can read again, if there is one.</summary>
    public string? Pipe
    {
        get
        {
            lock (gate)
            {
                return hashes
                    .Where(file => file.Value is null)
                    .Select(file => TableSource.NameOf(file.Key))
                    .FirstOrDefault();
            }
        }
    }

    /// <summary>The files that no longer hold what was read.</summary>
    public IEnumerable<string> Changed() =>
        Hashes.Where(file => InputHash.Of(file.Key) != file.Value).Select(file => file.Key);

    public bool HasRead(string path)
    {
        lock (gate)
        {
            return hashes.ContainsKey(NameOf(path));
        }
    }

    /// <summary>
    /// Calls <paramref name="read"/> the first time, and later gives its content and its notes again.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="part">
    /// Tells apart the readings of one file that give different things, such as two of its columns.
    /// </param>
    /// <param name="notes">Where <paramref name="read"/> adds its notes.</param>
    /// <param name="read">Reads the file. Scenarios share what it returns, so nothing may change that.</param>
    /// <exception cref="InputException">A new part is wanted of a pipe, or of a file that has changed.</exception>
    public T Once<T>(string path, object part, List<string> notes, Func<T> read)
        where T : notnull
    {
        string file = NameOf(path);
        lock (gate)
        {
            if (readings.TryGetValue((file, part), out Reading? known))
            {
                notes.AddRange(known.Notes);
                return (T)known.Content;
            }

            int earlierNotes = notes.Count;
            T content = ReadUnchanged(file, read);
            readings[(file, part)] = new Reading(content, notes[earlierNotes..]);
            return content;
        }
    }

    // A path that cannot exist is left for the reader to refuse in its own words.
    private static string NameOf(string path) =>
        path is InputFiles.StandardInput or "" || path.Contains('\0', StringComparison.Ordinal)
            ? path
            : Path.GetRelativePath(".", path);

    private T ReadUnchanged<T>(string file, Func<T> read)
    {
        var location = new Location(TableSource.NameOf(file));
        if (!hashes.TryGetValue(file, out string? first))
        {
            first = InputHash.Of(file);
        }
        else if (first is null)
        {
            throw new InputException(
                location,
                "it can be read only once, and the scenario needs two things from it. Save it to a file."
            );
        }

        T content = read();
        if (first is not null && InputHash.Of(file) != first)
        {
            throw new InputException(
                location,
                "it has changed since this command first read it, and two versions are never mixed."
            );
        }

        hashes[file] = first;
        return content;
    }

    /// <summary>What one part of a file gave, and the notes that were made in reading it.</summary>
    private sealed record Reading(object Content, List<string> Notes);
}
