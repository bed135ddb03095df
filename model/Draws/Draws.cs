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
    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>A copy of the items in random order.</summary>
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
    public static IEnumerable<int> EachWithChance(this Random random, int trials, double chance)
    {
        double failure = double.LogP1(-Math.Min(chance, 1));
        double trial = -1;
        while (failure < 0 && (trial += 1 + Math.Floor(Math.Log(1 - random.NextDouble()) / failure)) < trials)
        {
            yield return (int)trial;
        }
    }

    /// <summary>
    /// A binomial draw by inversion, outwards from the mode. Math.NET's takes a random number for every trial.
    /// </summary>
    public static int Successes(this Random random, int trials, double chance)
    {
        if (chance is <= 0 or >= 1)
        {
            return chance >= 1 ? trials : 0;
        }

        int mode = Math.Min((int)((trials + 1) * chance), trials);
        double odds = chance / (1 - chance);
        double above = Binomial.PMF(chance, trials, mode);
        double below = above;
        double left = random.NextDouble() - above;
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
}
