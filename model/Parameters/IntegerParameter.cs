namespace Crisis.Sfc.Model;

/// <summary>A whole number between two bounds, both allowed. A scenario may give it as a formula.</summary>
/// <param name="key">Its dotted name in scenario files.</param>
/// <param name="defaultValue">
/// Its value where a scenario is silent. Keep it within the bounds: that is not checked.
/// </param>
/// <param name="min">The lowest value.</param>
/// <param name="max">The highest value, no less than the lowest.</param>
/// <param name="unit">Its unit, such as <c>ticks</c>; empty for a pure number.</param>
/// <param name="meaning">What it does, as a sentence for users to read.</param>
public sealed class IntegerParameter(string key, int defaultValue, int min, int max, string unit, string meaning)
    : Parameter(key, defaultValue, unit, meaning)
{
    /// <summary>The lowest value allowed, in its unit.</summary>
    public int Min => min;

    /// <summary>The highest value allowed, in its unit.</summary>
    public int Max => max;

    /// <summary>
    /// Whether the cost of a run grows with it, as with a population. The fuzzer keeps such parameters small.
    /// </summary>
    public bool IsSize { get; init; }

    /// <inheritdoc/>
    public override string Range => $"a whole number from {Show(min)} to {Show(max)}";

    internal override object? Accept(object value) =>
        value switch
        {
            long whole when whole >= min && whole <= max => (int)whole,
            int whole => Accept((long)whole),
            VaryingValue => value,

            // R and spreadsheets write 100000 as 1e+05.
            double real when double.IsInteger(real) && real >= min && real <= max => (int)real,
            _ => null,
        };
}
