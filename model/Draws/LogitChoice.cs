namespace Crisis.Sfc.Model;

/// <summary>
/// A choice among options with probabilities in proportion to a power of their worth. That is a logit in the logarithm
/// of worth, as in equation 16 of Dawid and others (2016).
/// </summary>
public readonly struct LogitChoice
{
    // The running sum of the options' weights. It is null in the default value.
    private readonly double[]? cumulative;

    /// <summary>Works out the probabilities, so that each draw is cheap.</summary>
    /// <param name="worth">
    /// Of each option, in any one unit: finite, and zero or more. At least one must be above zero. The array is not
    /// kept.
    /// </param>
    /// <param name="intensity">
    /// The power; zero or more. At 0 all options are equally likely; the higher, the surer the best is chosen.
    /// </param>
    /// <exception cref="ArgumentException">
    /// No worth is above zero, one is negative or not finite, or the intensity is negative or NaN.
    /// </exception>
    public LogitChoice(double[] worth, double intensity)
    {
        if (intensity is < 0 or double.NaN)
        {
            throw new ArgumentOutOfRangeException(nameof(intensity), intensity, "The intensity must be zero or more.");
        }

        // Relative to the best, so that no power overflows.
        double best = BestOf(worth);
        double sum = 0;
        cumulative = new double[worth.Length];
        for (int option = 0; option < worth.Length; option++)
        {
            sum += Math.Pow(worth[option] / best, intensity);
            cumulative[option] = sum;
        }
    }

    /// <summary>The number of the option chosen, from 0. It takes one random number.</summary>
    /// <exception cref="InvalidOperationException">This is the default value, which has no options.</exception>
    public int Draw(Random random)
    {
        double[] sums = cumulative ?? throw new InvalidOperationException("The choice was given no options.");

        // Above zero, so that a first option with no weight is never chosen.
        double point = (1 - random.NextDouble()) * sums[^1];
        int found = Array.BinarySearch(sums, point);

        // The complement of a miss is the first sum above the point.
        return found < 0 ? ~found : found;
    }

    private static double BestOf(double[] worth)
    {
        double best = 0;
        foreach (double option in worth)
        {
            if (!double.IsFinite(option) || option < 0)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(worth),
                    option,
                    "A worth must be finite, and zero or more."
                );
            }

            best = Math.Max(best, option);
        }

        return best > 0
            ? best
            : throw new ArgumentException("Some option must be worth more than zero.", nameof(worth));
    }
}
