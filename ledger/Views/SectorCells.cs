namespace Crisis.Sfc;

/// <summary>What the accounts in one cell have in common.</summary>
internal readonly record struct CellKey(string Row, bool HasIssuer, Side Side, Sector Sector, Sector? Counterparty);

/// <summary>A cell's stocks and non-transaction changes over one tick, in its accounts' own sign.</summary>
internal readonly record struct Position(CellKey Key, Int128 Opening, Int128 Closing, Int128 Revalued, Int128 OtherChanges)
{
    /// <summary>As in the flow of funds: the change in the stock that prices and other events do not explain. R40 compares it with the entries.</summary>
    public Int128 Transactions => Closing - Opening - Revalued - OtherChanges;
}

/// <summary>The running sums of the accounts that share a row, a sector and a counterparty sector.</summary>
internal sealed class PositionCell(CellKey key)
{
    private Int128 opening;
    private Int128 revalued;
    private Int128 otherChanges;

    public CellKey Key => key;

    public Int128 Closing { get; set; }

    public void Add(FlowClass flowClass, long change) => WideSum.Add(ref flowClass == FlowClass.Revaluation ? ref revalued : ref otherChanges, change);

    public Position Roll()
    {
        var position = new Position(key, opening, Closing, revalued, otherChanges);
        (opening, Closing, revalued, otherChanges) = (Closing, 0, 0, 0);
        return position;
    }
}

/// <summary>The ledger's sums by sector for the open tick, from which the matrices are drawn.</summary>
internal sealed class SectorCells(ChartOfAccounts chart)
{
    private readonly Dictionary<CellKey, PositionCell> byKey = [];
    private readonly List<PositionCell> positions = [];

    private readonly List<SectorFlows> flows = [];

    public SectorFlows FlowsOf(int sector)
    {
        while (flows.Count <= sector)
        {
            flows.Add(new SectorFlows());
        }

        return flows[sector];
    }

    public PositionCell For(Agent owner, Side side, Instrument instrument, Agent? counterparty)
    {
        var key = new CellKey(instrument.Row, counterparty is not null, side, owner.Sector, counterparty?.Sector);
        if (!byKey.TryGetValue(key, out PositionCell? cell))
        {
            positions.Add(byKey[key] = cell = new PositionCell(key));
        }

        return cell;
    }

    /// <summary>Takes the tick's sums and starts the next tick's.</summary>
    public TickAccounts Seal(Ledger books)
    {
        foreach (Account account in books.Directory.Accounts)
        {
            account.Cell.Closing = unchecked(account.Cell.Closing + account.Value);
        }

        List<SectorFlow> sums = [];
        for (int flow = 0; flow < chart.Flows.Count; flow++)
        {
            for (int sector = 0; sector < flows.Count; sector++)
            {
                if (flows[sector].Take(flow) is var (fell, rose) && (fell != 0 || rose != 0))
                {
                    sums.Add(new SectorFlow(chart.Flows[flow], chart.Sectors[sector], -fell, rose));
                }
            }
        }

        return new TickAccounts(books.Tick, books.Currency, [.. chart.Sectors], sums, positions.ConvertAll(cell => cell.Roll()));
    }
}

/// <summary>What one sector paid and received under one flow.</summary>
internal readonly record struct SectorFlow(Flow Flow, Sector Sector, Int128 Paid, Int128 Received);
