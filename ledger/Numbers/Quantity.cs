namespace Crisis.Sfc;

/// <summary>
/// An exact quantity of goods, shares or labour. Arithmetic that leaves 64 bits throws <see cref="OverflowException"/>;
/// it never wraps.
/// </summary>
/// <param name="MinorUnits">The count of the smallest unit of the asset's <see cref="Scale"/>; of either sign.</param>
public readonly record struct Quantity(long MinorUnits) : IComparable<Quantity>
{
    /// <summary>Nothing.</summary>
    public static Quantity Zero => default;

    /// <summary>Whether this is exactly zero.</summary>
    public bool IsZero => MinorUnits == 0;

    /// <summary>Whether this is above zero.</summary>
    public bool IsPositive => MinorUnits > 0;

    /// <summary>The sum.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public static Quantity operator +(Quantity left, Quantity right) => new(left.MinorUnits + right.MinorUnits);

    /// <summary>The difference.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public static Quantity operator -(Quantity left, Quantity right) => new(left.MinorUnits - right.MinorUnits);

    /// <summary>The negation.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public static Quantity operator -(Quantity value) => new(-value.MinorUnits);

    /// <summary>Whether the left is smaller.</summary>
    public static bool operator <(Quantity left, Quantity right) => left.MinorUnits < right.MinorUnits;

    /// <summary>Whether the left is larger.</summary>
    public static bool operator >(Quantity left, Quantity right) => left.MinorUnits > right.MinorUnits;

    /// <summary>Whether the left is no larger.</summary>
    public static bool operator <=(Quantity left, Quantity right) => left.MinorUnits <= right.MinorUnits;

    /// <summary>Whether the left is no smaller.</summary>
    public static bool operator >=(Quantity left, Quantity right) => left.MinorUnits >= right.MinorUnits;

    /// <summary>
    /// What an amount buys at <see cref="Price.Par"/>: a minor unit of the asset for a minor unit of money.
    /// </summary>
    public static Quantity AtPar(Amount amount) => new(amount.MinorUnits);

    /// <summary>The smaller of two.</summary>
    public static Quantity Min(Quantity left, Quantity right) => left < right ? left : right;

    /// <summary>The larger of two.</summary>
    public static Quantity Max(Quantity left, Quantity right) => left > right ? left : right;

    /// <summary>The exact product with a rate or share, rounded once, half to even.</summary>
    /// <param name="factor">Any finite number: 0.05 for 5%.</param>
    /// <exception cref="NotFiniteNumberException">The factor is NaN.</exception>
    /// <exception cref="OverflowException">The factor is infinite, or the product does not fit in 64 bits.</exception>
    public Quantity Times(double factor) => new(FixedPoint.Multiply(MinorUnits, factor));

    /// <inheritdoc/>
    public int CompareTo(Quantity other) => MinorUnits.CompareTo(other.MinorUnits);

    /// <summary>The count of minor units; only the <see cref="Scale"/> knows the decimals.</summary>
    public override string ToString() => FormattableString.Invariant($"{MinorUnits} minor units");
}
