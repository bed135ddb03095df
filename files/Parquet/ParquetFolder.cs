using System.Globalization;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>One file of a Parquet table, with the keys and values of the <c>key=value</c> folders above it.</summary>
internal sealed record PartFile(string Path, (string Key, string Value)[] Keys);

/// <summary>The parts of a Parquet table that is a folder, at any depth, in natural order.</summary>
internal sealed partial class ParquetFolder
{
    /// <summary>Deeper than any partitioning, so only a link back to a folder above reaches it.</summary>
    private const int MaxDepth = 32;

    /// <summary>Runs of digits are padded to this length, so that they sort as numbers do.</summary>
    private const int PaddedDigits = 40;

    private const string HiveNull = "__HIVE_DEFAULT_PARTITION__";

    private static readonly string[] Extensions = [".parquet", ".parq", ".pq"];
    private static readonly Comparer<string> NaturalOrder = Comparer<string>.Create(Compare);

    private readonly string root;

    public ParquetFolder(string root)
    {
        this.root = root;
        Search(root, []);
    }

    public List<PartFile> Parts { get; } = [];

    /// <summary>The files and folders that were not read, apart from writers' markers and checksums.</summary>
    public List<string> LeftOut { get; } = [];

    public static bool StartsAsParquet(string path)
    {
        using Stream file = InputFiles.Open(path);
        Span<byte> head = stackalloc byte[4];
        file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return ParquetTable.Starts(head);
    }

    private static bool HasExtension(string name) =>
        Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Such as _SUCCESS, _metadata and .part-0.parquet.crc; macOS adds a ._ file for each file that it copies.
    /// </summary>
    private static bool IsMarker(string name) =>
        name.StartsWith("._", StringComparison.Ordinal)
        || name.EndsWith(".crc", StringComparison.Ordinal)
        || (name[0] is '_' or '.' && !HasExtension(name));

    /// <summary>Hive and Athena give their parts no extension.</summary>
    private static bool IsPart(string path) =>
        HasExtension(path) || (!Path.HasExtension(path) && new FileInfo(path).Length > 0 && StartsAsParquet(path));

    private static (string Key, string Value)? KeyOf(string folder)
    {
        if (folder.Split('=', 2) is not [{ Length: > 0 } key, var value])
        {
            return null;
        }

        return (Uri.UnescapeDataString(key), value == HiveNull ? "" : Uri.UnescapeDataString(value));
    }

    /// <summary>Values of one key compare as numbers if both are; otherwise each run of digits does.</summary>
    private static int Compare(string left, string right)
    {
        (string leftText, double? leftNumber) = SortKey(left);
        (string rightText, double? rightNumber) = SortKey(right);
        int order = string.CompareOrdinal(leftText, rightText);
        order = order != 0 ? order : Nullable.Compare(leftNumber, rightNumber);
        return order != 0 ? order : string.CompareOrdinal(left, right);
    }

    private static (string Text, double? Number) SortKey(string name)
    {
        if (
            KeyOf(name) is (string key, string value)
            && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        )
        {
            return (WithEvenDigits(key + "="), number);
        }

        return (WithEvenDigits(Uri.UnescapeDataString(name)), null);
    }

    private static string WithEvenDigits(string name) =>
        Digits().Replace(name, digits => digits.Value.PadLeft(PaddedDigits, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    private void Search(string folder, string[] above)
    {
        if (above.Length > MaxDepth)
        {
            throw new InputException(
                new Location(root),
                $"its folders go more than {MaxDepth} deep. Does a link in it lead back to it?"
            );
        }

        foreach (string path in Entries(folder).OrderBy(entry => Path.GetFileName(entry), NaturalOrder))
        {
            string name = Path.GetFileName(path);
            bool isFolder = Directory.Exists(path);

            // Writers keep unfinished work and their logs in such folders as _temporary.
            bool isPrivate = name[0] is '_' or '.' && KeyOf(name) is null;
            if (isFolder && !isPrivate)
            {
                Search(path, [.. above, name]);
            }
            else if (!isFolder && !IsMarker(name) && IsPart(path))
            {
                Parts.Add(new PartFile(path, [.. above.Select(KeyOf).OfType<(string, string)>()]));
            }
            else if (isFolder || !IsMarker(name))
            {
                LeftOut.Add(Path.GetRelativePath(root, path));
            }
        }
    }

    private static string[] Entries(string folder)
    {
        try
        {
            return Directory.GetFileSystemEntries(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Location(folder), $"the folder cannot be listed: {error.Message}", error);
        }
    }
}
