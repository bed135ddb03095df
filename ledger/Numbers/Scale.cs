namespace Crisis.Sfc;

/// <summary>How finely an asset, or labour, divides. It converts <see cref="Quantity"/> to and from numbers.</summary>
/// <param name="decimals">0 to 18.</param>
public sealed class Scale(int decimals)
{
    /// <summary>The number of decimals of the smallest unit.</summary>
    public int Decimals { get; } = decimals;

    /// <summary>One whole unit.</summary>
    public Quantity One { get; } = new(FixedPoint.PowerOfTen(decimals));

    /// <summary>Rounds a result of floating-point behaviour, half to even. NaN and infinity are refused.</summary>
    public Quantity Round(double value) => new(FixedPoint.Round(value * One.MinorUnits));

    /// <summary>Converts without loss.</summary>
    public decimal ToDecimal(Quantity quantity) => FixedPoint.ToDecimal(quantity.MinorUnits, Decimals);

    /// <summary>The nearest double, for behaviour to compute with.</summary>
    public double ToDouble(Quantity quantity) => (double)quantity.MinorUnits / One.MinorUnits;
}
