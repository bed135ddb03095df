using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Model;

/// <summary>
/// Random draws that economies often need. Take the stream from <see cref="EconomyContext.NewStream"/>, so that runs
/// repeat.
/// </summary>
public static class Draws
{
    /// <summary>One of the items, each as likely as any other.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is none.</exception>
    public static T Pick<T>(this Random random, IReadOnlyList<T> items) =>
        items.Count > 0
            ? items[random.Next(items.Count)]
            : throw new ArgumentOutOfRangeException(nameof(items), "There is no item to pick.");

    /// <summary>A copy of the items in random order, each order as likely as any other.</summary>
    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items)
    {
        T[] all = [.. items];
        random.Shuffle(all);
        return all;
    }

    /// <summary>
    /// The trials that succeed, from 0 and in order. It draws the gaps between them, so it costs little when they are
    /// few.
    /// </summary>
    /// <remarks>It draws as the sequence is read, so a second reading gives other trials.</remarks>
    /// <param name="random">The stream.</param>
    /// <param name="trials">How many independent trials there are; zero or more.</param>
    /// <param name="chance">The probability that one succeeds. Less than 0 counts as 0, and more than 1 as 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The number of trials is negative, or the chance is NaN.
    /// </exception>
    public static IEnumerable<int> EachWithChance(this Random random, int trials, double chance)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(trials);
        if (double.IsNaN(chance))
        {
            throw new ArgumentOutOfRangeException(nameof(chance), chance, "A chance must be a number.");
        }

        double logOfFailure = double.LogP1(-Math.Min(chance, 1));
        return logOfFailure < 0 ? SkipFailures(random, trials, logOfFailure) : [];
    }

    /// <summary>
    /// How many of some trials succeed: a binomial draw. It takes at most one random number, where Math.NET's takes one
    /// for every trial.
    /// </summary>
    /// <param name="random">The stream.</param>
    /// <param name="trials">How many independent trials there are; zero or more.</param>
    /// <param name="chance">The probability that one succeeds. Less than 0 counts as 0, and more than 1 as 1.</param>
    /// <returns>From 0 to the number of trials.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The number of trials is negative.</exception>
    /// <exception cref="OverflowException">
    /// The chance is NaN, or it is between 0 and 1 and there are <see cref="int.MaxValue"/> trials.
    /// </exception>
    public static int Successes(this Random random, int trials, double chance)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(trials);
        if (chance is <= 0 or >= 1)
        {
            return chance >= 1 ? trials : 0;
        }

        // By inversion: the probabilities of the counts are taken off one uniform draw, outwards from the likeliest.
        int mode = Math.Min((int)((trials + 1) * chance), trials);
        double odds = chance / (1 - chance);
        double chanceAbove = Binomial.PMF(chance, trials, mode);
        double chanceBelow = chanceAbove;
        double left = random.NextDouble() - chanceAbove;
        for (int step = 1; left > 0 && chanceAbove + chanceBelow > 0; step++)
        {
            int above = mode + step;
            chanceAbove *= odds * Math.Max(trials - above + 1, 0) / above;
            left -= chanceAbove;
            if (left <= 0)
            {
                return above;
            }

            int below = mode - step;
            chanceBelow *= Math.Max(below + 1, 0) / (odds * (trials - below));
            left -= chanceBelow;
            if (left <= 0)
            {
                return below;
            }
        }

        return mode;
    }

    /// <summary>
    /// The items in the order of a lot drawn for each. <see cref="Shuffled"/> is as fair but draws other numbers, so
    /// one cannot take the other's place without changing runs.
    /// </summary>
    internal static T[] OrderedByLot<T>(this Random random, IEnumerable<T> items)
    {
        List<(T Item, double Lot)> tickets = [];
        foreach (T item in items)
        {
            tickets.Add((item, random.NextDouble()));
        }

        return [.. tickets.OrderBy(ticket => ticket.Lot).Select(ticket => ticket.Item)];
    }

    /// <summary>The number of failures before each success is geometric, and is drawn by inversion.</summary>
    private static IEnumerable<int> SkipFailures(Random random, int trials, double logOfFailure)
    {
        // A double, since a gap can be wider than any integer.
        double trial = -1;
        while (true)
        {
            double failures = Math.Floor(Math.Log(1 - random.NextDouble()) / logOfFailure);
            trial += 1 + failures;
            if (trial >= trials)
            {
                yield break;
            }

            yield return (int)trial;
        }
    }
}
