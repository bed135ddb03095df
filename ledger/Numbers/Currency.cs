using System.Globalization;

namespace Crisis.Sfc;

/// <summary>A ledger's unit of account. It converts <see cref="Amount"/>s to and from numbers and text.</summary>
public sealed class Currency
{
    private readonly long minorPerUnit;

    /// <summary>
    /// Defines a currency with 0 to 18 decimals. Each further decimal divides the largest amount, 9.2e18, by ten.
    /// </summary>
    public Currency(string code, int decimals)
    {
        Code = Names.Checked(code);
        Decimals = decimals;
        minorPerUnit = FixedPoint.PowerOfTen(decimals);
    }

    /// <summary>The code, such as EUR.</summary>
    public string Code { get; }

    /// <summary>The number of decimals of the smallest unit.</summary>
    public int Decimals { get; }

    /// <summary>Rounds a result of floating-point behaviour, half to even.</summary>
    /// <exception cref="NotFiniteNumberException">The value is NaN.</exception>
    /// <exception cref="OverflowException">The value is infinite or out of range.</exception>
    public Amount Round(double value) => new(FixedPoint.Round(value * minorPerUnit));

    /// <summary>Converts without loss. A value with too many decimals is refused, not rounded.</summary>
    public Amount FromDecimal(decimal value) => new(FixedPoint.FromDecimal(value, Decimals));

    /// <summary>Converts without loss.</summary>
    public decimal ToDecimal(Amount amount) => FixedPoint.ToDecimal(amount.MinorUnits, Decimals);

    /// <summary>The nearest double, for behaviour to compute with.</summary>
    public double ToDouble(Amount amount) => (double)amount.MinorUnits / minorPerUnit;

    /// <summary>Plain text with a point and every decimal, in any locale.</summary>
    public string Format(Amount amount) => ToDecimal(amount).ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// Reads what <see cref="Format"/> writes. A value with too many decimals is refused, not rounded.
    /// </summary>
    /// <exception cref="FormatException">
    /// The text is no plain decimal number, or is finer than the smallest unit.
    /// </exception>
    public Amount Parse(string text)
    {
        // Counted on the text, because decimal.Parse rounds silently after 28 digits.
        int point = text.IndexOf('.', StringComparison.Ordinal);
        if (point >= 0 && text.AsSpan(point + 1).TrimEnd('0').Length > Decimals)
        {
            throw new FormatException($"{text} has more than {Decimals} decimals.");
        }

        return FromDecimal(
            decimal.Parse(
                text,
                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture
            )
        );
    }
}
