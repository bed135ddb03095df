using System.Globalization;
using System.Numerics;
using FsCheck;

namespace Crisis.Sfc.Tests;

public class NumberTests
{
    [Seeded]
    public void Amounts_round_trip_through_decimal_and_text(DoNotSize<long> minorUnits, byte decimals)
    {
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = new NumberFormatInfo { NumberDecimalSeparator = ",", NegativeSign = "−" },
        };
        var currency = new Currency("EUR", decimals % 19);
        foreach (
            Amount amount in new[] { minorUnits.Item, long.MaxValue, long.MinValue }.Select(value => new Amount(value))
        )
        {
            Assert.Equal(amount, currency.FromDecimal(currency.ToDecimal(amount)));
            Assert.Equal(amount, currency.Parse(currency.Format(amount)));
        }
    }

    [Seeded]
    public void A_price_rounds_as_exact_fractions_do(
        DoNotSize<long> quantity,
        DoNotSize<uint> amount,
        DoNotSize<uint> per
    )
    {
        var price = new Price(new Amount(amount.Item), new Quantity(per.Item + 1L));
        AssertRounded((BigInteger)quantity.Item * amount.Item, per.Item + 1L, () =>
            price.ValueOf(new Quantity(quantity.Item))
        );
    }

    [Seeded]
    public void Times_rounds_as_exact_fractions_do(DoNotSize<long> amount, DoNotSize<int> numerator, byte shift) =>
        AssertRounded((BigInteger)amount.Item * numerator.Item, BigInteger.One << (shift % 130), () =>
            new Amount(amount.Item).Times(Math.ScaleB(numerator.Item, -(shift % 130)))
        );

    [Seeded]
    public void Times_a_share_uses_its_whole_mantissa(DoNotSize<ulong> amount, DoNotSize<ulong> mantissa, byte shift)
    {
        long whole = (long)(amount.Item >> (1 + (shift % 63)));
        long digits = (long)(mantissa.Item >> 11);
        int places = 53 + (shift % 20);

        AssertRounded((BigInteger)whole * digits, BigInteger.One << places, () =>
            new Amount(whole).Times(Math.ScaleB(digits, -places))
        );
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, 2)]
    [InlineData(5, 2)]
    [InlineData(-3, -2)]
    [InlineData(-5, -2)]
    public void Halves_round_to_even(long whole, long half)
    {
        new Amount(whole).Times(0.5).ShouldBe(half);
        new Price(new Amount(1), new Quantity(2)).ValueOf(new Quantity(whole)).ShouldBe(half);
        new Currency("EUR", 0).Round(whole / 2.0).ShouldBe(half);
    }

    [Fact]
    public void What_cannot_be_held_exactly_is_refused()
    {
        var cents = new Currency("EUR", 2);
        Assert.Equal("-1234.50", cents.Format(new Amount(-123450)));
        Assert.Throws<NotFiniteNumberException>(() => cents.Round(double.NaN));
        Assert.Throws<NotFiniteNumberException>(() => Amount.Zero.Times(double.NaN));
        Assert.Throws<OverflowException>(() => cents.Round(double.PositiveInfinity));
        Assert.Throws<OverflowException>(() => cents.Round(1e17));
        Assert.Throws<OverflowException>(() => new Amount(long.MaxValue) + new Amount(1));
        Assert.Throws<ArgumentException>(() => cents.FromDecimal(0.001m));
        Assert.Throws<FormatException>(() => cents.Parse("1.000000000000000000000000000000001"));
    }

    private static void AssertRounded(BigInteger numerator, BigInteger denominator, Func<Amount> actual)
    {
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(BigInteger.Abs(numerator), denominator);
        BigInteger expected =
            numerator.Sign * (2 * rest > denominator || (2 * rest == denominator && !whole.IsEven) ? whole + 1 : whole);
        if (BigInteger.Abs(expected) > long.MaxValue)
        {
            Assert.Throws<OverflowException>(() => actual());
        }
        else
        {
            actual().ShouldBe((long)expected);
        }
    }
}
