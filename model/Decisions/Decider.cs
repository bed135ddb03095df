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
    private string? ruleName;
    private DecisionRule<TView, TResult>? rule;

    /// <summary>Asks the rule that is now chosen for this agent. The rule is made when it is first asked.</summary>
    /// <param name="view">What the agent knows now.</param>
    /// <returns>The rule's answer as it gave it, which may be infinite or negative.</returns>
    /// <exception cref="InvalidOperationException">
    /// The result is a <see cref="double"/>, and the rule gave NaN. The message names rule, agent and tick.
    /// </exception>
    public TResult Decide(TView view)
    {
        string chosen = me[decision];
        if (rule is null || chosen != ruleName)
        {
            rule = decision.Create(chosen);
            ruleName = chosen;
        }

        TResult result = rule(me, view);
        if (result is double.NaN)
        {
            throw new InvalidOperationException(
                $"The rule '{ruleName}' of {decision} gave {me.Name} no number in tick {me.Tick}."
            );
        }

        return result;
    }
}
