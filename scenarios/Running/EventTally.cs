using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Scenarios;

/// <summary>Counts a run's lifecycle steps, and sums its resolutions by procedure.</summary>
internal sealed class EventTally
{
    private readonly SortedDictionary<string, int> transitions = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, ResolutionTotals> resolutions = [];

    public IReadOnlyDictionary<string, int> Transitions => transitions;

    public IReadOnlyList<ResolutionTotals> Resolutions => [.. resolutions.Values];

    /// <summary>So that a step which never happens is counted as zero.</summary>
    public void Expect(IEnumerable<Lifecycle> lifecycles)
    {
        foreach (Lifecycle lifecycle in lifecycles)
        {
            foreach (LifecycleEdge edge in lifecycle.Edges)
            {
                transitions[NameOf(lifecycle.Kind, edge.From, edge.To, edge.Trigger)] = 0;
            }
        }
    }

    /// <summary>Adds the tick that is closing.</summary>
    public void Count(Ledger books)
    {
        foreach (Transition step in books.Transitions)
        {
            string name = NameOf(step.Lifecycle, step.From, step.To, step.Trigger);
            transitions[name] = transitions.GetValueOrDefault(name) + 1;
        }

        foreach (Resolution resolution in books.Resolutions.ThisTick)
        {
            resolutions.TryAdd(resolution.Procedure, new ResolutionTotals(resolution.Procedure, books.Tick));
            ResolutionTotals totals = resolutions[resolution.Procedure];
            resolutions[resolution.Procedure] = totals.Plus(resolution, books.Currency);
        }
    }

    private static string NameOf(string lifecycle, string from, string to, string trigger) =>
        $"{lifecycle}: {from} -> {to} ({trigger})";
}
