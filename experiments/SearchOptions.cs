namespace Crisis.Sfc.Experiments;

/// <summary>A way to pick the parents of the next generation (CRISIS manual, section 2.4).</summary>
public enum Selector
{
    /// <summary>The best 30% in turn.</summary>
    Best,

    /// <summary>At random, in proportion to a candidate's lead over the worst.</summary>
    Roulette,

    /// <summary>The best of three drawn at random.</summary>
    Tournament,
}

/// <summary>A way to make offspring (CRISIS manual, section 2.4).</summary>
public enum GeneticOperator
{
    /// <summary>The mean of two parents.</summary>
    Averaging,

    /// <summary>The first values of one parent and the rest of another.</summary>
    Crossover,

    /// <summary>One parent with some values moved at random.</summary>
    Mutation,
}

/// <summary>What a search looks for, and how.</summary>
/// <param name="Objective">
/// A formula over a run's series, such as <c>abs(mean(unemployment_rate) - 0.05)</c>. It is averaged over the seeds.
/// </param>
public sealed record SearchOptions(string Objective)
{
    internal const int LeastPopulation = 4;
    internal const int MostPopulation = 100_000;
    internal const int MostGenerations = 1_000_000;
    internal const int DefaultSize = 30;

    /// <summary>Whether a larger objective is better. By default a smaller one is.</summary>
    public bool Maximize { get; init; }

    /// <summary>Candidates in a generation, from 4 to 100,000; by default 30.</summary>
    public int Population { get; init; } = DefaultSize;

    /// <summary>The search stops after this many generations, from 1 to 1,000,000; by default 30.</summary>
    public int Generations { get; init; } = DefaultSize;

    /// <summary>The search stops sooner, once the objective is this good. It must be finite.</summary>
    public double? Target { get; init; }

    /// <summary>At least one; each picks an equal part of the parents. By default the best and tournaments.</summary>
    public IReadOnlyList<Selector> Selectors { get; init; } = [Selector.Best, Selector.Tournament];

    /// <summary>At least one; each makes offspring for 30% of a generation. By default all.</summary>
    public IReadOnlyList<GeneticOperator> Operators { get; init; } = Enum.GetValues<GeneticOperator>();

    /// <exception cref="InputException">An option is out of range.</exception>
    internal void Validate()
    {
        Require.Within("--population", Population, LeastPopulation, MostPopulation);
        Require.Within("--generations", Generations, 1, MostGenerations);
        Require.Some("--selectors", Selectors);
        Require.Some("--operators", Operators);
        if (Target is { } target && !double.IsFinite(target))
        {
            throw new InputException(new Location("--target"), "it must be a finite number.");
        }
    }
}
