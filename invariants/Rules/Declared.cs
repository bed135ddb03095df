namespace Crisis.Sfc.Invariants;

/// <summary>Compares a declared figure (record D) with the entries.</summary>
internal static class Declared
{
    /// <summary>Agent by agent, or in total if the figure was declared for the whole economy. A figure never declared is not compared.</summary>
    public static void Match(Inspection tick, Figure figure, string declaredLabel, string entriesLabel, Func<Agent, Int128> entries)
    {
        DeclaredFigures.Tally declared = tick.Books.Figures[figure];
        if (declared.BySubject.ContainsKey(DeclaredFigures.Everyone))
        {
            tick.Equal(Place.Economy, declaredLabel, declared.Total, entriesLabel, tick.Books.Agents.Total(entries));
        }
        else if (declared.IsInUse)
        {
            foreach (Agent agent in tick.Agents)
            {
                tick.Equal(agent, declaredLabel, declared[agent.Id], entriesLabel, entries(agent));
            }
        }
    }

    /// <summary>Passing this alone leaves a rule idle, since both sides come from the entries.</summary>
    public static void PaidIsReceived(Inspection tick, FlowSums sums)
    {
        if (sums.TotalPaid != sums.TotalReceived)
        {
            tick.Fail(Place.Economy, $"{sums.Flow} paid", sums.TotalPaid, $"{sums.Flow} received", sums.TotalReceived);
        }
    }
}
