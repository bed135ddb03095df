namespace Crisis.Sfc.Model;

/// <summary>A way to make a decision.</summary>
/// <typeparam name="TView">What the agent knows.</typeparam>
/// <typeparam name="TResult">What it decides.</typeparam>
/// <param name="me">Its parameters and random numbers.</param>
/// <param name="view">What it knows now.</param>
public delegate TResult DecisionRule<in TView, out TResult>(AgentContext me, TView view);

/// <summary>
/// Something that an agent decides, as a parameter that chooses among named rules. A rule only advises: the agent posts
/// the entries, so no rule can make the books inconsistent. Each rule is made once for each agent, and so can remember
/// things in its closure.
/// </summary>
/// <remarks>An agent asks its rule through a <see cref="Decider{TView, TResult}"/>.</remarks>
/// <typeparam name="TView">What the agent knows.</typeparam>
/// <typeparam name="TResult">What it decides.</typeparam>
/// <param name="key">Its dotted name in scenario files.</param>
/// <param name="meaning">What is decided.</param>
/// <param name="rules">At least one rule, each with a name of its own; the first is the default.</param>
public sealed class Decision<TView, TResult>(
    string key,
    string meaning,
    params (string Name, Func<DecisionRule<TView, TResult>> Create)[] rules
) : ChoiceParameter(key, [.. rules.Select(rule => rule.Name)], meaning)
{
    /// <summary>The same decision with one more rule to choose.</summary>
    /// <param name="name">What a scenario says to choose the rule.</param>
    /// <param name="create">Makes the rule for one agent.</param>
    /// <returns>
    /// A new parameter with the same key, to be declared in place of this one. This one is unchanged.
    /// </returns>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public Decision<TView, TResult> With(string name, Func<DecisionRule<TView, TResult>> create)
    {
        if (Choices.Contains(name))
        {
            throw new ArgumentException($"{Key} already has a rule named '{name}'.", nameof(name));
        }

        return new(Key, Meaning, [.. rules, (name, create)]) { IsPerAgent = IsPerAgent, IsFixed = IsFixed };
    }

    internal DecisionRule<TView, TResult> Create(string name) => rules.First(rule => rule.Name == name).Create();
}
