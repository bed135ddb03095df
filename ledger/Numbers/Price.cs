using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>An exact ratio: so much money for so much of an asset.</summary>
public readonly record struct Price
{
    // Stored less one, so that default(Price) is the valid price of zero.
    private readonly long perLessOne;

    /// <summary>
    /// A price of <paramref name="amount"/>, zero or more, for each <paramref name="per"/>, above zero.
    /// </summary>
    public Price(Amount amount, Quantity per)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(per.MinorUnits, nameof(per));
        Amount = amount;
        perLessOne = per.MinorUnits - 1;
    }

    /// <summary>One minor unit of money for one minor unit of the asset.</summary>
    public static Price Par => new(new Amount(1), new Quantity(1));

    /// <summary>The money side of the ratio.</summary>
    public Amount Amount { get; }

    /// <summary>The quantity side of the ratio.</summary>
    public Quantity Per => new(perLessOne + 1);

    /// <summary>Quantity × price, rounded half to even: the one rounding rule for every value in the ledger.</summary>
    public Amount ValueOf(Quantity quantity) =>
        new(FixedPoint.MultiplyDivide(quantity.MinorUnits, Amount.MinorUnits, Per.MinorUnits));

    /// <summary>
    /// The most of <paramref name="wanted"/> whose unrounded cost is within <paramref name="budget"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quantity Affordable(Quantity wanted, Amount budget)
    {
        Int128 means = Math.BigMul(Math.Max(budget.MinorUnits, 0), Per.MinorUnits);
        return Math.BigMul(wanted.MinorUnits, Amount.MinorUnits) <= means
            ? wanted
            : new Quantity((long)(means / Amount.MinorUnits));
    }
}
