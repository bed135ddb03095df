using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Finds and claims folders for results, so that none is ever written over.</summary>
internal static class OutputFolder
{
    /// <summary>
    /// Makes a new folder under <c>runs/</c>, named after a scenario and numbered if that name is taken.
    /// </summary>
    public static string New(string scenario)
    {
        string stem = Path.Combine(
            "runs",
            Path.GetFileNameWithoutExtension(scenario) is { Length: > 0 } name and not InputFiles.StandardInput
                ? name
                : "run"
        );
        Directory.CreateDirectory("runs");
        for (int number = 1; ; number++)
        {
            // Creating a folder succeeds for two processes at once; creating a file does not.
            string path = number == 1 ? stem : FormattableString.Invariant($"{stem}-{number}");
            using FileStream? claim = Path.Exists(path) ? null : TryCreate(path + ".lock", FileOptions.DeleteOnClose);
            if (claim is not null && !Path.Exists(path))
            {
                Directory.CreateDirectory(path);
                return path;
            }
        }
    }

    /// <summary>Takes a new or empty folder by writing its first file.</summary>
    public static void Claim(string path, string file, JsonNode content)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException(new Location("--out"), "the folder's name is empty.");
        }

        using FileStream? first =
            File.Exists(path) || Directory.CreateDirectory(path).EnumerateFileSystemInfos().Any()
                ? null
                : TryCreate(Path.Combine(path, file), FileOptions.None);
        using var writer = new StreamWriter(
            first
                ?? throw new InputException(
                    new Location(path),
                    "it is already in use, and results never overwrite anything. Choose another --out, or remove it."
                )
        );
        writer.Write(RunJson.Text(content));
    }

    public static void WriteNew(string path, string text)
    {
        using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
        file.Write(text);
    }

    /// <summary>Replaces a file whole, so that a kill leaves the old one or the new.</summary>
    public static void Replace(string path, string text) => Replace(path, draft => File.WriteAllText(draft, text));

    public static void Replace(string path, Action<string> write)
    {
        string draft = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            write(draft);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>
    /// Has <paramref name="write"/> fill drafts of some files, which take their names only if it succeeds and the names
    /// are free.
    /// </summary>
    public static void WriteNewFiles(string[] paths, Action<string[]> write)
    {
        if (
            paths.FirstOrDefault(path => Path.Exists(path) || string.IsNullOrWhiteSpace(Path.GetFileName(path))) is
            { } taken
        )
        {
            throw new InputException(
                new Location(taken),
                "it already exists or is no file's name, and results never overwrite anything. Choose another name, or remove it."
            );
        }

        Array.ForEach(paths, path => Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!));
        string[] drafts = Array.ConvertAll(paths, path => $"{Path.GetFullPath(path)}.{Guid.NewGuid():N}.tmp");
        try
        {
            write(drafts);
            paths.Zip(drafts).ToList().ForEach(file => File.Move(file.Second, file.First));
        }
        finally
        {
            Array.ForEach(drafts, File.Delete);
        }
    }

    private static FileStream? TryCreate(string path, FileOptions options)
    {
        try
        {
            return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 4096, options);
        }
        catch (IOException) when (File.Exists(path) || Directory.Exists(Path.ChangeExtension(path, null)))
        {
            return null;
        }
    }
}
