using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using FsCheck;
using FsCheck.Fluent;

namespace Crisis.Sfc.Scenarios;

/// <summary>Runs random scenarios under every rule, and shrinks those that fail.</summary>
public static class Fuzzer
{
    internal const string Crash = "crash";

    private const int FailuresShrunk = 10;

    // FsCheck's measure of how large a drawn value may be. Our generators state their own bounds.
    private const int DrawSize = 10;

    // One bug is one place in the code, whatever agents its message names.
    private const int FramesOfAPlace = 3;

    /// <summary>Fuzzes one model on all cores. The report does not depend on their number.</summary>
    /// <remarks>
    /// An exception that the economy throws is reported as a crash, and does not come out of this call.
    /// </remarks>
    public static FuzzReport Run(ModelDefinition model, FuzzOptions? options = null) => Run([model], options);

    /// <summary>Fuzzes several models in turn. There must be at least one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number of cases is negative.</exception>
    /// <exception cref="InputException">Every scenario that is drawn for a model has a conflict.</exception>
    public static FuzzReport Run(IReadOnlyList<ModelDefinition> models, FuzzOptions? options = null)
    {
        options ??= new FuzzOptions();
        Gen<Scenario>[] generators = [.. models.Select(model => new ScenarioGenerator(model).Scenarios)];
        var tally = new FuzzTally();
        IEnumerable<int> cases = Enumerable
            .Range(0, options.Cases)
            .TakeWhile(_ => !options.Cancellation.IsCancellationRequested);
        Workers.InParallel(cases, Environment.ProcessorCount, index =>
        {
            int done = tally.Add(index, Try(Draw(generators, index, options), options));
            options.OnProgress?.Invoke(done);
        });

        List<FuzzFailure> failures = [];
        foreach (
            (string kind, (int first, int count)) in tally
                .Failures.OrderBy(each => each.Value.First)
                .Take(FailuresShrunk)
        )
        {
            failures.Add(Shrink(Draw(generators, first, options), kind, count, options));
        }

        return tally.Report(failures);
    }

    /// <summary>A case depends on the seed and its own number alone, so it can be drawn again.</summary>
    private static Scenario Draw(Gen<Scenario>[] generators, int index, FuzzOptions options)
    {
        ulong ofSeed = Fingerprint.Extend(0, unchecked((ulong)options.Seed));
        var random = new Rnd(Fingerprint.Extend(ofSeed, (ulong)index));
        Scenario drawn = generators[index % generators.Length].Sample(1, random, DrawSize)[0];
        return drawn with { Ticks = Math.Max(drawn.Ticks, options.Plant?.Tick ?? 0), Plant = options.Plant };
    }

    private static FuzzFailure Shrink(Scenario failing, string kind, int count, FuzzOptions options)
    {
        Scenario shrunk = ScenarioShrinker.Shrink(failing, candidate => Try(candidate, options).Kind == kind);
        FuzzTrial last = Try(shrunk, options);
        return new FuzzFailure(last.Outcome == Crash ? Crash : kind, count, shrunk, last.Message);
    }

    private static FuzzTrial Try(Scenario scenario, FuzzOptions options)
    {
        try
        {
            RunResult result = Simulation
                .Run(scenario, new RunOptions { ExtraRules = options.ExtraRules })
                .RequireVerdict();
            Violation? planted = result.Violations.FirstOrDefault(found =>
                found.Rule.Id == scenario.Plant?.Fault.RuleId
            );
            Violation? first = result.Violations is [var any, ..] ? planted ?? any : null;
            return new FuzzTrial(RunJson.Word(result.Outcome), first?.Rule.Id, first?.ToString() ?? "", result);
        }
        catch (InputException refusal) when (refusal.InnerException is NoTargetException)
        {
            return new FuzzTrial("not-planted", Kind: null, Message: "", Result: null);
        }
        catch (InputException failure) when (scenario.Model.Origin is not null && failure.InnerException is { } bug)
        {
            return CrashOf(bug, failure.Message);
        }
        catch (Exception bug) when (bug is not OutOfMemoryException)
        {
            return CrashOf(bug, bug.ToString());
        }
    }

    private static FuzzTrial CrashOf(Exception bug, string message)
    {
        IEnumerable<string> place = bug.StackTrace?.Split('\n').Take(FramesOfAPlace) ?? [];
        return new FuzzTrial(Crash, bug.GetType() + string.Concat(place), message, Result: null);
    }
}
