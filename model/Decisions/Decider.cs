namespace Crisis.Sfc.Model;

/// <summary>
/// One agent's rule for one decision. A policy change that picks another rule starts that one afresh.
/// </summary>
/// <typeparam name="TView">What the agent knows.</typeparam>
/// <typeparam name="TResult">What it decides.</typeparam>
/// <param name="decision">A parameter of the model, which chooses the rule.</param>
/// <param name="me">The agent that decides.</param>
public sealed class Decider<TView, TResult>(Decision<TView, TResult> decision, AgentContext me)
{
    private string? name;
    private DecisionRule<TView, TResult>? rule;

    /// <summary>Asks the rule that is now chosen for this agent.</summary>
    /// <exception cref="InvalidOperationException">
    /// The rule gave NaN. The message names rule, agent and tick.
    /// </exception>
    public TResult Decide(TView view)
    {
        string chosen = me[decision];
        if (rule is null || chosen != name)
        {
            (name, rule) = (chosen, decision.Create(chosen));
        }

        TResult result = rule(me, view);
        return result is double.NaN
            ? throw new InvalidOperationException(
                $"The rule '{name}' of {decision} gave {me.Name} no number in tick {me.Tick}."
            )
            : result;
    }
}
