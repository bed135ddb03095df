namespace Crisis.Sfc.Invariants;

/// <summary>Compares a declared figure (record D) with the entries.</summary>
internal static class Declared
{
    /// <summary>The advice of a rule that compares a figure.</summary>
    public static string Advice(Figure figure) => $"its figure, with books.Figures.Declare(Figure.{figure}, ...)";

    /// <summary>
    /// Agent by agent, or in total if the figure was declared for the whole economy. An agent that declares terms in
    /// place of a figure is held to what the verifier makes of them, in <paramref name="workedOut"/>. A figure never
    /// declared is not compared.
    /// </summary>
    public static void Match(
        Inspection tick,
        Figure figure,
        string declaredLabel,
        string entriesLabel,
        SparseSums entries,
        SparseSums? workedOut = null
    )
    {
        DeclaredFigures.Tally declared = tick.Books.Figures[figure];
        SparseSums expected = workedOut is null ? declared.BySubject : Merge(tick, declared.BySubject, workedOut);
        if (declared.ForEveryone is not null)
        {
            tick.Equal(Place.Economy, declaredLabel, declared.Total, entriesLabel, entries.Total);
        }
        else if (declared.IsInUse)
        {
            tick.EqualByAgent(declaredLabel, expected, entriesLabel, entries);
        }
        else
        {
            // With no figure in use, only the agents that have terms can be compared.
            foreach (int agent in tick.Union(expected, entries))
            {
                if (expected.Keys.Contains(agent))
                {
                    tick.EqualFor(agent, declaredLabel, expected[agent], entriesLabel, entries[agent]);
                }
                else
                {
                    tick.LacksDeclaration |= entries[agent] != 0;
                }
            }
        }
    }

    /// <summary>
    /// A payment names one amount for both its parties, so what was received is taken from the ledger's own cells.
    /// Passing this alone leaves a rule idle, since it says nothing of how much should have been paid.
    /// </summary>
    public static void PaidIsReceived(Inspection tick, FlowSums sums)
    {
        Int128 received = tick.Books.LastTick.TotalReceived(sums.Flow);
        if (sums.TotalPaid != received)
        {
            tick.Fail(Place.Economy, $"{sums.Flow} paid", sums.TotalPaid, $"{sums.Flow} received", received);
        }
    }

    /// <summary>What an agent declared as a figure prevails over what its terms give.</summary>
    private static SparseSums Merge(Inspection tick, SparseSums declared, SparseSums workedOut)
    {
        SparseSums merged = tick.NewSums().Add(declared);
        foreach (int agent in workedOut.Keys)
        {
            if (!declared.Keys.Contains(agent))
            {
                merged.Add(agent, workedOut[agent]);
            }
        }

        return merged;
    }
}
