namespace Crisis.Sfc.Invariants;

/// <summary>
/// Draws up the social accounting matrix from the verifier's sums, and shares only the labels with the ledger's own. A
/// cell is what its column pays to its row.
/// </summary>
internal static class SamFromEntries
{
    /// <summary>The table is good only until the next call.</summary>
    public static SamCells Rebuild(Inspection tick)
    {
        SamAccounts names = tick.Books.Cells.Sam;
        SamCells sam = tick.Records.RebuiltSam;
        sam.Clear();
        foreach (FlowSums sums in tick.Journal.UsedFlows)
        {
            if (sums.Flow.IsTransaction)
            {
                AddFlow(tick, sums, names, sam);
            }
        }

        AddChangesInStocks(tick, names, sam);
        return sam;
    }

    private static void AddFlow(Inspection tick, FlowSums sums, SamAccounts names, SamCells sam)
    {
        foreach (int sector in tick.Union(sums.PaidBySector, sums.ReceivedBySector))
        {
            Int128 paid = sums.PaidBySector[sector];
            Int128 received = sums.ReceivedBySector[sector];
            Int128 saved = received - paid;
            int current = names.CurrentOf(sector);
            sam.Add(names.CapitalOf(sector), current, saved);
            if (sums.Flow.IsInternal)
            {
                sam.Add(current, SamAccounts.RealInvestment, saved);
            }
            else
            {
                int flow = names.OfFlow(sums.FlowIndex);
                sam.Add(flow, current, paid);
                sam.Add(current, flow, received);
            }
        }
    }

    /// <summary>
    /// A sector's capital account pays for the assets that it acquires, and is paid for its new debts.
    /// </summary>
    private static void AddChangesInStocks(Inspection tick, SamAccounts names, SamCells sam)
    {
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            AccountClass accounts = tick.Index.Classes[i];
            Int128 change = tick.Movements.TransactionsByClass[i];
            if (accounts.Side == Side.NetWorth || change == 0)
            {
                continue;
            }

            int instrument = names.OfInstrument(accounts.InstrumentIndex);
            int capital = names.CapitalOf(accounts.Sector);
            if (accounts.Side == Side.Asset)
            {
                sam.Add(instrument, capital, change);
            }
            else
            {
                sam.Add(capital, instrument, change);
            }
        }
    }
}
