namespace Crisis.Sfc;

/// <summary>A step in an agent's lifecycle.</summary>
/// <param name="Agent">Who moved.</param>
/// <param name="From">The state it left.</param>
/// <param name="To">The state it entered.</param>
/// <param name="Trigger">Why.</param>
/// <param name="Lifecycle">The state machine that it is a step of.</param>
public sealed record Transition(Agent Agent, string From, string To, string Trigger, string Lifecycle);
