using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// One case. Cases that fail for the same reason have the same <paramref name="Kind"/>; it is null if they do not
/// fail.
/// </summary>
internal sealed record FuzzTrial(string Outcome, string? Kind, string Message, RunResult? Result);

/// <summary>Counts what the cases found and reached. Threads can share it.</summary>
internal sealed class FuzzTally
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, int> outcomes = new[]
    {
        Outcome.Completed,
        Outcome.Collapsed,
        Outcome.OutOfRange,
        Outcome.Violation,
    }
        .Select(RunJson.Word)
        .Append(Fuzzer.Crash)
        .ToDictionary(name => name, _ => 0);

    private readonly SortedDictionary<string, int> transitions = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, int> procedures = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, bool> examined = new(StringComparer.Ordinal);
    private int cases;
    private int withBankResolution;

    /// <summary>For each kind of failure, the first case that had it and how many did.</summary>
    public Dictionary<string, (int First, int Count)> Failures { get; } = [];

    /// <summary>Returns how many cases are done.</summary>
    public int Add(int index, FuzzTrial trial)
    {
        lock (gate)
        {
            Count(outcomes, trial.Outcome, 1);
            if (trial.Kind is { } kind)
            {
                (int first, int count) = Failures.GetValueOrDefault(kind, (index, 0));
                Failures[kind] = (Math.Min(first, index), count + 1);
            }

            if (trial.Result is { } result)
            {
                Add(result);
            }

            cases++;
            return cases;
        }
    }

    public FuzzReport Report(IReadOnlyList<FuzzFailure> failures) =>
        new()
        {
            Cases = cases,
            Outcomes = outcomes,
            Transitions = transitions,
            Procedures = procedures,
            CasesWithBankResolution = withBankResolution,
            IdleRules = [.. examined.Where(rule => !rule.Value).Select(rule => rule.Key)],
            Failures = failures,
        };

    private static void Count(IDictionary<string, int> counts, string key, int more) =>
        counts[key] = (counts.TryGetValue(key, out int count) ? count : 0) + more;

    private void Add(RunResult result)
    {
        if (result.Resolutions.Any(totals => totals.Debtors.HasFlag(Roles.Bank)))
        {
            withBankResolution++;
        }

        foreach ((string name, int count) in result.Transitions)
        {
            Count(transitions, name, count);
        }

        foreach (ResolutionTotals totals in result.Resolutions)
        {
            Count(procedures, totals.Procedure, 1);
        }

        foreach ((Rule rule, RuleStatus status) in result.Rules)
        {
            examined[rule.Id] = examined.GetValueOrDefault(rule.Id) || status is RuleStatus.Held or RuleStatus.Broken;
        }
    }
}
