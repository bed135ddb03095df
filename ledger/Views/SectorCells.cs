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
    private ExactSums[] flows = [];
    private ExactSums opening = new();
    private ExactSums closing = new();

    public SamAccounts Sam { get; } = new(chart);

    /// <summary>Adds to a sector's net-worth legs under a flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFlow(int sector, int flow, bool fell, long change) => flows[sector].Add(Pair(flow, fell), change);

    /// <summary>Adds a change that is no transaction to a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAdjustment(int cell, FlowClass flowClass, long change) =>
        adjustments.Add(Pair(cell, flowClass == FlowClass.Revaluation), change);

    /// <summary>The number of an account's cell.</summary>
    public int For(Agent owner, Side side, int instrument, Agent? counterparty)
    {
        var key = new CellKey(
            chart.Instruments[instrument].Row,
            counterparty is not null,
            side,
            owner.Sector,
            counterparty?.Sector
        );
        if (byKey.TryAdd(key, positions.Count))
        {
            int capital = Sam.CapitalOf(owner.SectorIndex);
            positions.Add(
                new PositionCell(
                    key,
                    side switch
                    {
                        Side.NetWorth => new(capital, Sam.CurrentOf(owner.SectorIndex)),
                        Side.Liability => new(capital, Sam.OfInstrument(instrument)),
                        _ => new(Sam.OfInstrument(instrument), capital),
                    }
                )
            );
            flows = [.. flows, .. chart.Sectors.Skip(flows.Length).Select(_ => new ExactSums())];
        }

        return byKey[key];
    }

    /// <summary>Takes the tick's sums and starts the next tick's.</summary>
    public TickAccounts Seal(Ledger books)
    {
        (opening, closing) = (closing, opening);
        closing.Reset();
        closing.AddByGroup(books.Table.Values, books.Table.Cells.AsSpan(0, books.Directory.Accounts.Count));
        List<Position> stocks = new(positions.Count);
        for (int cell = 0; cell < positions.Count; cell++)
        {
            stocks.Add(
                new Position(
                    positions[cell],
                    opening[cell],
                    closing[cell],
                    adjustments[Pair(cell, true)],
                    adjustments[Pair(cell, false)]
                )
            );
        }

        List<SectorFlow> sums = [];
        for (int flow = 0; flow < chart.Flows.Count; flow++)
        {
            for (int sector = 0; sector < flows.Length; sector++)
            {
                Int128 fell = flows[sector][Pair(flow, true)];
                Int128 rose = flows[sector][Pair(flow, false)];
                if ((fell | rose) != 0)
                {
                    sums.Add(
                        new SectorFlow(chart.Flows[flow], chart.Sectors[sector], -fell, rose)
                        {
                            Place = new(Sam.OfFlow(flow), Sam.CurrentOf(sector)),
                        }
                    );
                }
            }
        }

        adjustments.Reset();
        Array.ForEach(flows, sector => sector.Reset());
        return new TickAccounts(books.Tick, books.Currency, Sam, [.. chart.Sectors], sums, stocks);
    }

    private static int Pair(int index, bool isFirst) => unchecked((2 * index) + (isFirst ? 0 : 1));
}

/// <summary>What one sector paid and received under one flow.</summary>
internal readonly record struct SectorFlow(Flow Flow, Sector Sector, Int128 Paid, Int128 Received)
{
    /// <summary>That of what it paid.</summary>
    public SamPlace Place { get; init; }
}
