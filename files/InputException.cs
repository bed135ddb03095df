using Quickenshtein;

namespace Crisis.Sfc.Invariants;

/// <summary>Where in a user's input something is.</summary>
/// <param name="File">The file, or the argument.</param>
/// <param name="Line">The line or row, from 1.</param>
/// <param name="Column">The column of a table, from 1.</param>
public readonly record struct Location(string File, long? Line = null, int? Column = null)
{
    /// <summary>As compilers write it: <c>file:line</c>, then the column if there is one.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{File}{(Line is null ? "" : ":")}{Line}{(Column is null ? "" : ", column ")}{Column}"
        );
}

/// <summary>Input that cannot be used, with its place and cause.</summary>
/// <param name="location">Where.</param>
/// <param name="cause">What is wrong, and what would put it right.</param>
/// <param name="inner">The error behind it, if any.</param>
public sealed class InputException(Location location, string cause, Exception? inner = null)
    : Exception($"{location}: {cause}", inner)
{
    /// <summary>Where.</summary>
    public Location Location => location;

    /// <summary>What is wrong.</summary>
    public string Cause => cause;

    internal static InputException Unknown(Location location, string noun, string name, IEnumerable<string> valid) =>
        new(location, $"unknown {noun} {Quote(name)}.{Nearest(name, valid)}");

    /// <summary>
    /// A sentence naming the valid name closest to a wrong one. A name that only lacks its prefix is closest of all.
    /// </summary>
    internal static string Nearest(string name, IEnumerable<string> valid)
    {
        string typed = name[..Math.Min(name.Length, 100)].ToLowerInvariant();
        string? nearest = valid.MinBy(candidate =>
            candidate.EndsWith("." + typed, StringComparison.Ordinal)
            || candidate.EndsWith("/" + typed, StringComparison.Ordinal)
                ? 0
                : Levenshtein.GetDistance(typed, candidate.ToLowerInvariant())
        );
        return nearest is null ? "" : $" Did you mean {Quote(nearest)}?";
    }

    /// <summary>The same sentence, but only if a valid name is so close that the other may be a slip for it.</summary>
    internal static string NearMiss(string name, IEnumerable<string> valid) =>
        Nearest(
            name,
            valid.Where(candidate =>
                Levenshtein.GetDistance(name.ToLowerInvariant(), candidate.ToLowerInvariant())
                <= Math.Min(2, (name.Length + 1) / 3)
            )
        );

    /// <summary>Users' text, cut short and with no control characters to upset a terminal.</summary>
    internal static string Quote(string text) =>
        $"'{string.Concat(text.Take(80).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > 80 ? "…" : "")}'";
}
