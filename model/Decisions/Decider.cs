namespace Crisis.Sfc.Model;

/// <summary>One agent's rule for one decision. A policy change that picks another rule starts that one afresh.</summary>
internal sealed class Decider<TView, TResult>(Decision<TView, TResult> decision, AgentContext me)
{
    private string? name;
    private DecisionRule<TView, TResult>? rule;

    public TResult Decide(TView view)
    {
        string chosen = me[decision];
        if (rule is null || chosen != name)
        {
            (name, rule) = (chosen, decision.Create(chosen));
        }

        TResult result = rule(me, view);
        return result is double.NaN ? throw new InvalidOperationException($"The rule '{name}' of {decision} gave {me.Name} no number in tick {me.Tick}.") : result;
    }
}
