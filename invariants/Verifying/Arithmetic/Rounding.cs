using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>The ledger's rounding rules, written a second time so that a fault in the first cannot hide.</summary>
internal static class Rounding
{
    /// <summary>The bits of a double's mantissa after its leading one.</summary>
    private const int MantissaBits = 52;

    /// <summary>
    /// The greatest power of two that is divided by. A 64-bit amount times a mantissa is below 2^116, so beyond this it
    /// rounds to zero.
    /// </summary>
    private const int MaxShift = 125;

    /// <summary>For counts and ticks.</summary>
    public static Scale Whole { get; } = new(0);

    /// <summary>Quantity times price, half to even.</summary>
    public static Int128 ValueAt(Price price, long units) =>
        Divide(Math.BigMul(units, price.Amount.MinorUnits), price.Per.MinorUnits);

    /// <summary>The exact product with a rate of zero or more, half to even.</summary>
    public static Int128 Times(Int128 amount, double rate)
    {
        if (amount == 0 || rate == 0)
        {
            return 0;
        }

        // The rate is mantissa / 2^shift.
        int shift = MantissaBits - Math.ILogB(rate);
        long mantissa = (long)Math.ScaleB(rate, shift);
        Int128 product = amount * mantissa;
        if (shift <= 0)
        {
            // So large a rate is a whole number.
            return amount * (Int128)rate;
        }

        return shift > MaxShift ? 0 : Divide(product, Int128.One << shift);
    }

    /// <summary>
    /// Settles nearly every product in doubles. Their difference is rounded once, so one below half a minor unit is
    /// truly below.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlainlyProduct(long amount, double rate, long result) =>
        (amount | result) >>> MantissaBits == 0
        && Math.Abs(Math.FusedMultiplyAdd(amount, rate, unchecked(-result))) < 0.5;

    /// <summary>The same as <see cref="Times"/>, and quicker where that is plain.</summary>
    public static Int128 QuickTimes(Int128 amount, double rate)
    {
        long narrow = unchecked((long)amount);
        long nearest = unchecked((long)Math.Round(narrow * rate));
        return narrow == amount && IsPlainlyProduct(narrow, rate, nearest) ? nearest : Times(amount, rate);
    }

    /// <summary>Half to even, for a positive divisor.</summary>
    private static Int128 Divide(Int128 dividend, Int128 divisor)
    {
        (Int128 whole, Int128 rest) = Int128.DivRem(dividend, divisor);
        Int128 beyondHalf = (2 * Int128.Abs(rest)) - divisor;
        bool roundsAwayFromZero = beyondHalf > 0 || (beyondHalf == 0 && Int128.IsOddInteger(whole));
        return roundsAwayFromZero ? whole + Int128.Sign(rest) : whole;
    }
}
