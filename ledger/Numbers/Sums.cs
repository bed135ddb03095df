namespace Crisis.Sfc;

/// <summary>Checked sums of amounts and quantities.</summary>
public static class Sums
{
    /// <summary>The total of an amount over the items; zero if there are none.</summary>
    /// <exception cref="OverflowException">A running total does not fit in 64 bits.</exception>
    public static Amount Sum<T>(this IEnumerable<T> items, Func<T, Amount> amount) =>
        new(items.Sum(item => amount(item).MinorUnits));

    /// <summary>The total of a quantity over the items; zero if there are none.</summary>
    /// <exception cref="OverflowException">A running total does not fit in 64 bits.</exception>
    public static Quantity Sum<T>(this IEnumerable<T> items, Func<T, Quantity> quantity) =>
        new(items.Sum(item => quantity(item).MinorUnits));
}
