using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A value under its full dotted key: a string, long, double, bool, list of values, or <see cref="TomlSection"/>.
/// </summary>
internal sealed record TomlEntry(string Key, object Value, Location Location);
