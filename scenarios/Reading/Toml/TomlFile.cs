using Crisis.Sfc.Invariants;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Crisis.Sfc.Scenarios;

/// <summary>Parses TOML and keeps each value's line, so that errors can name it.</summary>
internal static class TomlFile
{
    public static TomlSection Parse(string text, string name)
    {
        DocumentSyntax document = Syntax(text, name);
        var root = new TomlSection(new Location(name));
        AddAll(root, prefix: "", document.KeyValues, name);
        foreach (TableSyntaxBase table in document.Tables)
        {
            AddTable(root, table, name);
        }

        return root;
    }

    /// <summary>One value as it would stand after an equals sign, or null if it is none.</summary>
    public static object? ParseValue(string text)
    {
        // After either of these, the parser would pass over the rest of the text.
        if (text.Contains('\n', StringComparison.Ordinal) || text.Contains('#', StringComparison.Ordinal))
        {
            return null;
        }

        try
        {
            return Parse("value = " + text, name: "")["value"]?.Value;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static DocumentSyntax Syntax(string text, string name)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, name, validate: true);
        }
        catch (TomlException error)
        {
            throw Malformed(text, name, error.Line - 1, error.Message);
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } first)
        {
            throw Malformed(text, name, first.Span.Start.Line, first.Message);
        }

        return document;
    }

    private static InputException Malformed(string text, string name, int? lineFromZero, string message)
    {
        string? line = lineFromZero is int index ? text.Split('\n').ElementAtOrDefault(index) : null;
        string excerpt = line?.Trim() ?? "";
        string where = excerpt.Length == 0 ? "" : $" at {InputException.Quote(excerpt)}";
        string cause = message.ReplaceLineEndings(" ").TrimEnd('.');
        string hint = excerpt.Contains('\\', StringComparison.Ordinal)
            ? " Write a Windows path in 'single quotes', or with forward slashes."
            : "";
        return new InputException(new Location(name, lineFromZero + 1), $"malformed TOML{where}: {cause}.{hint}");
    }

    private static void AddTable(TomlSection root, TableSyntaxBase table, string name)
    {
        string key = KeyOf(table.Name!);
        if (table is TableArraySyntax)
        {
            var section = new TomlSection(At(table, name));
            TomlEntry array = root[key] ?? root.Add(new TomlEntry(key, new List<object>(), section.Location));
            ((List<object>)array.Value).Add(section);
            AddAll(section, prefix: "", table.Items, name);
        }
        else if (key.Split('.', 2) is [string outer, string inner] && LastTableOf(root[outer]) is { } last)
        {
            // Such as [changes.set], which belongs to the [[changes]] above it.
            AddAll(last, inner + ".", table.Items, name);
        }
        else
        {
            AddAll(root, key + ".", table.Items, name);
        }
    }

    private static TomlSection? LastTableOf(TomlEntry? array) =>
        array?.Value is List<object> and [.., TomlSection last] ? last : null;

    private static Location At(SyntaxNode node, string name) => new(name, node.Span.Start.Line + 1);

    private static string KeyOf(KeySyntax key)
    {
        static string? TextOf(BareKeyOrStringValueSyntax? part) =>
            part is BareKeySyntax bare ? bare.Key!.Text : ((StringValueSyntax)part!).Value;

        return string.Join('.', key.DotKeys.Select(item => item.Key).Prepend(key.Key).Select(TextOf));
    }

    private static IEnumerable<KeyValueSyntax> PairsOf(InlineTableSyntax table) =>
        table.Items.Select(item => item.KeyValue!);

    private static void AddAll(TomlSection section, string prefix, IEnumerable<KeyValueSyntax> pairs, string name)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string key = prefix + KeyOf(pair.Key!);
            if (pair.Value is InlineTableSyntax table)
            {
                AddAll(section, key + ".", PairsOf(table), name);
            }
            else
            {
                section.Add(new TomlEntry(key, ValueOf(pair.Value!, name), At(pair.Key!, name)));
            }
        }
    }

    private static object ValueOf(ValueSyntax value, string name) =>
        value switch
        {
            InlineTableSyntax table => SectionOf(table, name),
            ArraySyntax array => array.Items.Select(item => ValueOf(item.Value!, name)).ToList(),
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax real => real.Value,
            BooleanValueSyntax flag => flag.Value,
            _ => throw new InputException(At(value, name), "a scenario has no use for a date or time."),
        };

    private static TomlSection SectionOf(InlineTableSyntax table, string name)
    {
        var section = new TomlSection(At(table, name));
        AddAll(section, prefix: "", PairsOf(table), name);
        return section;
    }
}
