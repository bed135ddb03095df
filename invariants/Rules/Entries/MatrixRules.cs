namespace Crisis.Sfc.Invariants;

/// <summary>The transactions-flow matrix, net lending and the social accounting matrix.</summary>
internal static class MatrixRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define("R37", "each flow sums to zero and runs between the right sectors", "J, T", RowsSumToZero),
            Rule.Define(
                "R38",
                "each sector's net lending is the same from both its accounts",
                "J, B",
                NetLendingAgrees
            ),
            Rule.Define("R40", "the ledger's SAM equals the one rebuilt from entries, and balances", "T, J", SamAgrees),
        ];

    private static void RowsSumToZero(Inspection tick)
    {
        foreach (FlowSums sums in tick.Journal.UsedFlows)
        {
            if (sums.Flow.IsPayable)
            {
                FlowRowIsRight(tick, sums);
            }
        }

        FinancialRowsSumToZero(tick);
    }

    private static void FlowRowIsRight(Inspection tick, FlowSums sums)
    {
        Flow flow = sums.Flow;
        Int128 received = tick.Books.LastTick.TotalReceived(flow, withVariants: false);
        tick.Equal(Place.About(flow), "paid", sums.TotalPaid, "received", received);
        if (HasOutsider(tick, sums.PaidBySector, flow.Payers))
        {
            OnlyBy(tick, flow, flow.Payers, "paid", sums.Paid, "what its sector may pay");
        }

        if (HasOutsider(tick, sums.ReceivedBySector, flow.Payees))
        {
            OnlyBy(tick, flow, flow.Payees, "received", sums.Received, "what its sector may receive");
        }
    }

    private static void FinancialRowsSumToZero(Inspection tick)
    {
        SparseSums acquired = tick.NewSums();
        SparseSums incurred = tick.NewSums();
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            AccountClass accounts = tick.Index.Classes[i];
            if (accounts.HasCounterparty)
            {
                SparseSums side = accounts.Side == Side.Asset ? acquired : incurred;
                side.Add(accounts.InstrumentIndex, tick.Movements.TransactionsByClass[i]);
            }
        }

        foreach (int instrument in tick.Union(acquired, incurred))
        {
            var place = Place.About(tick.Books.Chart.Instruments[instrument]);
            tick.Equal(place, "assets acquired", acquired[instrument], "liabilities incurred", incurred[instrument]);
        }
    }

    /// <summary>The sums are all positive, so a sector has one if any of its agents has.</summary>
    private static bool HasOutsider(Inspection tick, SparseSums bySector, Roles allowed)
    {
        foreach (int sector in bySector.Keys)
        {
            if (!tick.SectorIs(sector, allowed))
            {
                return true;
            }
        }

        return false;
    }

    private static void OnlyBy(
        Inspection tick,
        Flow flow,
        Roles allowed,
        string label,
        SparseSums byAgent,
        string allowedLabel
    )
    {
        foreach (int id in byAgent.Keys)
        {
            Agent agent = tick.Agents[id];
            Int128 permitted = agent.Is(allowed) ? byAgent[id] : 0;
            tick.Equal(new Place(agent, agent.NetWorthAccount, flow), label, byAgent[id], allowedLabel, permitted);
        }
    }

    private static void NetLendingAgrees(Inspection tick)
    {
        SparseSums saved = SavingLessInvestment(tick);
        SparseSums lent = NetFinancialTransactions(tick);
        foreach (int sector in tick.Union(saved, lent))
        {
            var place = Place.About(tick.Books.Chart.Sectors[sector]);
            tick.Equal(place, "saving less investment", saved[sector], "net financial transactions", lent[sector]);
        }
    }

    /// <summary>By sector, from the entries.</summary>
    private static SparseSums SavingLessInvestment(Inspection tick)
    {
        SparseSums net = tick.NewSums();
        foreach (FlowSums sums in tick.Journal.UsedFlows)
        {
            if (sums.Flow.IsTransaction)
            {
                net.Add(sums.ReceivedBySector).Subtract(sums.PaidBySector);
            }
        }

        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            if (tick.Index.Classes[i] is { HasCounterparty: false, Side: Side.Asset } real)
            {
                net.Add(real.Sector, -tick.Movements.TransactionsByClass[i]);
            }
        }

        return net;
    }

    /// <summary>By sector, from the change in the stored balances, less the part that was no transaction.</summary>
    private static SparseSums NetFinancialTransactions(Inspection tick)
    {
        SparseSums net = tick.NewSums();
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            AccountClass accounts = tick.Index.Classes[i];
            if (accounts.HasCounterparty)
            {
                Int128 change = unchecked(tick.Closing.ByClass[i] - tick.Opening.ByClass[i]);
                Int128 transacted = unchecked(change - tick.Movements.AdjustmentsByClass[i]);
                net.Add(accounts.Sector, accounts.Side == Side.Asset ? transacted : -transacted);
            }
        }

        return net;
    }

    private static void SamAgrees(Inspection tick)
    {
        SamCells stored = tick.Records.StoredSam;
        stored.Clear();
        tick.Books.LastTick.AddTo(stored);
        SamCells rebuilt = SamFromEntries.Rebuild(tick);

        SparseSums rows = tick.NewSums();
        SparseSums columns = tick.NewSums();
        foreach (((int row, int column), Int128 value) in stored)
        {
            rebuilt.Remove((row, column), out Int128 fromEntries);
            CellAgrees(tick, row, column, value, fromEntries);
            rows.Add(row, value);
            columns.Add(column, value);
        }

        // What is left are the cells that the ledger lacks.
        foreach (((int row, int column), Int128 fromEntries) in rebuilt)
        {
            CellAgrees(tick, row, column, stored: 0, fromEntries);
        }

        foreach (int account in tick.Union(rows, columns))
        {
            var place = Place.About(tick.Books.Cells.Sam[account]);
            tick.Equal(place, "row total", rows[account], "column total", columns[account]);
        }
    }

    private static void CellAgrees(Inspection tick, int row, int column, Int128 stored, Int128 fromEntries)
    {
        // Naming a cell allocates, so it is done only for one that differs.
        SamAccounts names = tick.Books.Cells.Sam;
        Place place = stored == fromEntries ? Place.Economy : Place.About((names[row], names[column]));
        tick.Equal(place, "cell in the ledger", stored, "cell from the entries", fromEntries);
    }
}
