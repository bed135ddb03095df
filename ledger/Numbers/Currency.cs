using System.Globalization;

namespace Crisis.Sfc;

/// <summary>A ledger's unit of account. It converts <see cref="Amount"/>s to and from numbers and text.</summary>
public sealed class Currency
{
    private readonly long minorPerUnit;

    /// <summary>Defines a currency.</summary>
    /// <param name="code">Its name in files and reports, such as EUR.</param>
    /// <param name="decimals">From 0 to 18. Each further decimal divides the largest amount, 9.2e18, by ten.</param>
    /// <exception cref="ArgumentOutOfRangeException">The decimals are outside their range.</exception>
    /// <exception cref="ArgumentException">
    /// The code is blank, has an outer space or holds a control character.
    /// </exception>
    public Currency(string code, int decimals)
    {
        Code = Names.Checked(code);
        Decimals = decimals;
        minorPerUnit = FixedPoint.PowerOfTen(decimals);
    }

    /// <summary>The code, such as EUR.</summary>
    public string Code { get; }

    /// <summary>The number of decimals of the smallest unit, from 0 to 18.</summary>
    public int Decimals { get; }

    /// <summary>Rounds a result of floating-point behaviour, in whole units of the currency, half to even.</summary>
    /// <exception cref="NotFiniteNumberException">The value is NaN.</exception>
    /// <exception cref="OverflowException">The value is infinite or out of range.</exception>
    public Amount Round(double value) => new(FixedPoint.Round(value * minorPerUnit));

    /// <summary>Converts from whole units of the currency, without loss.</summary>
    /// <exception cref="ArgumentException">
    /// The value has more decimals than the currency. It is not rounded.
    /// </exception>
    /// <exception cref="OverflowException">It does not fit in 64 bits of minor units.</exception>
    public Amount FromDecimal(decimal value) => new(FixedPoint.FromDecimal(value, Decimals));

    /// <summary>Converts to whole units of the currency, without loss.</summary>
    public decimal ToDecimal(Amount amount) => FixedPoint.ToDecimal(amount.MinorUnits, Decimals);

    /// <summary>
    /// Converts to whole units of the currency, for behaviour to compute with. Above 2^53 minor units, the last digits
    /// are lost.
    /// </summary>
    public double ToDouble(Amount amount) => (double)amount.MinorUnits / minorPerUnit;

    /// <summary>Plain text in whole units, with a point and every decimal in any locale: <c>-1234.50</c>.</summary>
    public string Format(Amount amount) => ToDecimal(amount).ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// Reads what <see cref="Format"/> writes. A value with too many decimals is refused, not rounded.
    /// </summary>
    /// <exception cref="FormatException">
    /// The text is no plain decimal number, or is finer than the smallest unit.
    /// </exception>
    /// <exception cref="OverflowException">It does not fit in 64 bits of minor units.</exception>
    public Amount Parse(string text)
    {
        // Counted on the text, because decimal.Parse rounds silently after 28 digits.
        int point = text.IndexOf('.', StringComparison.Ordinal);
        if (point >= 0 && text.AsSpan(point + 1).TrimEnd('0').Length > Decimals)
        {
            throw new FormatException($"{text} has more than {Decimals} decimals.");
        }

        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return FromDecimal(decimal.Parse(text, Plain, CultureInfo.InvariantCulture));
    }
}
