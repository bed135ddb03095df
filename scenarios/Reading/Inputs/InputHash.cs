using System.Security.Cryptography;
using System.Text;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>The SHA-256 of a scenario's input, by which an edit is noticed.</summary>
internal static class InputHash
{
    /// <summary>Null for a pipe, an empty file, or one that cannot be read.</summary>
    public static string? Of(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                return OfParts(path);
            }

            return path == InputFiles.StandardInput ? null : OfFile(path);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or InputException)
        {
            // If the file is wanted, its reader says what is wrong with it.
            return null;
        }
    }

    /// <summary>A Parquet table can be a folder of parts.</summary>
    private static string OfParts(string folder)
    {
        IEnumerable<string> paths = new ParquetFolder(folder).Parts.Select(part => part.Path);
        string listing = string.Join(' ', paths.Select(path => Path.GetRelativePath(folder, path) + OfFile(path)));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(listing)));
    }

    private static string? OfFile(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            return null;
        }

        // Pipes and devices have no length. Opening one to find out would take what its writer sends.
        FileSystemInfo target = File.ResolveLinkTarget(file.FullName, returnFinalTarget: true) ?? file;
        if (target is not FileInfo { Length: > 0 })
        {
            return null;
        }

        using Stream stream = InputFiles.Open(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
