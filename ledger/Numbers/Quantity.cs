namespace Crisis.Sfc;

/// <summary>
/// An exact quantity of goods, shares or labour. Arithmetic that leaves 64 bits throws <see cref="OverflowException"/>;
/// it never wraps.
/// </summary>
/// <param name="MinorUnits">The count of the asset's smallest unit.</param>
public readonly record struct Quantity(long MinorUnits) : IComparable<Quantity>
{
    /// <summary>Nothing.</summary>
    public static Quantity Zero => default;

    /// <summary>Whether this is exactly zero.</summary>
    public bool IsZero => MinorUnits == 0;

    /// <summary>Whether this is above zero.</summary>
    public bool IsPositive => MinorUnits > 0;

    /// <summary>The sum.</summary>
    public static Quantity operator +(Quantity left, Quantity right) => new(left.MinorUnits + right.MinorUnits);

    /// <summary>The difference.</summary>
    public static Quantity operator -(Quantity left, Quantity right) => new(left.MinorUnits - right.MinorUnits);

    /// <summary>The negation.</summary>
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

    /// <summary>
    /// The exact product with a rate or share, rounded once, half to even. NaN and infinity are refused.
    /// </summary>
    public Quantity Times(double factor) => new(FixedPoint.Multiply(MinorUnits, factor));

    /// <inheritdoc/>
    public int CompareTo(Quantity other) => MinorUnits.CompareTo(other.MinorUnits);

    /// <summary>The count of minor units; only the <see cref="Scale"/> knows the decimals.</summary>
    public override string ToString() => FormattableString.Invariant($"{MinorUnits} minor units");
}
