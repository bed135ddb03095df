using Crisis.Sfc.Model;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// The cases of a sweep: each point of a Latin hypercube in the ranges, crossed with all listed values.
/// </summary>
internal sealed class SweepGrid
{
    private readonly List<Variation> variations;
    private readonly int points;

    /// <exception cref="InputException">There is a range and no number of samples, or the reverse.</exception>
    public SweepGrid(List<Variation> variations, int? samples)
    {
        var option = new Location("--samples");
        Variation? firstRange = variations.Find(variation => variation.Range is not null);
        if (firstRange is not null && samples is null)
        {
            throw new InputException(option, $"say how many points to draw from the range of {firstRange.Key}.");
        }

        if (firstRange is null && samples is not null)
        {
            throw new InputException(option, "it needs a range to draw from: --vary KEY=LOW..HIGH.");
        }

        Require.Within(option.File, samples, 1, Design.MaxRuns);
        this.variations = variations;
        points = samples ?? 1;
    }

    /// <summary>The number of cases, as a double since it may be far too large to list them.</summary>
    public double Size =>
        variations
            .Where(variation => variation.Range is null)
            .Aggregate((double)points, (size, listed) => size * listed.Values.Count);

    /// <summary>Each case's values, in the order of the variations. The last listed key changes fastest.</summary>
    public string[][] Cases(long seed)
    {
        Dictionary<Variation, string[]> drawn = variations
            .Where(variation => variation.Range is not null)
            .ToDictionary(range => range, range => Draw(range, seed));

        List<string[]> cases = [];
        for (int point = 0; point < points; point++)
        {
            List<string[]> rows =
            [
                [],
            ];
            foreach (Variation variation in variations)
            {
                IReadOnlyList<string> values = variation.Range is null ? variation.Values : [drawn[variation][point]];
                rows = Cross(rows, values);
            }

            cases.AddRange(rows);
        }

        return [.. cases];
    }

    private static List<string[]> Cross(List<string[]> rows, IReadOnlyList<string> values) =>
        [.. from row in rows from value in values select row.Append(value).ToArray()];

    /// <summary>
    /// One value in each of as many equal strata as there are points, in an order of its own for each key.
    /// </summary>
    private string[] Draw(Variation range, long seed)
    {
        Random random = RandomStreams.Create(seed, $"latin-hypercube/{range.Key}");
        int[] strata = [.. Enumerable.Range(0, points).OrderBy(_ => random.NextDouble())];
        return Array.ConvertAll(strata, stratum => range.At((stratum + random.NextDouble()) / points));
    }
}
