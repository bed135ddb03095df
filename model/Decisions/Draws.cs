using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Model;

internal static class Draws
{
    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] all = [.. items];
        random.Shuffle(all);
        return all;
    }

    /// <summary>The trials that succeed, from 0 and in order. It draws the gaps between them, so it costs little when they are few.</summary>
    public static IEnumerable<int> EachWithChance(this Random random, int trials, double chance)
    {
        double failure = double.LogP1(-Math.Min(chance, 1));
        double trial = -1;
        while (failure < 0 && (trial += 1 + Math.Floor(Math.Log(1 - random.NextDouble()) / failure)) < trials)
        {
            yield return (int)trial;
        }
    }

    /// <summary>A binomial draw by inversion, outwards from the mode. Math.NET's takes a random number for every trial.</summary>
    public static int Successes(this Random random, int trials, double chance)
    {
        if (chance is <= 0 or >= 1)
        {
            return chance >= 1 ? trials : 0;
        }

        (int mode, double odds) = (Math.Min((int)((trials + 1) * chance), trials), chance / (1 - chance));
        double above = Binomial.PMF(chance, trials, mode), below = above, left = random.NextDouble() - above;
        for (int step = 1; left > 0 && above + below > 0; step++)
        {
            if ((left -= above *= odds * Math.Max(trials - mode - step + 1, 0) / (mode + step)) <= 0)
            {
                return mode + step;
            }

            if ((left -= below *= Math.Max(mode - step + 1, 0) / (odds * (trials - mode + step))) <= 0)
            {
                return mode - step;
            }
        }

        return mode;
    }
}

/// <summary>A choice among options with probabilities in proportion to a power of their worth, which must be positive.</summary>
internal readonly struct LogitChoice
{
    private readonly double[] cumulative;

    public LogitChoice(double[] worth, double intensity)
    {
        // Relative to the best, so that no power overflows.
        (double best, double sum) = (worth.Max(), 0);
        cumulative = Array.ConvertAll(worth, option => sum += Math.Pow(option / best, intensity));
    }

    public int Draw(Random random)
    {
        int found = Array.BinarySearch(cumulative, (1 - random.NextDouble()) * cumulative[^1]);
        return found < 0 ? ~found : found;
    }
}
