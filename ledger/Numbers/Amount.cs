namespace Crisis.Sfc;

/// <summary>
/// An exact sum of money. Arithmetic that leaves 64 bits throws <see cref="OverflowException"/>; it never wraps.
/// </summary>
/// <param name="MinorUnits">The count of the currency's smallest unit, such as cents; of either sign.</param>
public readonly record struct Amount(long MinorUnits) : IComparable<Amount>
{
    /// <summary>Nothing.</summary>
    public static Amount Zero => default;

    /// <summary>Whether this is exactly zero.</summary>
    public bool IsZero => MinorUnits == 0;

    /// <summary>Whether this is above zero.</summary>
    public bool IsPositive => MinorUnits > 0;

    /// <summary>The sum.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public static Amount operator +(Amount left, Amount right) => new(left.MinorUnits + right.MinorUnits);

    /// <summary>The difference.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public static Amount operator -(Amount left, Amount right) => new(left.MinorUnits - right.MinorUnits);

    /// <summary>The negation.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public static Amount operator -(Amount value) => new(-value.MinorUnits);

    /// <summary>Whether the left is smaller.</summary>
    public static bool operator <(Amount left, Amount right) => left.MinorUnits < right.MinorUnits;

    /// <summary>Whether the left is larger.</summary>
    public static bool operator >(Amount left, Amount right) => left.MinorUnits > right.MinorUnits;

    /// <summary>Whether the left is no larger.</summary>
    public static bool operator <=(Amount left, Amount right) => left.MinorUnits <= right.MinorUnits;

    /// <summary>Whether the left is no smaller.</summary>
    public static bool operator >=(Amount left, Amount right) => left.MinorUnits >= right.MinorUnits;

    /// <summary>The smaller of two.</summary>
    public static Amount Min(Amount left, Amount right) => left < right ? left : right;

    /// <summary>The larger of two.</summary>
    public static Amount Max(Amount left, Amount right) => left > right ? left : right;

    /// <summary>The exact product with a rate or share, rounded once, half to even.</summary>
    /// <param name="factor">Any finite number: 0.05 for 5%.</param>
    /// <exception cref="NotFiniteNumberException">The factor is NaN.</exception>
    /// <exception cref="OverflowException">The factor is infinite, or the product does not fit in 64 bits.</exception>
    public Amount Times(double factor) => new(FixedPoint.Multiply(MinorUnits, factor));

    /// <inheritdoc/>
    public int CompareTo(Amount other) => MinorUnits.CompareTo(other.MinorUnits);

    /// <summary>The count of minor units; only the <see cref="Currency"/> knows the decimals.</summary>
    public override string ToString() => FormattableString.Invariant($"{MinorUnits} minor units");
}
