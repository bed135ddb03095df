using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Finds and claims folders for results, so that none is ever written over.</summary>
internal static class OutputFolder
{
    private const string Runs = "runs";

    /// <summary>The default of <see cref="FileStream"/>, which takes options only together with a size.</summary>
    private const int BufferBytes = 4096;

    /// <summary>
    /// Makes a new folder under <c>runs/</c>, named after a scenario and numbered if that name is taken.
    /// </summary>
    public static string New(string scenario)
    {
        string name = Path.GetFileNameWithoutExtension(scenario);
        bool isNamed = name.Length > 0 && name != InputFiles.StandardInput;
        string stem = Path.Combine(Runs, isNamed ? name : "run");
        Directory.CreateDirectory(Runs);
        for (int number = 1; ; number++)
        {
            string path = number == 1 ? stem : FormattableString.Invariant($"{stem}-{number}");
            if (TryCreateFolder(path))
            {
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

        using FileStream? first = TryCreateFirstFile(path, file);
        if (first is null)
        {
            throw new InputException(
                new Location(path),
                "it is already in use, and results never overwrite anything. Choose another --out, or remove it."
            );
        }

        using var writer = new StreamWriter(first);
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
        string draft = DraftOf(path);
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
        Array.ForEach(paths, RequireFree);
        string[] fullPaths = Array.ConvertAll(paths, Path.GetFullPath);
        foreach (string path in fullPaths)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        }

        string[] drafts = Array.ConvertAll(fullPaths, DraftOf);
        try
        {
            write(drafts);
            foreach ((string draft, string path) in drafts.Zip(paths))
            {
                File.Move(draft, path);
            }
        }
        finally
        {
            Array.ForEach(drafts, File.Delete);
        }
    }

    private static string DraftOf(string path) => $"{path}.{Guid.NewGuid():N}.tmp";

    private static void RequireFree(string path)
    {
        if (Path.Exists(path) || string.IsNullOrWhiteSpace(Path.GetFileName(path)))
        {
            throw new InputException(
                new Location(path),
                "it already exists or is no file's name, and results never overwrite anything. "
                    + "Choose another name, or remove it."
            );
        }
    }

    private static bool TryCreateFolder(string path)
    {
        if (Path.Exists(path))
        {
            return false;
        }

        // Creating a folder succeeds for two processes at once; creating a file does not.
        using FileStream? claim = TryCreate(path + ".lock", FileOptions.DeleteOnClose);
        if (claim is null || Path.Exists(path))
        {
            return false;
        }

        Directory.CreateDirectory(path);
        return true;
    }

    /// <summary>Null if the path is a file, or a folder that holds anything.</summary>
    private static FileStream? TryCreateFirstFile(string path, string file)
    {
        if (File.Exists(path))
        {
            return null;
        }

        DirectoryInfo folder = Directory.CreateDirectory(path);
        bool isEmpty = !folder.EnumerateFileSystemInfos().Any();
        return isEmpty ? TryCreate(Path.Combine(path, file), FileOptions.None) : null;
    }

    /// <summary>Null if another process was first: it holds the file, or has made the folder that it locks.</summary>
    private static FileStream? TryCreate(string path, FileOptions options)
    {
        try
        {
            return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferBytes, options);
        }
        catch (IOException) when (File.Exists(path) || Directory.Exists(Path.ChangeExtension(path, null)))
        {
            return null;
        }
    }
}
