using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>An exact ratio: so much money for so much of an asset. The default value is a price of zero.</summary>
/// <remarks>The ratio is not reduced, so 2 for 2 does not equal <see cref="Par"/>.</remarks>
public readonly record struct Price
{
    // Stored less one, so that default(Price) is the valid price of zero.
    private readonly long perLessOne;

    /// <summary>Defines a price. For one whole unit of an asset, pass its <see cref="Scale.One"/>.</summary>
    /// <param name="amount">The money; zero or more.</param>
    /// <param name="per">The quantity that it buys; above zero.</param>
    /// <exception cref="ArgumentOutOfRangeException">Either is outside its range.</exception>
    public Price(Amount amount, Quantity per)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(per.MinorUnits, nameof(per));
        Amount = amount;
        perLessOne = per.MinorUnits - 1;
    }

    /// <summary>One minor unit of money for one minor unit of the asset.</summary>
    public static Price Par => new(new Amount(1), new Quantity(1));

    /// <summary>The money side of the ratio; zero or more.</summary>
    public Amount Amount { get; }

    /// <summary>The quantity side of the ratio; above zero.</summary>
    public Quantity Per => new(perLessOne + 1);

    /// <summary>Quantity × price, rounded half to even: the one rounding rule for every value in the ledger.</summary>
    /// <param name="quantity">Of either sign, which the value takes.</param>
    /// <exception cref="OverflowException">The value does not fit in 64 bits.</exception>
    public Amount ValueOf(Quantity quantity) =>
        new(FixedPoint.MultiplyDivide(quantity.MinorUnits, Amount.MinorUnits, Per.MinorUnits));

    /// <summary>
    /// The most of <paramref name="wanted"/> whose unrounded cost is within <paramref name="budget"/>.
    /// </summary>
    /// <param name="wanted">Zero or more.</param>
    /// <param name="budget">A negative one counts as zero.</param>
    /// <returns>From zero to <paramref name="wanted"/>; all of it at a price of zero.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quantity Affordable(Quantity wanted, Amount budget)
    {
        // Both are multiplied by the quantity side, so that they compare with no division.
        Int128 means = Math.BigMul(Math.Max(budget.MinorUnits, 0), Per.MinorUnits);
        Int128 cost = Math.BigMul(wanted.MinorUnits, Amount.MinorUnits);
        return cost <= means ? wanted : new Quantity((long)(means / Amount.MinorUnits));
    }
}
