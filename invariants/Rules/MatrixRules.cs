namespace Crisis.Sfc.Invariants;

/// <summary>The transactions-flow matrix, net lending and the social accounting matrix.</summary>
internal static class MatrixRules
{
    public static IEnumerable<Rule> All =>
    [
        Rule.Define("R37", "each flow sums to zero and runs between the right sectors", "J", RowsSumToZero),
        Rule.Define("R38", "each sector's net lending is the same from both its accounts", "J, B", NetLendingAgrees),
        Rule.Define("R40", "the ledger's SAM equals the one rebuilt from entries, and balances", "T, J", SamAgrees),
    ];

    private static void RowsSumToZero(Inspection tick)
    {
        foreach (FlowSums sums in tick.Journal.UsedFlows.Where(sums => sums.Flow.IsPayable))
        {
            tick.Equal(new Place(null, null, sums.Flow), "paid", sums.TotalPaid, "received", sums.TotalReceived);
            foreach (Agent agent in tick.Agents)
            {
                var place = new Place(agent, agent.NetWorthAccount, sums.Flow);
                tick.Equal(place, "paid", sums.Paid(agent), "what its sector may pay", agent.Is(sums.Flow.Payers) ? sums.Paid(agent) : 0);
                tick.Equal(place, "received", sums.Received(agent), "what its sector may receive", agent.Is(sums.Flow.Payees) ? sums.Received(agent) : 0);
            }
        }

        var byInstrument = new (Int128 Acquired, Int128 Incurred)[tick.Books.Chart.Instruments.Count];
        foreach (Account account in tick.Accounts)
        {
            if (account.Counterparty is not null)
            {
                ref (Int128 Acquired, Int128 Incurred) row = ref byInstrument[account.InstrumentIndex];
                (account.Side == Side.Asset ? ref row.Acquired : ref row.Incurred) += tick.Journal[account].Transactions;
            }
        }

        foreach ((Instrument instrument, (Int128 acquired, Int128 incurred)) in tick.Books.Chart.Instruments.Zip(byInstrument))
        {
            tick.Equal(new Place(null, null, instrument), "assets acquired", acquired, "liabilities incurred", incurred);
        }
    }

    private static void NetLendingAgrees(Inspection tick)
    {
        var bySector = new (Int128 NonFinancial, Int128 Financial)[tick.Books.Chart.Sectors.Count];
        foreach (Account account in tick.Accounts)
        {
            ref readonly Movement entries = ref tick.Journal[account];
            ref (Int128 NonFinancial, Int128 Financial) sector = ref bySector[account.Owner.SectorIndex];
            if (account.Counterparty is null)
            {
                sector.NonFinancial += account.Side == Side.NetWorth ? entries.Transactions : -entries.Transactions;
            }
            else
            {
                Int128 transacted = (Int128)account.Value - entries.Opening - entries.Adjustments;
                sector.Financial += account.Side == Side.Asset ? transacted : -transacted;
            }
        }

        foreach ((Sector sector, (Int128 nonFinancial, Int128 financial)) in tick.Books.Chart.Sectors.Zip(bySector))
        {
            tick.Equal(new Place(null, null, sector), "saving less investment", nonFinancial, "net financial transactions", financial);
        }
    }

    private static void SamAgrees(Inspection tick)
    {
        MatrixCells stored = tick.Books.LastTick.SamCells();
        MatrixCells rebuilt = RebuildSam(tick);
        Dictionary<string, Int128> rows = [];
        Dictionary<string, Int128> columns = [];
        foreach ((string Row, string Column) cell in stored.Keys.Union(rebuilt.Keys))
        {
            tick.Equal(new Place(null, null, cell), "cell in the ledger", stored.GetValueOrDefault(cell), "cell from the entries", rebuilt.GetValueOrDefault(cell));
            rows.Accumulate(cell.Row, stored.GetValueOrDefault(cell));
            columns.Accumulate(cell.Column, stored.GetValueOrDefault(cell));
        }

        foreach (string account in rows.Keys.Union(columns.Keys))
        {
            tick.Equal(new Place(null, null, account), "row total", rows.GetValueOrDefault(account), "column total", columns.GetValueOrDefault(account));
        }
    }

    /// <summary>Shares only the labels with the ledger's own matrix.</summary>
    private static MatrixCells RebuildSam(Inspection tick)
    {
        List<Sector> sectors = tick.Books.Chart.Sectors;
        var sam = new MatrixCells();
        foreach (FlowSums sums in tick.Journal.UsedFlows.Where(sums => sums.Flow.IsTransaction))
        {
            var bySector = new (Int128 Paid, Int128 Received)[sectors.Count];
            foreach (Agent agent in tick.Agents)
            {
                bySector[agent.SectorIndex].Paid += sums.Paid(agent);
                bySector[agent.SectorIndex].Received += sums.Received(agent);
            }

            foreach ((Sector sector, (Int128 paid, Int128 received)) in sectors.Zip(bySector))
            {
                sam.Add(TickAccounts.CapitalAccount(sector), sector.Name, received - paid);
                if (sums.Flow.IsInternal)
                {
                    sam.Add(sector.Name, TickAccounts.RealInvestment, received - paid);
                }
                else
                {
                    sam.Add(sums.Flow.Name, sector.Name, paid);
                    sam.Add(sector.Name, sums.Flow.Name, received);
                }
            }
        }

        AddPositions(tick, sam);
        return sam;
    }

    private static void AddPositions(Inspection tick, MatrixCells sam)
    {
        List<Sector> sectors = tick.Books.Chart.Sectors;
        List<Instrument> instruments = tick.Books.Chart.Instruments;
        var sums = new (Int128 Acquired, Int128 Incurred)[instruments.Count, sectors.Count];
        foreach (Account account in tick.Accounts)
        {
            if (account.Side != Side.NetWorth)
            {
                ref (Int128 Acquired, Int128 Incurred) cell = ref sums[account.InstrumentIndex, account.Owner.SectorIndex];
                (account.Side == Side.Asset ? ref cell.Acquired : ref cell.Incurred) += tick.Journal[account].Transactions;
            }
        }

        for (int s = 0; s < sectors.Count; s++)
        {
            string capital = TickAccounts.CapitalAccount(sectors[s]);
            for (int i = 0; i < instruments.Count; i++)
            {
                if (sums[i, s] != default)
                {
                    string account = instruments[i].HasIssuer ? TickAccounts.ChangeIn(instruments[i].Row) : TickAccounts.RealInvestment;
                    sam.Add(account, capital, sums[i, s].Acquired);
                    sam.Add(capital, account, sums[i, s].Incurred);
                }
            }
        }
    }
}
