using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>What the accounts in one cell have in common.</summary>
internal readonly record struct CellKey(string Row, bool HasIssuer, Side Side, Sector Sector, Sector? Counterparty);

/// <summary>Where a sum of transactions stands in the social accounting matrix.</summary>
internal readonly record struct SamPlace(int Row, int Column);

/// <summary>A cell's stocks and non-transaction changes over one tick, in its accounts' own sign.</summary>
internal readonly record struct Position(
    PositionCell Cell,
    Int128 Opening,
    Int128 Closing,
    Int128 Revalued,
    Int128 OtherChanges
)
{
    public CellKey Key => Cell.Key;

    /// <summary>
    /// As in the flow of funds: the change in the stock that prices and other events do not explain. R40 compares it
    /// with the entries.
    /// </summary>
    public Int128 Transactions => Closing - Opening - Revalued - OtherChanges;
}

/// <summary>The accounts that share a row, a sector and a counterparty sector.</summary>
internal sealed record PositionCell(CellKey Key, SamPlace Place);

/// <summary>The ledger's sums by sector for the open tick, from which the matrices are drawn.</summary>
internal sealed class SectorCells(ChartOfAccounts chart)
{
    private readonly Dictionary<CellKey, int> byKey = [];
    private readonly List<PositionCell> positions = [];
    private readonly ExactSums adjustments = new();

    // One row for each sector.
    private ExactSums[] flows = [];
    private ExactSums opening = new();
    private ExactSums closing = new();

    public SamAccounts Sam { get; } = new(chart);

    /// <summary>
    /// Adds to a sector's net-worth legs under a flow. Those that fell and those that rose are summed apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFlow(int sector, int flow, bool fell, long change) => flows[sector].Add(FlowSum(flow, fell), change);

    /// <summary>Adds a change that is no transaction to a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAdjustment(int cell, FlowClass flowClass, long change) =>
        adjustments.Add(AdjustmentSum(cell, isRevaluation: flowClass == FlowClass.Revaluation), change);

    /// <summary>The number of an account's cell.</summary>
    public int For(Agent owner, Side side, int instrument, Agent? counterparty)
    {
        string row = chart.Instruments[instrument].Row;
        var key = new CellKey(row, HasIssuer: counterparty is not null, side, owner.Sector, counterparty?.Sector);
        if (byKey.TryAdd(key, positions.Count))
        {
            positions.Add(new PositionCell(key, PlaceOf(owner.SectorIndex, side, instrument)));
            IEnumerable<Sector> newSectors = chart.Sectors.Skip(flows.Length);
            flows = [.. flows, .. newSectors.Select(_ => new ExactSums())];
        }

        return byKey[key];
    }

    /// <summary>Takes the tick's sums and starts the next tick's.</summary>
    public TickAccounts Seal(Ledger books)
    {
        SumClosingStocks(books);
        List<Position> stocks = TakePositions();
        List<SectorFlow> sums = TakeFlows();
        return new TickAccounts(books.Tick, books.Currency, Sam, [.. chart.Sectors], sums, stocks);
    }

    /// <summary>Each flow has two sums side by side: of the legs that fell, and of those that rose.</summary>
    private static int FlowSum(int flow, bool fell) => unchecked((2 * flow) + (fell ? 0 : 1));

    /// <summary>Each cell has two sums side by side: of revaluations, and of other changes.</summary>
    private static int AdjustmentSum(int cell, bool isRevaluation) => unchecked((2 * cell) + (isRevaluation ? 0 : 1));

    /// <summary>
    /// Saving and new liabilities are receipts of a sector's capital account, and new assets are its outlays.
    /// </summary>
    private SamPlace PlaceOf(int sector, Side side, int instrument)
    {
        int capital = Sam.CapitalOf(sector);
        return side switch
        {
            Side.NetWorth => new SamPlace(Row: capital, Column: Sam.CurrentOf(sector)),
            Side.Liability => new SamPlace(Row: capital, Column: Sam.OfInstrument(instrument)),
            _ => new SamPlace(Row: Sam.OfInstrument(instrument), Column: capital),
        };
    }

    /// <summary>The last closing stocks become the opening ones.</summary>
    private void SumClosingStocks(Ledger books)
    {
        (opening, closing) = (closing, opening);
        closing.Reset();
        closing.AddByGroup(books.Table.Values, books.Table.Cells.AsSpan(0, books.Directory.Accounts.Count));
    }

    private List<Position> TakePositions()
    {
        List<Position> stocks = new(positions.Count);
        for (int cell = 0; cell < positions.Count; cell++)
        {
            Int128 revalued = adjustments[AdjustmentSum(cell, isRevaluation: true)];
            Int128 otherChanges = adjustments[AdjustmentSum(cell, isRevaluation: false)];
            stocks.Add(new Position(positions[cell], opening[cell], closing[cell], revalued, otherChanges));
        }

        adjustments.Reset();
        return stocks;
    }

    private List<SectorFlow> TakeFlows()
    {
        List<SectorFlow> sums = [];
        for (int flow = 0; flow < chart.Flows.Count; flow++)
        {
            for (int sector = 0; sector < flows.Length; sector++)
            {
                Int128 fell = flows[sector][FlowSum(flow, fell: true)];
                Int128 rose = flows[sector][FlowSum(flow, fell: false)];
                if ((fell | rose) != 0)
                {
                    var place = new SamPlace(Row: Sam.OfFlow(flow), Column: Sam.CurrentOf(sector));
                    sums.Add(new SectorFlow(chart.Flows[flow], chart.Sectors[sector], -fell, rose) { Place = place });
                }
            }
        }

        Array.ForEach(flows, sector => sector.Reset());
        return sums;
    }
}

/// <summary>What one sector paid and received under one flow.</summary>
internal readonly record struct SectorFlow(Flow Flow, Sector Sector, Int128 Paid, Int128 Received)
{
    /// <summary>Where what it paid stands. What it received stands at the transposed place.</summary>
    public SamPlace Place { get; init; }
}
