using Quickenshtein;

namespace Crisis.Sfc.Invariants;

/// <summary>Input that cannot be used, with its place and cause.</summary>
/// <param name="location">The file or argument at fault, with the line and column where they are known.</param>
/// <param name="cause">What is wrong, and what would put it right.</param>
/// <param name="inner">The error behind it, if any.</param>
public sealed class InputException(Location location, string cause, Exception? inner = null)
    : Exception($"{location}: {cause}", inner)
{
    /// <summary>Only so many characters of a wrong name are compared, which bounds the search.</summary>
    private const int LongestCompared = 100;

    private const int LongestQuoted = 80;

    /// <summary>The file or argument at fault, with the line and column where they are known.</summary>
    public Location Location => location;

    /// <summary>What is wrong and what would put it right: the message without its place.</summary>
    public string Cause => cause;

    internal static InputException Unknown(Location location, string noun, string name, IEnumerable<string> valid) =>
        new(location, $"unknown {noun} {Quote(name)}.{Nearest(name, valid)}");

    /// <summary>
    /// A sentence naming the valid name closest to a wrong one. A name that only lacks its prefix is closest of all.
    /// </summary>
    internal static string Nearest(string name, IEnumerable<string> valid)
    {
        string typed = name[..Math.Min(name.Length, LongestCompared)].ToLowerInvariant();
        int Distance(string candidate)
        {
            bool lacksOnlyPrefix =
                candidate.EndsWith("." + typed, StringComparison.Ordinal)
                || candidate.EndsWith("/" + typed, StringComparison.Ordinal);
            return lacksOnlyPrefix ? 0 : Levenshtein.GetDistance(typed, candidate.ToLowerInvariant());
        }

        string? nearest = valid.MinBy(Distance);
        return nearest is null ? "" : $" Did you mean {Quote(nearest)}?";
    }

    /// <summary>The same sentence, but only if a valid name is so close that the other may be a slip for it.</summary>
    internal static string NearMiss(string name, IEnumerable<string> valid)
    {
        int mostEdits = Math.Min(2, (name.Length + 1) / 3);
        bool IsClose(string candidate) =>
            Levenshtein.GetDistance(name.ToLowerInvariant(), candidate.ToLowerInvariant()) <= mostEdits;
        return Nearest(name, valid.Where(IsClose));
    }

    /// <summary>Users' text, cut short and with no control characters to upset a terminal.</summary>
    internal static string Quote(string text)
    {
        string shown = string.Concat(text.Take(LongestQuoted).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > LongestQuoted ? $"'{shown}…'" : $"'{shown}'";
    }
}
