namespace Crisis.Sfc.Model;

/// <summary>A real number between two bounds, both allowed. A scenario may give it as a formula.</summary>
/// <param name="key">Its dotted name in scenario files.</param>
/// <param name="defaultValue">
/// Its value where a scenario is silent. Keep it within the bounds: that is not checked.
/// </param>
/// <param name="min">The lowest value.</param>
/// <param name="max">The highest value, no less than the lowest.</param>
/// <param name="unit">Its unit, such as <see cref="Parameter.Money"/>; empty for a pure number.</param>
/// <param name="meaning">What it does, as a sentence for users to read.</param>
public sealed class RealParameter(string key, double defaultValue, double min, double max, string unit, string meaning)
    : Parameter(key, defaultValue, unit, meaning)
{
    /// <summary>The lowest value allowed, in its unit.</summary>
    public double Min => min;

    /// <summary>The highest value allowed, in its unit.</summary>
    public double Max => max;

    /// <inheritdoc/>
    public override string Range => $"a number from {Show(min)} to {Show(max)}";

    internal override object? Accept(object value) =>
        value switch
        {
            double real when real >= min && real <= max => real,
            long whole => Accept((double)whole),
            int whole => Accept((double)whole),
            decimal exact => Accept((double)exact),
            VaryingValue => value,
            _ => null,
        };
}
