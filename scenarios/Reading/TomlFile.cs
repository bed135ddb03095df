using Crisis.Sfc.Invariants;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A value under its full dotted key: a string, long, double, bool, list of values, or <see cref="TomlSection"/>.
/// </summary>
internal sealed record TomlEntry(string Key, object Value, Location Location);

/// <summary>A file's top level, or one table of an array, with the tables inside it flattened to dotted keys.</summary>
internal sealed class TomlSection(Location location)
{
    private readonly OrderedDictionary<string, TomlEntry> entries = [];

    public Location Location => location;

    public IEnumerable<TomlEntry> Entries => entries.Values;

    public TomlEntry? this[string key] => entries.GetValueOrDefault(key);

    public TomlEntry Add(TomlEntry entry) =>
        entries.TryAdd(entry.Key, entry)
            ? entry
            : throw new InputException(
                entry.Location,
                $"{InputException.Quote(entry.Key)} is already set, on line {entries[entry.Key].Location.Line}."
            );

    public IEnumerable<TomlEntry> Under(string table) =>
        Entries
            .Where(entry => entry.Key.StartsWith(table + ".", StringComparison.Ordinal))
            .Select(entry => entry with { Key = entry.Key[(table.Length + 1)..] });
}

/// <summary>Parses TOML and keeps each value's line, so that errors can name it.</summary>
internal static class TomlFile
{
    public static TomlSection Parse(string text, string name)
    {
        DocumentSyntax document = Syntax(text, name);
        var root = new TomlSection(new Location(name));
        AddAll(root, "", document.KeyValues, name);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string key = KeyOf(table.Name!);
            if (table is TableArraySyntax)
            {
                var section = new TomlSection(At(table, name));
                (
                    (List<object>)
                        (root[key] ?? root.Add(new TomlEntry(key, new List<object>(), section.Location))).Value
                ).Add(section);
                AddAll(section, "", table.Items, name);
            }
            else if (
                key.Split('.', 2) is [string array, string inner]
                && root[array]?.Value is List<object> and [.., TomlSection last]
            )
            {
                AddAll(last, inner + ".", table.Items, name);
            }
            else
            {
                AddAll(root, key + ".", table.Items, name);
            }
        }

        return root;
    }

    /// <summary>One value as it would stand after an equals sign, or null if it is none.</summary>
    public static object? ParseValue(string text)
    {
        try
        {
            return text.Contains('\n', StringComparison.Ordinal) || text.Contains('#', StringComparison.Ordinal)
                ? null
                : Parse("value = " + text, "")["value"]?.Value;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static DocumentSyntax Syntax(string text, string name)
    {
        InputException Malformed(int? line, string message)
        {
            string? excerpt = line is null ? null : text.Split('\n').ElementAtOrDefault(line.Value)?.Trim();
            string where = string.IsNullOrEmpty(excerpt) ? "" : $" at {InputException.Quote(excerpt)}";
            string hint =
                excerpt?.Contains('\\', StringComparison.Ordinal) == true
                    ? " Write a Windows path in 'single quotes', or with forward slashes."
                    : "";
            return new InputException(
                new Location(name, line + 1),
                $"malformed TOML{where}: {message.ReplaceLineEndings(" ").TrimEnd('.')}.{hint}"
            );
        }

        try
        {
            DocumentSyntax document = SyntaxParser.Parse(text, name, validate: true);
            return
                document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw Malformed(error.Span.Start.Line, error.Message)
                : document;
        }
        catch (TomlException error)
        {
            throw Malformed(error.Line - 1, error.Message);
        }
    }

    private static Location At(SyntaxNode node, string name) => new(name, node.Span.Start.Line + 1);

    private static string KeyOf(KeySyntax key) =>
        string.Join(
            '.',
            key.DotKeys.Select(item => item.Key)
                .Prepend(key.Key)
                .Select(part => part is BareKeySyntax bare ? bare.Key!.Text : ((StringValueSyntax)part!).Value)
        );

    private static void AddAll(TomlSection section, string prefix, IEnumerable<KeyValueSyntax> pairs, string name)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string key = prefix + KeyOf(pair.Key!);
            if (pair.Value is InlineTableSyntax table)
            {
                AddAll(section, key + ".", table.Items.Select(item => item.KeyValue!), name);
            }
            else
            {
                section.Add(new TomlEntry(key, ValueOf(pair.Value!, name), At(pair.Key!, name)));
            }
        }
    }

    private static object ValueOf(ValueSyntax value, string name)
    {
        switch (value)
        {
            case InlineTableSyntax table:
                var section = new TomlSection(At(table, name));
                AddAll(section, "", table.Items.Select(item => item.KeyValue!), name);
                return section;
            case ArraySyntax array:
                return array.Items.Select(item => ValueOf(item.Value!, name)).ToList();
            default:
                return value switch
                {
                    StringValueSyntax text => text.Value ?? "",
                    IntegerValueSyntax whole => whole.Value,
                    FloatValueSyntax real => real.Value,
                    BooleanValueSyntax flag => flag.Value,
                    _ => throw new InputException(At(value, name), "a scenario has no use for a date or time."),
                };
        }
    }
}
