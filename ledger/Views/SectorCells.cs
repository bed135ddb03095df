namespace Crisis.Sfc;

/// <summary>What the accounts in one cell have in common.</summary>
internal readonly record struct CellKey(string Row, bool HasIssuer, Side Side, Sector Sector, Sector? Counterparty);

/// <summary>Where a sum of transactions stands in the social accounting matrix.</summary>
internal readonly record struct SamPlace(int Row, int Column);

/// <summary>A cell's stocks and non-transaction changes over one tick, in its accounts' own sign.</summary>
internal readonly record struct Position(PositionCell Cell, Int128 Opening, Int128 Closing, Int128 Revalued, Int128 OtherChanges)
{
    public CellKey Key => Cell.Key;

    /// <summary>As in the flow of funds: the change in the stock that prices and other events do not explain. R40 compares it with the entries.</summary>
    public Int128 Transactions => Closing - Opening - Revalued - OtherChanges;
}

/// <summary>The running sums of the accounts that share a row, a sector and a counterparty sector.</summary>
internal sealed class PositionCell(int index, CellKey key, SamPlace place)
{
    private Int128 opening;
    private Int128 revalued;
    private Int128 otherChanges;

    public int Index => index;

    public CellKey Key => key;

    public SamPlace Place => place;

    public void Add(FlowClass flowClass, long change) => WideSum.Add(ref flowClass == FlowClass.Revaluation ? ref revalued : ref otherChanges, change);

    public Position Roll(Int128 closing)
    {
        var position = new Position(this, opening, closing, revalued, otherChanges);
        (opening, revalued, otherChanges) = (closing, 0, 0);
        return position;
    }
}

/// <summary>The ledger's sums by sector for the open tick, from which the matrices are drawn.</summary>
internal sealed class SectorCells(ChartOfAccounts chart)
{
    private readonly Dictionary<CellKey, PositionCell> byKey = [];
    private readonly List<PositionCell> positions = [];
    private readonly List<SectorFlows> flows = [];
    private readonly ExactSums closing = new();

    public SamAccounts Sam { get; } = new(chart);

    public SectorFlows FlowsOf(int sector)
    {
        while (flows.Count <= sector)
        {
            flows.Add(new SectorFlows());
        }

        return flows[sector];
    }

    public PositionCell For(Agent owner, Side side, int instrument, Agent? counterparty)
    {
        var key = new CellKey(chart.Instruments[instrument].Row, counterparty is not null, side, owner.Sector, counterparty?.Sector);
        if (!byKey.TryGetValue(key, out PositionCell? cell))
        {
            int capital = Sam.CapitalOf(owner.SectorIndex);
            SamPlace place = side switch
            {
                Side.NetWorth => new(capital, Sam.CurrentOf(owner.SectorIndex)),
                Side.Liability => new(capital, Sam.OfInstrument(instrument)),
                _ => new(Sam.OfInstrument(instrument), capital),
            };
            positions.Add(byKey[key] = cell = new PositionCell(positions.Count, key, place));
        }

        return cell;
    }

    /// <summary>Takes the tick's sums and starts the next tick's.</summary>
    public TickAccounts Seal(Ledger books)
    {
        closing.Reset();
        closing.AddByGroup(books.Directory.Table.Values, books.Directory.Table.Cells.AsSpan(0, books.Directory.Accounts.Count));

        List<SectorFlow> sums = [];
        for (int flow = 0; flow < chart.Flows.Count; flow++)
        {
            for (int sector = 0; sector < flows.Count; sector++)
            {
                if (flows[sector].Take(flow) is var (fell, rose) && (fell != 0 || rose != 0))
                {
                    sums.Add(new SectorFlow(chart.Flows[flow], chart.Sectors[sector], -fell, rose) { Place = new(Sam.OfFlow(flow), Sam.CurrentOf(sector)) });
                }
            }
        }

        return new TickAccounts(books.Tick, books.Currency, Sam, [.. chart.Sectors], sums, positions.ConvertAll(cell => cell.Roll(closing[cell.Index])));
    }
}

/// <summary>What one sector paid and received under one flow.</summary>
internal readonly record struct SectorFlow(Flow Flow, Sector Sector, Int128 Paid, Int128 Received)
{
    /// <summary>That of what it paid.</summary>
    public SamPlace Place { get; init; }
}
