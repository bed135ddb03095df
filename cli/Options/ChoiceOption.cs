using System.CommandLine;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

/// <summary>An option that names a member of an enum, in lower case with hyphens.</summary>
internal sealed class ChoiceOption<T> : Option<string?>
    where T : struct, Enum
{
    private static readonly Dictionary<string, T> Members = Enum.GetValues<T>()
        .ToDictionary(RunJson.Word, StringComparer.OrdinalIgnoreCase);

    public ChoiceOption(string name, string description)
        : base(name)
    {
        Description = description;
        HelpName = string.Join('|', Members.Keys);
    }

    public T? Read(ParseResult parsed) => parsed.GetValue(this) is { } word ? Member(word) : null;

    public T[]? ReadList(ParseResult parsed) =>
        parsed.GetValue(this)?.Split(',', StringSplitOptions.TrimEntries).Select(Member).Distinct().ToArray();

    private T Member(string word) =>
        Members.TryGetValue(word, out T member)
            ? member
            : throw new InputException(
                new Location(Name),
                $"it takes {string.Join(", ", Members.Keys)}, not {InputException.Quote(word)}."
                    + InputException.Nearest(word, Members.Keys)
            );
}
