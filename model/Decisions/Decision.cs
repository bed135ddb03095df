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
/// <typeparam name="TView">What the agent knows.</typeparam>
/// <typeparam name="TResult">What it decides.</typeparam>
/// <param name="key">Its name in scenario files.</param>
/// <param name="meaning">What is decided.</param>
/// <param name="rules">The rules; the first is the default.</param>
public sealed class Decision<TView, TResult>(
    string key,
    string meaning,
    params (string Name, Func<DecisionRule<TView, TResult>> Create)[] rules
) : ChoiceParameter(key, [.. rules.Select(rule => rule.Name)], meaning)
{
    /// <summary>The same decision with one more rule to choose.</summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public Decision<TView, TResult> With(string name, Func<DecisionRule<TView, TResult>> create) =>
        Choices.Contains(name)
            ? throw new ArgumentException($"{Key} already has a rule named '{name}'.", nameof(name))
            : new(Key, Meaning, [.. rules, (name, create)]) { IsPerAgent = IsPerAgent };

    internal DecisionRule<TView, TResult> Create(string name) => rules.First(rule => rule.Name == name).Create();
}
