using MathNet.Numerics.Distributions;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// One generation from the last, as in the CRISIS manual (2.4): selectors pick the parents, each operator adds
/// offspring, and old members are dropped or random ones added to keep the size. A gene is a fraction of its range.
/// </summary>
internal sealed class Breeder(SearchOptions options, int genes, Random random)
{
    // The shares are of a generation.
    private const double SurvivingShare = 0.3;
    private const double OffspringSharePerOperator = 0.3;
    private const int TournamentSize = 3;

    // A mutation's step goes from a third of the range down to a three-thousandth, so that it both explores and
    // refines.
    private const double LargestStepsInRange = 3;
    private const double StepDecades = 3;

    public List<double[]> First() => FillAtRandom([]);

    /// <summary>
    /// <paramref name="ranked"/> has the best first, and a lower cost is better. The best always survives.
    /// </summary>
    public List<double[]> Next(IReadOnlyList<(double[] Genes, double Cost)> ranked)
    {
        List<double[]> parents = SelectParents(ranked);

        // Offspring are bred only as they are taken, so none is drawn for a generation that is full.
        IEnumerable<double[]> candidates = Offspring(parents).Concat(parents).Prepend(ranked[0].Genes);
        return FillAtRandom([.. candidates.DistinctBy(Bits).Take(options.Population)]);
    }

    private static string Bits(double[] member) => string.Join(' ', member.Select(BitConverter.DoubleToInt64Bits));

    /// <summary>
    /// The manual gives a member as many slots as its fitness, which must then be positive and maximised. Its lead over
    /// the worst serves any objective.
    /// </summary>
    private static double[] RouletteSlots(double[] costs)
    {
        double worst = costs.Where(double.IsFinite).DefaultIfEmpty().Max();
        return Array.ConvertAll(costs, cost => double.IsFinite(cost) ? worst - cost : 0);
    }

    private List<double[]> FillAtRandom(List<double[]> members)
    {
        while (members.Count < options.Population)
        {
            members.Add([.. Enumerable.Range(0, genes).Select(_ => random.NextDouble())]);
        }

        return members;
    }

    private List<double[]> SelectParents(IReadOnlyList<(double[] Genes, double Cost)> ranked)
    {
        int perSelector = Math.Max(options.Population / options.Selectors.Count, 1);
        double[] slots = RouletteSlots([.. ranked.Select(member => member.Cost)]);
        List<double[]> parents = [];
        foreach (Selector selector in options.Selectors)
        {
            for (int turn = 0; turn < perSelector; turn++)
            {
                parents.Add(ranked[SelectRank(selector, turn, slots)].Genes);
            }
        }

        return parents;
    }

    private int SelectRank(Selector selector, int turn, double[] slots)
    {
        int members = slots.Length;
        return selector switch
        {
            Selector.Best => turn % Math.Max((int)(members * SurvivingShare), 1),
            Selector.Roulette when slots.Sum() > 0 => Categorical.Sample(random, slots),
            Selector.Roulette => random.Next(members),
            _ => Enumerable.Range(0, TournamentSize).Min(_ => random.Next(members)),
        };
    }

    private IEnumerable<double[]> Offspring(List<double[]> parents)
    {
        int litter = Math.Max((int)(options.Population * OffspringSharePerOperator), 1);
        foreach (GeneticOperator kind in options.Operators)
        {
            for (int child = 0; child < litter; child++)
            {
                double[] mother = parents[random.Next(parents.Count)];
                double[] father = parents[random.Next(parents.Count)];
                yield return Breed(kind, mother, father);
            }
        }
    }

    private double[] Breed(GeneticOperator kind, double[] mother, double[] father)
    {
        int cut = random.Next(genes);
        return kind switch
        {
            GeneticOperator.Averaging => [.. mother.Zip(father, (hers, his) => (hers + his) / 2)],
            GeneticOperator.Crossover => [.. mother[..cut], .. father[cut..]],
            _ => Mutate(mother, sureGene: cut),
        };
    }

    /// <summary>Moves one gene for sure, and each other with a chance of one in the number of genes.</summary>
    private double[] Mutate(double[] parent, int sureGene)
    {
        double[] child = [.. parent];
        for (int gene = 0; gene < genes; gene++)
        {
            if (gene == sureGene || random.Next(genes) == 0)
            {
                double deviation = Math.Pow(10, -StepDecades * random.NextDouble()) / LargestStepsInRange;
                child[gene] = Math.Clamp(parent[gene] + Normal.Sample(random, 0, deviation), 0, 1);
            }
        }

        return child;
    }
}
