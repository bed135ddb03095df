using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>The result of planting one fault.</summary>
/// <param name="Fault">The fault.</param>
/// <param name="Violation">
/// What its rule reported in that tick about the right agent; null if the fault escaped.
/// </param>
internal sealed record Proof(Fault Fault, Violation? Violation)
{
    public const string ScenarioName = "proof/workshop";

    /// <summary>The tick in which each fault is planted.</summary>
    public const int Tick = 3;

    public bool IsCaught => Violation is not null;

    /// <summary>
    /// Plants every fault in a scenario that, left alone, holds every rule. Without that control, a catch would prove
    /// nothing.
    /// </summary>
    public static List<Proof> OfAll()
    {
        Scenario scenario = Scenario.Load(ScenarioName) with { Ticks = Tick + 1 };
        RunResult control = Simulation.Run(scenario);
        List<Proof> proofs = [];
        foreach (Fault fault in Fault.All)
        {
            bool holdsUnplanted = control.Rules.Any(rule =>
                rule.Rule.Id == fault.RuleId && rule.Status == RuleStatus.Held
            );
            proofs.Add(holdsUnplanted ? Of(fault, scenario) : new Proof(fault, Violation: null));
        }

        return proofs;
    }

    public static Proof Of(Fault fault, Scenario scenario)
    {
        RunResult result = Simulation.Run(scenario with { Plant = new Plant(fault, Tick) });
        Violation? caught = result.Violations.FirstOrDefault(found =>
            found.Rule.Id == fault.RuleId && found.Tick == Tick && found.Agent == result.PlantedOn
        );
        return new Proof(fault, caught);
    }
}
