using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>A file's top level, or one table of an array, with the tables inside it flattened to dotted keys.</summary>
internal sealed class TomlSection(Location location)
{
    private readonly OrderedDictionary<string, TomlEntry> entries = [];

    public Location Location => location;

    public IEnumerable<TomlEntry> Entries => entries.Values;

    public TomlEntry? this[string key] => entries.GetValueOrDefault(key);

    public TomlEntry Add(TomlEntry entry)
    {
        if (entries.TryGetValue(entry.Key, out TomlEntry? earlier))
        {
            throw new InputException(
                entry.Location,
                $"{InputException.Quote(entry.Key)} is already set, on line {earlier.Location.Line}."
            );
        }

        entries.Add(entry.Key, entry);
        return entry;
    }

    /// <summary>The entries of one table, with its name taken off their keys.</summary>
    public IEnumerable<TomlEntry> Under(string table)
    {
        string prefix = table + ".";
        return Entries
            .Where(entry => entry.Key.StartsWith(prefix, StringComparison.Ordinal))
            .Select(entry => entry with { Key = entry.Key[prefix.Length..] });
    }
}
