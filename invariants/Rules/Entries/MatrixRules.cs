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
        foreach ((_, FlowSums sums) in tick.Journal.UsedFlows)
        {
            if (sums.Flow.IsPayable)
            {
                Int128 received = tick.Books.LastTick.TotalReceived(sums.Flow, withVariants: false);
                tick.Equal(new Place(null, null, sums.Flow), "paid", sums.TotalPaid, "received", received);
                OnlyBy(
                    tick,
                    sums.Flow,
                    sums.Flow.Payers,
                    sums.PaidBySector,
                    sums.Paid,
                    "paid",
                    "what its sector may pay"
                );
                OnlyBy(
                    tick,
                    sums.Flow,
                    sums.Flow.Payees,
                    sums.ReceivedBySector,
                    sums.Received,
                    "received",
                    "what its sector may receive"
                );
            }
        }

        SparseSums acquired = tick.NewSums();
        SparseSums incurred = tick.NewSums();
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            if (tick.Index.Classes[i] is { HasCounterparty: true } accounts)
            {
                (accounts.Side == Side.Asset ? acquired : incurred).Add(
                    accounts.InstrumentIndex,
                    tick.Movements.TransactionsByClass[i]
                );
            }
        }

        foreach (int instrument in tick.Union(acquired, incurred))
        {
            tick.Equal(
                new Place(null, null, tick.Books.Chart.Instruments[instrument]),
                "assets acquired",
                acquired[instrument],
                "liabilities incurred",
                incurred[instrument]
            );
        }
    }

    /// <summary>The sums are all positive, so a sector has one if any of its agents has.</summary>
    private static void OnlyBy(
        Inspection tick,
        Flow flow,
        Roles allowed,
        SparseSums bySector,
        SparseSums byAgent,
        string label,
        string allowedLabel
    )
    {
        bool hasOutsider = false;
        foreach (int sector in bySector.Keys)
        {
            hasOutsider |= (tick.Books.Chart.Sectors[sector].Role & allowed) == 0;
        }

        if (hasOutsider)
        {
            foreach (int id in byAgent.Keys)
            {
                Agent agent = tick.Agents[id];
                tick.Equal(
                    new Place(agent, agent.NetWorthAccount, flow),
                    label,
                    byAgent[id],
                    allowedLabel,
                    agent.Is(allowed) ? byAgent[id] : 0
                );
            }
        }
    }

    private static void NetLendingAgrees(Inspection tick)
    {
        SparseSums nonFinancial = tick.NewSums();
        SparseSums financial = tick.NewSums();
        foreach ((_, FlowSums sums) in tick.Journal.UsedFlows)
        {
            if (sums.Flow.IsTransaction)
            {
                nonFinancial.Add(sums.ReceivedBySector).Subtract(sums.PaidBySector);
            }
        }

        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            AccountClass accounts = tick.Index.Classes[i];
            if (accounts.HasCounterparty)
            {
                Int128 transacted = unchecked(
                    tick.Closing.ByClass[i] - tick.Opening.ByClass[i] - tick.Movements.AdjustmentsByClass[i]
                );
                financial.Add(accounts.Sector, accounts.Side == Side.Asset ? transacted : -transacted);
            }
            else if (accounts.Side == Side.Asset)
            {
                nonFinancial.Add(accounts.Sector, -tick.Movements.TransactionsByClass[i]);
            }
        }

        foreach (int sector in tick.Union(nonFinancial, financial))
        {
            tick.Equal(
                new Place(null, null, tick.Books.Chart.Sectors[sector]),
                "saving less investment",
                nonFinancial[sector],
                "net financial transactions",
                financial[sector]
            );
        }
    }

    private static void SamAgrees(Inspection tick)
    {
        SamCells stored = tick.Records.StoredSam;
        SamCells rebuilt = tick.Records.RebuiltSam;
        SamAccounts names = tick.Books.Cells.Sam;
        stored.Clear();
        tick.Books.LastTick.AddTo(stored);
        rebuilt.Clear();
        RebuildSam(tick, names, rebuilt);

        SparseSums rows = tick.NewSums();
        SparseSums columns = tick.NewSums();
        foreach (((int row, int column), Int128 value) in stored)
        {
            rebuilt.Remove((row, column), out Int128 fromEntries);
            CellAgrees(row, column, value, fromEntries);
            rows.Add(row, value);
            columns.Add(column, value);
        }

        foreach (((int row, int column), Int128 fromEntries) in rebuilt)
        {
            CellAgrees(row, column, 0, fromEntries);
        }

        foreach (int account in tick.Union(rows, columns))
        {
            tick.Equal(
                new Place(null, null, names[account]),
                "row total",
                rows[account],
                "column total",
                columns[account]
            );
        }

        void CellAgrees(int row, int column, Int128 value, Int128 fromEntries) =>
            tick.Equal(
                new Place(null, null, value == fromEntries ? null : (names[row], names[column])),
                "cell in the ledger",
                value,
                "cell from the entries",
                fromEntries
            );
    }

    /// <summary>Shares only the labels with the ledger's own matrix.</summary>
    public static void RebuildSam(Inspection tick, SamAccounts names, SamCells sam)
    {
        foreach ((int flow, FlowSums sums) in tick.Journal.UsedFlows.Where(used => used.Sums.Flow.IsTransaction))
        {
            foreach (int sector in tick.Union(sums.PaidBySector, sums.ReceivedBySector))
            {
                Int128 paid = sums.PaidBySector[sector];
                Int128 received = sums.ReceivedBySector[sector];
                int current = names.CurrentOf(sector);
                sam.Add(names.CapitalOf(sector), current, received - paid);
                if (sums.Flow.IsInternal)
                {
                    sam.Add(current, SamAccounts.RealInvestment, received - paid);
                }
                else
                {
                    sam.Add(names.OfFlow(flow), current, paid);
                    sam.Add(current, names.OfFlow(flow), received);
                }
            }
        }

        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            if (
                tick.Index.Classes[i] is { Side: not Side.NetWorth } accounts
                && tick.Movements.TransactionsByClass[i] is var change
                && change != 0
            )
            {
                int instrument = names.OfInstrument(accounts.InstrumentIndex);
                int capital = names.CapitalOf(accounts.Sector);
                sam.Add(
                    accounts.Side == Side.Asset ? instrument : capital,
                    accounts.Side == Side.Asset ? capital : instrument,
                    change
                );
            }
        }
    }
}
