namespace Crisis.Sfc.Model;

/// <summary>A parameter that is some of a set of names, in order, each at most once. It may be empty.</summary>
/// <param name="key">Its dotted name in scenario files.</param>
/// <param name="defaultValue">Its value where a scenario is silent. It is not checked against the choices.</param>
/// <param name="choices">The names that may be listed. Case matters.</param>
/// <param name="meaning">What it does, as a sentence for users to read.</param>
public sealed class ListParameter(
    string key,
    IReadOnlyList<string> defaultValue,
    IReadOnlyList<string> choices,
    string meaning
) : Parameter(key, defaultValue, unit: "", meaning)
{
    /// <summary>The names that may be listed.</summary>
    public IReadOnlyList<string> Choices => choices;

    /// <inheritdoc/>
    public override string Range => "a list, without repeats, of " + string.Join(", ", choices);

    internal override object? Accept(object value) =>
        value switch
        {
            string one => Accept(new[] { one }),
            IEnumerable<object> items when AreDistinctChoices(items) => items.Cast<string>().ToArray(),
            _ => null,
        };

    private bool AreDistinctChoices(IEnumerable<object> items) =>
        items.All(choices.Contains) && items.Distinct().Count() == items.Count();
}
