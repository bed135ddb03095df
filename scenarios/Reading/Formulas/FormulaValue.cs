using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A parameter's formula. Its text holds any data that it uses, so a stored scenario needs no other file.
/// </summary>
internal sealed class FormulaValue(string text, Location location) : VaryingValue
{
    /// <summary>A formula that depends on nothing is just its number.</summary>
    /// <exception cref="InputException">It is no formula, or varies in a way that the parameter cannot.</exception>
    public static object Parse(string text, Parameter parameter, Location location)
    {
        var trial = new FormulaSampler(text, location, seed: 0, parameter.Key);
        if (trial.UsesTick && parameter.IsFixed)
        {
            throw new InputException(location, "it is read only when the run opens, so it cannot vary by tick.");
        }

        if (trial.UsesAgent && !parameter.IsPerAgent)
        {
            throw new InputException(location, "it is one for the whole economy, so it cannot vary by agent.");
        }

        // Worked out in any case, so that a formula with no first value is refused before the run.
        double first = trial.At(agent: 0, tick: 1);
        bool varies = trial.UsesTick || trial.UsesAgent || trial.UsesChance;
        return varies ? new FormulaValue(text, location) : first;
    }

    public override Func<int, int, double> Start(long seed, string key) =>
        new FormulaSampler(text, location, seed, key).At;

    public override string ToString() => text;
}
