using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Experiments;

internal enum Selector
{
    Best,
    Roulette,
    Tournament,
}

internal enum GeneticOperator
{
    Averaging,
    Crossover,
    Mutation,
}

/// <summary>
/// One generation from the last, as in the CRISIS manual (2.4): selectors pick the parents, each operator adds
/// offspring, and old members are dropped or random ones added to keep the size. A gene is a fraction of its range.
/// </summary>
internal sealed class Breeder(
    int size,
    int genes,
    IReadOnlyList<Selector> selectors,
    IReadOnlyList<GeneticOperator> operators,
    Random random
)
{
    private const double Survivors = 0.3;
    private const int TournamentSize = 3;
    private const double OffspringPerOperator = 0.3;

    public List<double[]> First() => Fill([]);

    /// <summary>
    /// <paramref name="ranked"/> has the best first, and a lower cost is better. The best always survives.
    /// </summary>
    public List<double[]> Next(IReadOnlyList<(double[] Genes, double Cost)> ranked)
    {
        int each = Math.Max(size / selectors.Count, 1);
        List<double[]> parents = [.. selectors.SelectMany(selector => Select(selector, ranked, each))];
        double[] Parent() => parents[random.Next(parents.Count)];
        int litter = Math.Max((int)(size * OffspringPerOperator), 1);
        IEnumerable<double[]> offspring = operators.SelectMany(kind =>
            Enumerable.Range(0, litter).Select(_ => Breed(kind, Parent(), Parent()))
        );
        return Fill([
            .. offspring
                .Concat(parents)
                .Prepend(ranked[0].Genes)
                .DistinctBy(member => string.Join(' ', member.Select(BitConverter.DoubleToInt64Bits)))
                .Take(size),
        ]);
    }

    private List<double[]> Fill(List<double[]> members) =>
        [
            .. members,
            .. Enumerable
                .Range(0, size - members.Count)
                .Select(_ => Enumerable.Range(0, genes).Select(_ => random.NextDouble()).ToArray()),
        ];

    private IEnumerable<double[]> Select(
        Selector selector,
        IReadOnlyList<(double[] Genes, double Cost)> ranked,
        int count
    )
    {
        // The manual gives a member as many slots as its fitness, which must then be positive and maximised. Its lead
        // over the worst serves any objective.
        double worst = ranked.Select(member => member.Cost).Where(double.IsFinite).DefaultIfEmpty().Max();
        double[] slots = [.. ranked.Select(member => double.IsFinite(member.Cost) ? worst - member.Cost : 0)];
        return Enumerable
            .Range(0, count)
            .Select(i =>
                ranked[
                    selector switch
                    {
                        Selector.Best => i % Math.Max((int)(ranked.Count * Survivors), 1),
                        Selector.Roulette when slots.Sum() > 0 => Categorical.Sample(random, slots),
                        Selector.Roulette => random.Next(ranked.Count),
                        _ => Enumerable.Range(0, TournamentSize).Min(_ => random.Next(ranked.Count)),
                    }
                ].Genes
            );
    }

    private double[] Breed(GeneticOperator kind, double[] mother, double[] father)
    {
        int cut = random.Next(genes);
        return kind switch
        {
            GeneticOperator.Averaging => [.. mother.Zip(father, (a, b) => (a + b) / 2)],
            GeneticOperator.Crossover => [.. mother[..cut], .. father[cut..]],

            // Steps from a third of the range down to a three-thousandth, so that it both explores and refines.
            _ =>
            [
                .. mother.Select(
                    (gene, i) =>
                        i == cut || random.Next(genes) == 0
                            ? Math.Clamp(
                                gene + Normal.Sample(random, 0, Math.Pow(10, -3 * random.NextDouble()) / 3),
                                0,
                                1
                            )
                            : gene
                ),
            ],
        };
    }
}
