using Crisis.Sfc.Model;

namespace Crisis.Sfc.Experiments;

/// <summary>What a search would take, known before it starts.</summary>
internal static class SearchSize
{
    /// <summary>
    /// Holds a search to an experiment's limit. A target may stop it early, so then only its first generation counts.
    /// </summary>
    public static void Require(
        List<Variation> genes,
        int population,
        int generations,
        int seeds,
        bool hasTarget,
        Action<string> note
    )
    {
        // No candidate is run twice, and ranges of whole numbers have only so many.
        double distinct = genes.Aggregate(1.0, (count, gene) => count * DistinctValues(gene));
        double inFirst = Math.Min(population, distinct) * seeds;
        double inAll = Math.Min((double)population * generations, distinct) * seeds;
        if (inAll <= Design.MaxRuns)
        {
            return;
        }

        string estimate =
            $"{population:N0} candidates on {seeds:N0} seed(s) for {generations:N0} generation(s) "
            + $"make up to {inAll:N0} runs";
        if (inFirst > Design.MaxRuns || !hasTarget)
        {
            throw new InputException(
                new Location("search"),
                $"{estimate}, and an experiment can have at most {Design.MaxRuns:N0}. "
                    + "Lower --population, --runs or --generations."
            );
        }

        note($"{estimate}, unless --target stops the search sooner.");
    }

    /// <summary>The least memory of the smallest candidate, and the likely memory of the largest.</summary>
    public static Footprint FootprintOf(Scenario basis, List<Variation> genes)
    {
        Footprint At(Func<(double Low, double High), double> end)
        {
            ParameterValues values = basis.Parameters.Copy();
            foreach (IntegerParameter size in basis.Model.Parameters.OfType<IntegerParameter>())
            {
                if (genes.Find(gene => gene.Key == size.Key)?.Range is { } range)
                {
                    values.Set(size, (int)end(range));
                }
            }

            return Footprint.Of(basis with { Parameters = values });
        }

        return new Footprint(At(range => range.Low).Least, At(range => range.High).Likely);
    }

    private static double DistinctValues(Variation gene) =>
        gene is { IsWhole: true, Range: { } range } ? range.High - range.Low + 1 : double.PositiveInfinity;
}
