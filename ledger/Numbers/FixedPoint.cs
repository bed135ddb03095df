using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>The integer arithmetic behind amounts, quantities and prices. All rounding is half to even.</summary>
internal static class FixedPoint
{
    public const int MaxDecimals = 18;

    private const double TwoToThe63 = 9223372036854775808.0;

    private static readonly long[] PowersOfTen =
    [
        .. Enumerable.Range(0, MaxDecimals + 1).Select(power => (long)BigInteger.Pow(10, power)),
    ];

    public static long PowerOfTen(int decimals)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decimals);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(decimals, MaxDecimals);
        return PowersOfTen[decimals];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Round(double value)
    {
        double rounded = Math.Round(value, MidpointRounding.ToEven);
        return Math.Abs(rounded) < TwoToThe63 ? double.ConvertToIntegerNative<long>(rounded) : throw Refuse(value);
    }

    /// <summary>The product is formed in 128 bits, so that values above 2^53 lose nothing on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Multiply(long value, double factor)
    {
        unchecked
        {
            // The usual factor is from 2^-63 to below 1. It is a 64-bit mantissa over 2^(64 + shift).
            long bits = BitConverter.DoubleToInt64Bits(factor);
            long shift = 1022 - (bits >> 52);
            if (value < 0 || (ulong)shift > 62)
            {
                return MultiplyAny(value, factor);
            }

            // The product is counted in halves. An odd count rounds up, unless it is exact and that would give an odd
            // result.
            ulong high = Math.BigMul((ulong)value << 1, (ulong)((bits << 11) | long.MinValue), out ulong low);
            ulong halves = high >> (int)shift;
            ulong isInexact = (low | (high - (halves << (int)shift))) != 0 ? 1UL : 0;
            return (long)((halves >> 1) + (halves & (isInexact | (halves >> 1)) & 1));
        }
    }

    /// <summary>
    /// <paramref name="a"/> × <paramref name="b"/> / <paramref name="divisor"/>, for a positive divisor.
    /// </summary>
    public static long MultiplyDivide(long a, long b, long divisor)
    {
        (ulong quotient, ulong remainder) = DivRem(Math.BigMul(Magnitude(a), Magnitude(b)), unchecked((ulong)divisor));

        // Up if the remainder is over half, or is half and the quotient is odd.
        long magnitude = (long)quotient + (unchecked((remainder << 1) + (quotient & 1) > (ulong)divisor) ? 1 : 0);
        return (a ^ b) < 0 ? -magnitude : magnitude;
    }

    public static decimal ToDecimal(Int128 minorUnits, int decimals)
    {
        var size = (UInt128)Int128.Abs(minorUnits);
        uint high = (uint)(size >> 64);
        return unchecked(
            new decimal((int)(uint)size, (int)(uint)(size >> 32), (int)high, minorUnits < 0, (byte)decimals)
        );
    }

    /// <summary>A decimal's digits without its point, if they fit in 63 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDigits(decimal value, out long digits)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        digits = unchecked((((long)bits[1] << 32) | (uint)bits[0]) * (bits[3] < 0 ? -1 : 1));
        return bits[2] == 0 && bits[1] >= 0;
    }

    public static long FromDecimal(decimal value, int decimals)
    {
        if (decimal.Round(value, decimals) != value)
        {
            throw new ArgumentException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{value} has more than {decimals} decimals; round it first."
                ),
                nameof(value)
            );
        }

        return decimal.ToInt64(value * PowerOfTen(decimals));
    }

    private static long MultiplyAny(long value, double factor)
    {
        if (!double.IsFinite(factor))
        {
            throw Refuse(factor);
        }

        // factor = ±mantissa / 2^shift
        long bits = BitConverter.DoubleToInt64Bits(factor);
        long mantissa = (bits & ((1L << 52) - 1)) | (1L << 52);
        int shift = 1075 - (int)((bits >> 52) & 0x7FF);
        if (value == 0 || shift > 120)
        {
            return 0;
        }

        if (shift <= 0)
        {
            return value * Round(factor);
        }

        Int128 product = Math.BigMul(value, bits < 0 ? -mantissa : mantissa);
        Int128 floor = product >> shift;
        Int128 lifted = unchecked(product + (Int128.One << (shift - 1)) - 1 + (floor & 1));
        return (long)(lifted >> shift);
    }

    /// <summary>Division whose quotient must fit in 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Quotient, ulong Remainder) DivRem(UInt128 dividend, ulong divisor)
    {
        ulong low = unchecked((ulong)dividend);
        ulong quotient = dividend == low ? low / divisor : (ulong)(dividend / divisor);
        return (quotient, unchecked(low - (quotient * divisor)));
    }

    private static ulong Magnitude(long value) => unchecked((ulong)(value < 0 ? -value : value));

    private static ArithmeticException Refuse(double value) =>
        double.IsNaN(value)
            ? new NotFiniteNumberException("NaN cannot enter the ledger.", value)
            : new OverflowException(
                string.Create(CultureInfo.InvariantCulture, $"{value:G6} minor units do not fit in 64 bits.")
            );
}
