namespace Crisis.Sfc.Experiments;

/// <summary>Why a search ended.</summary>
public enum SearchStop
{
    /// <summary>It went through all its generations.</summary>
    Generations,

    /// <summary>The objective reached the target.</summary>
    Target,

    /// <summary>A run broke a rule.</summary>
    Violation,

    /// <summary>It was cancelled.</summary>
    Interrupted,
}

/// <summary>What a search came to.</summary>
public sealed record SearchResult
{
    internal SearchResult() { }

    /// <summary>Why it ended.</summary>
    public SearchStop Stop { get; internal init; }

    /// <summary>
    /// Whether every finished run kept every rule; null if none has finished, or all went out of range before a rule
    /// had checked them.
    /// </summary>
    public bool? Consistent { get; internal init; }

    /// <summary>The generations that were judged in full.</summary>
    public int Generations { get; internal init; }

    /// <summary>The runs that finished. No candidate is run twice.</summary>
    public long Runs { get; internal init; }

    /// <summary>
    /// The scenario with the best values; null if no candidate completed its runs with a value for the objective.
    /// </summary>
    public Scenario? Best { get; internal init; }

    /// <summary>Its value of each varied key; empty if there is no <see cref="Best"/>.</summary>
    public IReadOnlyDictionary<string, double> Values { get; internal init; } = new Dictionary<string, double>();

    /// <summary>Its objective, averaged over the seeds.</summary>
    public double? Objective { get; internal init; }

    /// <summary>If a rule broke: the values, the seed and the violation.</summary>
    public string? Problem { get; internal init; }

    /// <summary>The best values as text, in the order of the ranges.</summary>
    internal IReadOnlyList<(string Key, string Value)> Settings { get; init; } = [];
}
