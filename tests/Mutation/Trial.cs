using System.Text;
using FsCheck;
using FsCheck.Fluent;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Runs random cascades and debts, fuzz cases and short scenarios under every rule, until one breaks a rule.
/// </summary>
public sealed class Trial
{
    private const int Towns = 300;
    private const int Debtors = 200;

    private static readonly (string Model, int Cases, int MostTicks)[] FuzzCases =
    [
        ("crisis", 24, 12),
        ("learning", 6, 15),
        ("eurace", 4, 60),
        ("krug", 4, 100),
    ];

    private static readonly ShortRun[] Runs =
    [
        new("proof/workshop", 3),
        new("textbook/pc", 5),
        new("textbook/bmw", 5),
        new("learning/random", 20, "households.count=20", "firms.count=10"),
        new(
            "eurace/credit-crunch",
            100,
            "households.count=60",
            "firms.count=10",
            "banks.count=2",
            "firms.opening_debt=uniform(0.5, 1.6)",
            "firms.idle_days=20"
        ),
        new("krug/basel2", 145, "central_bank.burn_in=48"),
        new(
            "krug/shadow-b",
            150,
            "households.count=40",
            "firms.count=4",
            "banks.count=3",
            "firms.target=literal",
            "regulation.solvency=author"
        ),
    ];

    private readonly StringBuilder results = new();

    public Trial()
    {
        foreach (Action next in Cases())
        {
            try
            {
                next();
            }
            catch (InconsistencyException broken)
            {
                Violation = broken.Message;
                return;
            }
            catch (Exception crash) when (crash is not OutOfMemoryException)
            {
                // A later case may still get as far as a verdict.
                Crash ??= crash.ToString();
            }
        }
    }

    public string? Violation { get; }

    public string? Crash { get; }

    /// <summary>Each case's digest and lifecycle steps.</summary>
    public string Results => results.ToString();

    private static Scenario Draw(string model, int index, int mostTicks)
    {
        var generator = new ScenarioGenerator(ModelDefinition.BuiltIn.Single(known => known.Name == model));
        Scenario drawn = generator.Scenarios.Sample(1, new Rnd((ulong)index + 1), 10)[0];
        return drawn with { Ticks = Math.Min(drawn.Ticks, mostTicks) };
    }

    private IEnumerable<Action> Cases()
    {
        IEnumerable<Action> towns = Enumerable.Range(0, Towns).Select(seed => (Action)(() => RunCascade(seed)));
        IEnumerable<Action> debts = Enumerable.Range(0, Debtors).Select(seed => (Action)(() => RunDebts(seed)));
        IEnumerable<Action> runs = Runs.Select(run => (Action)(() => Run(run.Load())));
        IEnumerable<Action> fuzzed =
            from fuzz in FuzzCases
            from index in Enumerable.Range(0, fuzz.Cases)
            select (Action)(() => Run(Draw(fuzz.Model, index, fuzz.MostTicks)));
        return towns.Concat(debts).Concat(runs).Concat(fuzzed);
    }

    private void RunCascade(int seed)
    {
        var town = new RandomTown(seed);
        town.RunCascade();
        Close(town.Books);
    }

    private void RunDebts(int seed)
    {
        var debts = new RandomDebts(seed);
        debts.Run();
        Close(debts.Books);
    }

    private void Close(Ledger books)
    {
        string steps = string.Join(' ', books.Transitions.Select(step => step.To));
        books.CloseTick();
        results.AppendLine(books.Digest + steps);
    }

    private void Run(Scenario scenario)
    {
        RunResult result = Simulation.Run(scenario);
        if (result.Consistent == false)
        {
            throw new InconsistencyException(result.Violations);
        }

        results.AppendLine(result.Digest + string.Join(' ', result.Transitions.Values));
    }
}
