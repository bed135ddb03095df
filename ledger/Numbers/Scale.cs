namespace Crisis.Sfc;

/// <summary>How finely an asset, or labour, divides. It converts <see cref="Quantity"/> to and from numbers.</summary>
/// <param name="decimals">The number of decimals of the smallest unit, from 0 to 18.</param>
/// <exception cref="ArgumentOutOfRangeException">The decimals are outside their range.</exception>
public sealed class Scale(int decimals)
{
    /// <summary>The number of decimals of the smallest unit, from 0 to 18.</summary>
    public int Decimals { get; } = decimals;

    /// <summary>One whole unit.</summary>
    public Quantity One { get; } = new(FixedPoint.PowerOfTen(decimals));

    /// <summary>Rounds a result of floating-point behaviour, in whole units, half to even.</summary>
    /// <exception cref="NotFiniteNumberException">The value is NaN.</exception>
    /// <exception cref="OverflowException">The value is infinite or out of range.</exception>
    public Quantity Round(double value) => new(FixedPoint.Round(value * One.MinorUnits));

    /// <summary>Converts to whole units, without loss.</summary>
    public decimal ToDecimal(Quantity quantity) => FixedPoint.ToDecimal(quantity.MinorUnits, Decimals);

    /// <summary>
    /// Converts to whole units, for behaviour to compute with. Above 2^53 minor units, the last digits are lost.
    /// </summary>
    public double ToDouble(Quantity quantity) => (double)quantity.MinorUnits / One.MinorUnits;
}
