using System.Diagnostics.CodeAnalysis;

namespace Crisis.Sfc.Model;

/// <summary>On or off.</summary>
public sealed class SwitchParameter(string key, bool defaultValue, string meaning)
    : Parameter(key, defaultValue, "", meaning)
{
    /// <inheritdoc/>
    public override string Range => "true or false";

    internal override object? Accept(object value) => value as bool?;
}

/// <summary>One of some names. The first is the default.</summary>
[SuppressMessage(
    "ApiDesign",
    "RS0022",
    Justification = "Decisions derive from it, and its base has no protected member to expose."
)]
public class ChoiceParameter(string key, IReadOnlyList<string> choices, string meaning)
    : Parameter(key, choices[0], "", meaning)
{
    /// <summary>The names.</summary>
    public IReadOnlyList<string> Choices => choices;

    /// <inheritdoc/>
    public override string Range => "one of " + string.Join(", ", choices);

    internal override object? Accept(object value) =>
        value switch
        {
            IEnumerable<object> items when IsPerAgent && items.Any() && items.All(choices.Contains) => items
                .Cast<string>()
                .ToArray(),
            _ => choices.Contains(value) ? value : null,
        };
}

/// <summary>Some of a set of names, in order, each at most once.</summary>
public sealed class ListParameter(
    string key,
    IReadOnlyList<string> defaultValue,
    IReadOnlyList<string> choices,
    string meaning
) : Parameter(key, defaultValue, "", meaning)
{
    /// <summary>The names.</summary>
    public IReadOnlyList<string> Choices => choices;

    /// <inheritdoc/>
    public override string Range => "a list, without repeats, of " + string.Join(", ", choices);

    internal override object? Accept(object value) =>
        value switch
        {
            string one => Accept(new[] { one }),
            IEnumerable<object> items when items.All(choices.Contains) && items.Distinct().Count() == items.Count() =>
                items.Cast<string>().ToArray(),
            _ => null,
        };
}
