namespace Crisis.Sfc.Model;

/// <summary>
/// A choice among options with probabilities in proportion to a power of their worth, which must be positive.
/// </summary>
public readonly struct LogitChoice
{
    private readonly double[] cumulative;

    /// <summary>Works out the probabilities, so that each draw is cheap.</summary>
    /// <param name="worth">Of each option, above zero. There must be at least one.</param>
    /// <param name="intensity">
    /// The power. At 0 all options are equally likely; the higher, the surer the best is chosen.
    /// </param>
    /// <exception cref="InvalidOperationException">There is no option.</exception>
    public LogitChoice(double[] worth, double intensity)
    {
        // Relative to the best, so that no power overflows.
        double best = worth.Max();
        double sum = 0;
        cumulative = Array.ConvertAll(worth, option => sum += Math.Pow(option / best, intensity));
    }

    /// <summary>The number of the option chosen, from 0. It takes one random number.</summary>
    public int Draw(Random random)
    {
        int found = Array.BinarySearch(cumulative, (1 - random.NextDouble()) * cumulative[^1]);
        return found < 0 ? ~found : found;
    }
}
