using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>How to fuzz.</summary>
public sealed record FuzzOptions
{
    /// <summary>How many scenarios to draw, from 0 and by default 200; they are dealt to the models in turn.</summary>
    public int Cases { get; init; } = 200;

    /// <summary>The same seed draws the same scenarios.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// Rules of your own, checked with the standard ones. They are called from several threads at once.
    /// </summary>
    public IReadOnlyList<Rule> ExtraRules { get; init; } = [];

    /// <summary>A fault to plant in every case, to see the fuzzer find it.</summary>
    public Plant? Plant { get; init; }

    /// <summary>Called with the number of cases done so far.</summary>
    public Action<long>? OnProgress { get; init; }

    /// <summary>Stops drawing new cases.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>One way in which random scenarios failed.</summary>
/// <param name="Rule">The rule broken, or <c>crash</c> for an unexpected exception.</param>
/// <param name="Cases">How many cases failed this way.</param>
/// <param name="Scenario">The first of them, shrunk.</param>
/// <param name="Message">The violation or exception that the shrunk scenario gives.</param>
public sealed record FuzzFailure(string Rule, int Cases, Scenario Scenario, string Message);

/// <summary>What a batch of random scenarios found, and how much of the model it reached.</summary>
public sealed record FuzzReport
{
    internal FuzzReport() { }

    /// <summary>How many were run.</summary>
    public int Cases { get; internal init; }

    /// <summary>
    /// How many ended each way: a run's outcomes, <c>crash</c>, and <c>not-planted</c> where a fault had nothing to act
    /// on.
    /// </summary>
    public IReadOnlyDictionary<string, int> Outcomes { get; internal init; } = new Dictionary<string, int>();

    /// <summary>How often each lifecycle step happened, those never reached included.</summary>
    public IReadOnlyDictionary<string, int> Transitions { get; internal init; } = new Dictionary<string, int>();

    /// <summary>How many cases used each resolution procedure.</summary>
    public IReadOnlyDictionary<string, int> Procedures { get; internal init; } = new Dictionary<string, int>();

    /// <summary>How many cases resolved a bank.</summary>
    public int CasesWithBankResolution { get; internal init; }

    /// <summary>The rules that examined nothing in any case.</summary>
    public IReadOnlyList<string> IdleRules { get; internal init; } = [];

    /// <summary>The distinct failures.</summary>
    public IReadOnlyList<FuzzFailure> Failures { get; internal init; } = [];

    /// <summary>
    /// For a test: throws <see cref="InvalidOperationException"/> with each failure and the scenario that repeats it.
    /// </summary>
    /// <exception cref="InvalidOperationException">A case broke a rule or crashed.</exception>
    public void ThrowIfFailed()
    {
        if (Failures.Count > 0)
        {
            throw new InvalidOperationException(string.Join("\n\n", Failures.Select(Describe)));
        }
    }

    private string Describe(FuzzFailure failure)
    {
        string scenario = ScenarioWriter.Write(failure.Scenario, everyParameter: false);
        return $"{failure.Cases} of {Cases} cases failed like this.\n{failure.Message}\n\n{scenario}";
    }
}
