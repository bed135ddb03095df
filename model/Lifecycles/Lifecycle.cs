using System.Text.Json;
using Stateless;
using Stateless.Graph;
using Stateless.Reflection;

namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>A step that a lifecycle allows. Names are in kebab case, as in journals and reports.</summary>
/// <param name="From">The state left.</param>
/// <param name="To">The state entered.</param>
/// <param name="Trigger">The event.</param>
/// <param name="Guard">What must be true, in words; empty if nothing.</param>
public sealed record LifecycleEdge(string From, string To, string Trigger, string Guard);

/// <summary>The state machine of one kind of agent.</summary>
public abstract class Lifecycle
{
    /// <summary>The state in which the ledger adds every agent.</summary>
    internal const string FirstState = "operating";

    /// <summary>The kind of agent, such as <c>bank</c>. It labels each step in the journal.</summary>
    public abstract string Kind { get; }

    /// <summary>Every step that the machine allows.</summary>
    public abstract IReadOnlyList<LifecycleEdge> Edges { get; }

    /// <summary>
    /// The <see cref="Edges"/> as a Mermaid state diagram that starts at <c>operating</c>. Lines are separated by a
    /// line feed on every system.
    /// </summary>
    public string ToMermaid()
    {
        // Stateless would label a machine of enums with their C# names, so it is given a copy in the journal's names.
        var drawing = new StateMachine<string, string>(FirstState);
        foreach (LifecycleEdge edge in Edges)
        {
            Tuple<Func<bool>, string>[] guards = edge.Guard.Length == 0 ? [] : [new(() => true, edge.Guard)];
            if (edge.From == edge.To)
            {
                drawing.Configure(edge.From).PermitReentryIf(edge.Trigger, guards);
            }
            else
            {
                drawing.Configure(edge.From).PermitIf(edge.Trigger, edge.To, guards);
            }
        }

        return MermaidGraph.Format(drawing.GetInfo()).ReplaceLineEndings("\n");
    }
}

/// <summary>
/// A Stateless machine shared by all agents of a kind. Each agent's state lives in the ledger, so a transaction undoes
/// it with everything else.
/// </summary>
/// <typeparam name="TState">
/// The states. It needs a member <c>Operating</c>, where every agent starts. The ledger keeps their names in kebab
/// case: <c>InArrears</c> is <c>in-arrears</c>.
/// </typeparam>
/// <typeparam name="TTrigger">The events that move an agent on, which are named likewise.</typeparam>
public abstract class Lifecycle<TState, TTrigger> : Lifecycle
    where TState : struct, Enum
    where TTrigger : struct, Enum
{
    private static readonly Dictionary<string, TState> States = Enum.GetValues<TState>().ToDictionary(NameOf);

    private Agent? subject;
    private TTrigger firing;

    /// <summary>Creates a machine with no transitions, for the derived class to configure.</summary>
    /// <param name="books">The ledger, which keeps each agent's state.</param>
    protected Lifecycle(Ledger books)
    {
        Books = books;
        Machine = new StateMachine<TState, TTrigger>(ReadState, WriteState);
        Machine.OnUnhandledTrigger(Refuse);
    }

    /// <inheritdoc/>
    public override IReadOnlyList<LifecycleEdge> Edges =>
        [.. Machine.GetInfo().States.SelectMany(state => state.FixedTransitions, EdgeOf)];

    /// <summary>The ledger.</summary>
    protected Ledger Books { get; }

    /// <summary>The machine to configure.</summary>
    protected StateMachine<TState, TTrigger> Machine { get; }

    /// <summary>For guards: the agent whose trigger is being fired.</summary>
    /// <exception cref="InvalidOperationException">No trigger is being fired.</exception>
    protected Agent Subject => subject ?? throw new InvalidOperationException("No trigger is being fired.");

    /// <summary>An agent's state.</summary>
    /// <exception cref="KeyNotFoundException">
    /// Its state is not one of <typeparamref name="TState"/>, as when it follows another lifecycle.
    /// </exception>
    public TState StateOf(Agent agent) => States[agent.State];

    /// <summary>
    /// Binds a sector to this machine: its agents take no other steps (R56), and each failure is resolved in time
    /// (R57).
    /// </summary>
    /// <param name="sector">Whose lifecycle it is.</param>
    /// <param name="resolvedWithin">
    /// For how many ticks after the one in which it fails an agent may await its resolution; zero or more.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The wait is negative, and the machine has a state of failure.
    /// </exception>
    public void DeclareFor(Sector sector, int resolvedWithin = 0)
    {
        Books.Terms.DeclareLifecycle(sector, Edges.Select(StepOf));
        foreach (TState state in States.Values.Where(IsFailure))
        {
            Books.Terms.DeclareFailure(sector, NameOf(state), resolvedWithin);
        }
    }

    /// <summary>
    /// Moves an agent on, and notes the step in the ledger. Do not call it from a guard or action of the same machine.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The step is not allowed; the message names state, trigger and unmet guard.
    /// </exception>
    /// <exception cref="ArgumentException">The agent is not in this ledger.</exception>
    /// <exception cref="KeyNotFoundException">The agent is in a state of another lifecycle.</exception>
    protected void Fire(Agent agent, TTrigger trigger)
    {
        subject = agent;
        firing = trigger;
        try
        {
            Machine.Fire(trigger);
        }
        finally
        {
            subject = null;
        }
    }

    /// <summary>What a state means for the rules. By default an agent is active in every state.</summary>
    protected virtual AgentStatus StatusIn(TState state) => AgentStatus.Active;

    /// <summary>Whether an agent in a state has failed, and awaits its resolution. By default none has.</summary>
    protected virtual bool IsFailure(TState state) => false;

    private static string NameOf<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    private static LifecycleEdge EdgeOf(StateInfo state, FixedTransitionInfo step)
    {
        string from = NameOf((TState)state.UnderlyingState);
        string to = NameOf((TState)step.DestinationState.UnderlyingState);
        string trigger = NameOf((TTrigger)step.Trigger.UnderlyingTrigger);
        string guards = string.Join(", ", step.GuardConditionsMethodDescriptions.Select(guard => guard.Description));
        return new LifecycleEdge(from, to, trigger, guards);
    }

    private AllowedStep StepOf(LifecycleEdge edge) => new(edge.From, edge.Trigger, edge.To, StatusIn(States[edge.To]));

    /// <summary>Stateless also asks between firings, when it describes the machine.</summary>
    private TState ReadState() => subject is null ? States[FirstState] : StateOf(subject);

    private void WriteState(TState state) =>
        Books.ChangeState(Subject, NameOf(state), NameOf(firing), StatusIn(state), Kind);

    private void Refuse(TState state, TTrigger trigger, ICollection<string>? unmetGuards)
    {
        string reason = unmetGuards is { Count: > 0 } ? $" without: {string.Join(", ", unmetGuards)}" : "";
        throw new InvalidOperationException($"{Subject} is {NameOf(state)} and cannot {NameOf(trigger)}{reason}.");
    }
}
