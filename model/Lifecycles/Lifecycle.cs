using System.Text.Json;
using Stateless;

namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>A step that a lifecycle allows.</summary>
/// <param name="From">The state left.</param>
/// <param name="To">The state entered.</param>
/// <param name="Trigger">The event.</param>
/// <param name="Guard">What must be true; empty if nothing.</param>
public sealed record LifecycleEdge(string From, string To, string Trigger, string Guard);

/// <summary>The state machine of one kind of agent.</summary>
public abstract class Lifecycle
{
    /// <summary>The kind of agent.</summary>
    public abstract string Kind { get; }

    /// <summary>Every step that the machine allows.</summary>
    public abstract IReadOnlyList<LifecycleEdge> Edges { get; }

    /// <summary>The machine as a Mermaid state diagram.</summary>
    public string ToMermaid() =>
        string.Join(
            '\n',
            Edges
                .Select(edge =>
                    $"    {edge.From.Replace('-', '_')} --> {edge.To.Replace('-', '_')}: {edge.Trigger}{(edge.Guard.Length == 0 ? "" : $" [{edge.Guard}]")}"
                )
                .Prepend("stateDiagram-v2\n    [*] --> operating")
        );
}

/// <summary>
/// A Stateless machine shared by all agents of a kind. Each agent's state lives in the ledger, so a transaction undoes
/// it with everything else. <typeparamref name="TState"/> needs a member <c>Operating</c>, where every agent starts.
/// </summary>
public abstract class Lifecycle<TState, TTrigger> : Lifecycle
    where TState : struct, Enum
    where TTrigger : struct, Enum
{
    private static readonly Dictionary<string, TState> States = Enum.GetValues<TState>().ToDictionary(NameOf);

    private Agent? subject;
    private TTrigger firing;

    /// <summary>Creates a machine with no transitions, for the derived class to configure.</summary>
    protected Lifecycle(Ledger books)
    {
        Books = books;
        Machine = new StateMachine<TState, TTrigger>(
            () => subject is null ? States["operating"] : StateOf(subject),
            state => books.ChangeState(Subject, NameOf(state), NameOf(firing), StatusIn(state), Kind)
        );
        Machine.OnUnhandledTrigger(
            (state, trigger, unmet) =>
                throw new InvalidOperationException(
                    $"{Subject} is {NameOf(state)} and cannot {NameOf(trigger)}"
                        + (unmet is { Count: > 0 } ? $" without: {string.Join(", ", unmet)}." : ".")
                )
        );
    }

    /// <inheritdoc/>
    public override IReadOnlyList<LifecycleEdge> Edges =>
        [
            .. from state in Machine.GetInfo().States
            from step in state.FixedTransitions
            select new LifecycleEdge(
                NameOf((TState)state.UnderlyingState),
                NameOf((TState)step.DestinationState.UnderlyingState),
                NameOf((TTrigger)step.Trigger.UnderlyingTrigger),
                string.Join(", ", step.GuardConditionsMethodDescriptions.Select(guard => guard.Description))
            ),
        ];

    /// <summary>The ledger.</summary>
    protected Ledger Books { get; }

    /// <summary>The machine to configure.</summary>
    protected StateMachine<TState, TTrigger> Machine { get; }

    /// <summary>For guards: the agent whose trigger is being fired.</summary>
    protected Agent Subject => subject ?? throw new InvalidOperationException("No trigger is being fired.");

    /// <summary>An agent's state.</summary>
    public TState StateOf(Agent agent) => States[agent.State];

    /// <summary>
    /// Binds a sector to this machine: its agents take no other steps (R56), and each failure is resolved in time
    /// (R57).
    /// </summary>
    /// <param name="sector">Whose lifecycle it is.</param>
    /// <param name="resolvedWithin">
    /// For how many ticks after the one in which it fails an agent may await its resolution.
    /// </param>
    public void DeclareFor(Sector sector, int resolvedWithin = 0)
    {
        Books.Terms.DeclareLifecycle(
            sector,
            Edges.Select(edge => new AllowedStep(edge.From, edge.Trigger, edge.To, StatusIn(States[edge.To])))
        );
        foreach (TState state in States.Values.Where(IsFailure))
        {
            Books.Terms.DeclareFailure(sector, NameOf(state), resolvedWithin);
        }
    }

    /// <summary>Moves an agent on.</summary>
    /// <exception cref="InvalidOperationException">
    /// The step is not allowed; the message names state, trigger and unmet guard.
    /// </exception>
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

    /// <summary>What a state means for the rules.</summary>
    protected virtual AgentStatus StatusIn(TState state) => AgentStatus.Active;

    /// <summary>Whether an agent in a state has failed, and awaits its resolution.</summary>
    protected virtual bool IsFailure(TState state) => false;

    private static string NameOf<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
