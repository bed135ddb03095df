using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Turns what agents see into a network's inputs (section "Discussion"), each at a size of about one.
/// </summary>
/// <remarks>
/// An option is described by a struct of floats, or of such structs, and its fields in order are the inputs. Saved
/// networks rely on that order: to add, remove or move a field needs a new format of <see cref="NetworkFile"/>.
/// </remarks>
internal static class Feature
{
    private const double Bound = 4;

    // A rate of 10% becomes 1.
    private const double RateScale = 10;

    public static float Bounded(double value) => (float)Math.Clamp(value, -Bound, Bound);

    public static float Rate(double rate) => Bounded(RateScale * rate);

    /// <summary>Within ±1. Where there is nothing to divide by, it is 1.</summary>
    public static float Ratio(Amount part, Amount whole) =>
        whole.IsPositive ? (float)Math.Clamp((double)part.MinorUnits / whole.MinorUnits, -1, 1) : 1;

    public static float Flag(bool isSet) => isSet ? 1 : 0;

    /// <summary>How many inputs describe one option.</summary>
    public static int CountIn<TOption>()
        where TOption : unmanaged => Unsafe.SizeOf<TOption>() / sizeof(float);

    /// <summary>The inputs of some options, end to end.</summary>
    public static float[] Flatten<TOption>(ReadOnlySpan<TOption> options)
        where TOption : unmanaged => MemoryMarshal.Cast<TOption, float>(options).ToArray();
}
