using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>The ledger's rounding rules, written a second time so that a fault in the first cannot hide.</summary>
internal static class Rounding
{
    private const int MantissaBits = 52;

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
        Int128 product = amount * (long)Math.ScaleB(rate, shift);
        if (shift <= 0)
        {
            return amount * (Int128)rate;
        }

        return shift > 125 ? 0 : Divide(product, Int128.One << shift);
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

    private static Int128 Divide(Int128 dividend, Int128 divisor)
    {
        (Int128 whole, Int128 rest) = Int128.DivRem(dividend, divisor);
        Int128 beyondHalf = (2 * Int128.Abs(rest)) - divisor;
        return beyondHalf > 0 || (beyondHalf == 0 && Int128.IsOddInteger(whole)) ? whole + Int128.Sign(rest) : whole;
    }
}

/// <summary>The floor and the ceiling of an exact share. A split into whole minor units may give either.</summary>
internal readonly record struct FairShare(Int128 Least, Int128 Most)
{
    public static FairShare Of(Int128 total, Int128 weight, Int128 allWeights)
    {
        if (allWeights == 0)
        {
            return default;
        }

        (Int128 floor, Int128 rest) = Int128.DivRem(total * weight, allWeights);
        return new FairShare(floor, rest == 0 ? floor : floor + 1);
    }

    public static FairShare operator +(FairShare left, FairShare right) =>
        new(left.Least + right.Least, left.Most + right.Most);

    /// <summary>The figure itself if it is fair, and otherwise the fair one that is nearest.</summary>
    public Int128 Nearest(Int128 figure) => Int128.Clamp(figure, Least, Most);
}
