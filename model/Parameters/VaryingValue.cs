namespace Crisis.Sfc.Model;

/// <summary>
/// A parameter's value that depends on the agent, the tick or chance. Scenario files write it as a formula.
/// </summary>
internal abstract class VaryingValue
{
    /// <summary>
    /// Begins a run, and returns the value by agent (from 0) and tick. Ticks never go back, and the answer must not
    /// depend on who else has asked.
    /// </summary>
    /// <param name="seed">The run's seed.</param>
    /// <param name="key">The parameter's key, so that two with one formula draw apart.</param>
    public abstract Func<int, int, double> Start(long seed, string key);

    /// <summary>The formula.</summary>
    public abstract override string ToString();
}
