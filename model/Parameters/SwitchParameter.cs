namespace Crisis.Sfc.Model;

/// <summary>A parameter that is on or off.</summary>
/// <param name="key">Its dotted name in scenario files.</param>
/// <param name="defaultValue">Its value where a scenario is silent.</param>
/// <param name="meaning">What it does, as a sentence for users to read.</param>
public sealed class SwitchParameter(string key, bool defaultValue, string meaning)
    : Parameter(key, defaultValue, unit: "", meaning)
{
    /// <inheritdoc/>
    public override string Range => "true or false";

    internal override object? Accept(object value) => value as bool?;
}
