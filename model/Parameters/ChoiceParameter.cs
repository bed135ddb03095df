using System.Diagnostics.CodeAnalysis;

namespace Crisis.Sfc.Model;

/// <summary>A parameter that is one of some names.</summary>
/// <param name="key">Its dotted name in scenario files.</param>
/// <param name="choices">At least one name; the first is the default. Case matters.</param>
/// <param name="meaning">What it does, as a sentence for users to read.</param>
[SuppressMessage(
    "ApiDesign",
    "RS0022",
    Justification = "Decisions derive from it, and its base has no protected member to expose."
)]
public class ChoiceParameter(string key, IReadOnlyList<string> choices, string meaning)
    : Parameter(key, defaultValue: choices[0], unit: "", meaning)
{
    /// <summary>The names to choose from, the default first.</summary>
    public IReadOnlyList<string> Choices => choices;

    /// <inheritdoc/>
    public override string Range => "one of " + string.Join(", ", choices);

    internal override object? Accept(object value)
    {
        if (IsPerAgent && value is IEnumerable<object> dealt)
        {
            bool areChoices = dealt.Any() && dealt.All(choices.Contains);
            return areChoices ? dealt.Cast<string>().ToArray() : null;
        }

        return choices.Contains(value) ? value : null;
    }
}
