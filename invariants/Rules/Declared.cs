namespace Crisis.Sfc.Invariants;

/// <summary>Compares a declared figure (record D) with the entries.</summary>
internal static class Declared
{
    /// <summary>Agent by agent, or in total if the figure was declared for the whole economy. A figure never declared is not compared.</summary>
    public static void Match(Inspection tick, Figure figure, string declaredLabel, string entriesLabel, SparseSums entries)
    {
        DeclaredFigures.Tally declared = tick.Books.Figures[figure];
        if (declared.ForEveryone is not null)
        {
            tick.Equal(Place.Economy, declaredLabel, declared.Total, entriesLabel, entries.Total);
        }
        else if (declared.IsInUse)
        {
            tick.EqualByAgent(declaredLabel, declared.BySubject, entriesLabel, entries);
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
