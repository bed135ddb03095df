namespace Crisis.Sfc.Model;

/// <summary>A real number between two bounds, both allowed.</summary>
public sealed class RealParameter(string key, double defaultValue, double min, double max, string unit, string meaning)
    : Parameter(key, defaultValue, unit, meaning)
{
    /// <summary>The lowest value.</summary>
    public double Min => min;

    /// <summary>The highest value.</summary>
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

/// <summary>A whole number between two bounds, both allowed.</summary>
public sealed class IntegerParameter(string key, int defaultValue, int min, int max, string unit, string meaning)
    : Parameter(key, defaultValue, unit, meaning)
{
    /// <summary>The lowest value.</summary>
    public int Min => min;

    /// <summary>The highest value.</summary>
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
