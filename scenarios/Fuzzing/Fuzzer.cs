using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using FsCheck;
using FsCheck.Fluent;

namespace Crisis.Sfc.Scenarios;

/// <summary>Runs random scenarios under every rule, and shrinks those that fail.</summary>
public static class Fuzzer
{
    private const string Crash = "crash";
    private const int FailuresShrunk = 10;

    /// <summary>Fuzzes one model on all cores. The report does not depend on their number.</summary>
    public static FuzzReport Run(ModelDefinition model, FuzzOptions? options = null) => Run([model], options);

    /// <summary>Fuzzes several models in turn.</summary>
    public static FuzzReport Run(IReadOnlyList<ModelDefinition> models, FuzzOptions? options = null)
    {
        options ??= new FuzzOptions();
        Gen<Scenario>[] generators = [.. models.Select(model => new ScenarioGenerator(model).Scenarios)];
        Scenario Draw(int index)
        {
            var random = new Rnd(
                Fingerprint.Extend(Fingerprint.Extend(0, unchecked((ulong)options.Seed)), (ulong)index)
            );
            Scenario drawn = generators[index % generators.Length].Sample(1, random, 10)[0];
            return drawn with { Ticks = Math.Max(drawn.Ticks, options.Plant?.Tick ?? 0), Plant = options.Plant };
        }

        var tally = new Tally();
        Workers.InParallel(
            Enumerable.Range(0, options.Cases).TakeWhile(_ => !options.Cancellation.IsCancellationRequested),
            Environment.ProcessorCount,
            index =>
            {
                int done = tally.Add(index, Try(Draw(index), options));
                options.OnProgress?.Invoke(done);
            }
        );

        return tally.Report([
            .. tally
                .Failures.OrderBy(failure => failure.Value.First)
                .Take(FailuresShrunk)
                .Select(failure =>
                {
                    Scenario shrunk = ScenarioShrinker.Shrink(Draw(failure.Value.First), candidate =>
                        Try(candidate, options).Kind == failure.Key
                    );
                    Trial last = Try(shrunk, options);
                    return new FuzzFailure(
                        last.Outcome == Crash ? Crash : failure.Key,
                        failure.Value.Count,
                        shrunk,
                        last.Message
                    );
                }),
        ]);
    }

    private static Trial Try(Scenario scenario, FuzzOptions options)
    {
        try
        {
            RunResult result = Simulation.Run(scenario, new RunOptions { ExtraRules = options.ExtraRules });
            Violation? violation = result
                .Violations.OrderByDescending(found => found.Rule.Id == scenario.Plant?.Fault.RuleId)
                .FirstOrDefault();
            return new Trial(RunJson.Word(result.Outcome), violation?.Rule.Id, violation?.ToString() ?? "", result);
        }
        catch (InputException refusal) when (refusal.InnerException is NoTargetException)
        {
            return new Trial("not-planted", null, "", null);
        }
        catch (Exception bug) when (bug is not OutOfMemoryException)
        {
            // One bug is one place in the code, whatever agents its message names.
            return new Trial(
                Crash,
                bug.GetType() + string.Concat(bug.StackTrace?.Split('\n').Take(3) ?? []),
                bug.ToString(),
                null
            );
        }
    }

    /// <summary>
    /// One case. Cases that fail for the same reason have the same <paramref name="Kind"/>; it is null if they do not
    /// fail.
    /// </summary>
    private sealed record Trial(string Outcome, string? Kind, string Message, RunResult? Result);

    private sealed class Tally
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
            .Append(Crash)
            .ToDictionary(name => name, _ => 0);

        private readonly SortedDictionary<string, int> transitions = new(StringComparer.Ordinal);
        private readonly SortedDictionary<string, int> procedures = new(StringComparer.Ordinal);
        private readonly SortedDictionary<string, bool> examined = new(StringComparer.Ordinal);
        private int cases;
        private int withBankResolution;

        public Dictionary<string, (int First, int Count)> Failures { get; } = [];

        public int Add(int index, Trial trial)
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

                return ++cases;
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
            withBankResolution += result.Resolutions.Any(totals => totals.Debtors.HasFlag(Roles.Bank)) ? 1 : 0;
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
                examined[rule.Id] =
                    examined.GetValueOrDefault(rule.Id) || status is RuleStatus.Held or RuleStatus.Broken;
            }
        }
    }
}
