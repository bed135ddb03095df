using System.Numerics;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>The integer arithmetic behind amounts, quantities and prices. All rounding is half to even.</summary>
internal static class FixedPoint
{
    public const int MaxDecimals = 18;

    private const double TwoToThe63 = 9223372036854775808.0;

    // The layout of a double (IEEE 754): a sign, 11 bits of biased exponent, and a fraction with a leading 1 left out.
    private const int FractionBits = 52;
    private const int ExponentBits = 11;
    private const int ExponentBias = 1023;
    private const long LeadingOne = 1L << FractionBits;
    private const long ExponentMask = (1L << ExponentBits) - 1;

    /// <summary>A long times a mantissa has at most 116 bits, so a shift beyond this leaves less than a half.</summary>
    private const int LargestShift = 120;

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
            long shift = ExponentBias - 1 - (bits >> FractionBits);
            if (value < 0 || (ulong)shift > 62)
            {
                return MultiplyAny(value, factor);
            }

            // The product is counted in halves. An odd count rounds up, unless it is exact and that would give an odd
            // result.
            ulong mantissa = (ulong)((bits << ExponentBits) | long.MinValue);
            ulong high = Math.BigMul((ulong)value << 1, mantissa, out ulong low);
            ulong halves = high >> (int)shift;
            ulong dropped = low | (high - (halves << (int)shift));
            ulong isInexact = dropped != 0 ? 1UL : 0;
            ulong floor = halves >> 1;
            ulong roundsUp = halves & (isInexact | floor) & 1;
            return (long)(floor + roundsUp);
        }
    }

    /// <summary>
    /// <paramref name="a"/> × <paramref name="b"/> / <paramref name="divisor"/>, for a positive divisor.
    /// </summary>
    public static long MultiplyDivide(long a, long b, long divisor)
    {
        UInt128 product = Math.BigMul(Magnitude(a), Magnitude(b));
        (ulong quotient, ulong remainder) = DivRem(product, unchecked((ulong)divisor));

        // Up if the remainder is over half, or is half and the quotient is odd.
        bool roundsUp = unchecked((remainder << 1) + (quotient & 1) > (ulong)divisor);
        long magnitude = (long)quotient + (roundsUp ? 1 : 0);
        bool signsDiffer = (a ^ b) < 0;
        return signsDiffer ? -magnitude : magnitude;
    }

    public static decimal ToDecimal(Int128 minorUnits, int decimals)
    {
        var size = (UInt128)Int128.Abs(minorUnits);

        // A decimal has 96 bits of digits, so this one conversion is checked.
        uint high = (uint)(size >> 64);
        unchecked
        {
            int low = (int)(uint)size;
            int middle = (int)(uint)(size >> 32);
            return new decimal(low, middle, (int)high, isNegative: minorUnits < 0, (byte)decimals);
        }
    }

    /// <summary>A decimal's digits without its point, if they fit in 63 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryDigits(decimal value, out long digits)
    {
        Span<int> bits = [0, 0, 0, 0];
        decimal.GetBits(value, bits);
        int low = bits[0];
        int middle = bits[1];
        int high = bits[2];
        int sign = bits[3] < 0 ? -1 : 1;
        digits = unchecked((((long)middle << 32) | (uint)low) * sign);
        return high == 0 && middle >= 0;
    }

    public static long FromDecimal(decimal value, int decimals)
    {
        if (decimal.Round(value, decimals) != value)
        {
            string message = FormattableString.Invariant($"{value} has more than {decimals} decimals; round it first.");
            throw new ArgumentException(message, nameof(value));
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
        long mantissa = (bits & (LeadingOne - 1)) | LeadingOne;
        int exponent = (int)((bits >> FractionBits) & ExponentMask);
        int shift = ExponentBias + FractionBits - exponent;
        if (value == 0 || shift > LargestShift)
        {
            return 0;
        }

        if (shift <= 0)
        {
            return value * Round(factor);
        }

        Int128 product = Math.BigMul(value, bits < 0 ? -mantissa : mantissa);
        Int128 floor = product >> shift;

        // Just under a half is added to an even floor, and a whole half to an odd one, so that ties go to even.
        Int128 half = Int128.One << (shift - 1);
        Int128 lifted = unchecked(product + half - 1 + (floor & 1));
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

    private static ArithmeticException Refuse(double value)
    {
        if (double.IsNaN(value))
        {
            return new NotFiniteNumberException("NaN cannot enter the ledger.", value);
        }

        return new OverflowException(FormattableString.Invariant($"{value:G6} minor units do not fit in 64 bits."));
    }
}
