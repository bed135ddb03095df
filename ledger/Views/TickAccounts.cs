using System.Runtime.InteropServices;
using static Crisis.Sfc.SamAccounts;

namespace Crisis.Sfc;

/// <summary>The national accounts of one closed tick, as views of the ledger.</summary>
public sealed class TickAccounts
{
    internal const string NationalWealth = "national wealth";
    internal const string Saving = "saving";
    internal const string RealAssetsMoved = "real assets transferred";
    internal const string OtherChanges = " (other changes)";

    private readonly Currency currency;
    private readonly SamAccounts sam;
    private readonly Sector[] sectors;
    private readonly List<SectorFlow> flows;
    private readonly List<Position> positions;

    internal TickAccounts(
        int tick,
        Currency currency,
        SamAccounts sam,
        Sector[] sectors,
        List<SectorFlow> flows,
        List<Position> positions
    )
    {
        Tick = tick;
        this.currency = currency;
        this.sam = sam;
        this.sectors = sectors;
        this.flows = flows;
        this.positions = positions;
    }

    /// <summary>The tick that they describe, from 0.</summary>
    public int Tick { get; }

    private IEnumerable<string> SectorNames => sectors.Select(sector => sector.Name);

    /// <summary>Real assets, then financial instruments, then net worth.</summary>
    private IEnumerable<string> PositionRows =>
        positions
            .OrderBy(cell => cell.Key.Side == Side.NetWorth)
            .ThenBy(cell => cell.Key.HasIssuer)
            .Select(cell => cell.Key.Row);

    /// <summary>What was paid under a flow and its variants, in whole units of the currency; zero or more.</summary>
    /// <param name="flow">One that changes net worth. A financial flow gives zero.</param>
    /// <param name="sector">Who paid; null for everyone.</param>
    public decimal Paid(Flow flow, Sector? sector = null) => Total(flow, sector, sum => sum.Paid);

    /// <summary>
    /// What was received under a flow and its variants, in whole units of the currency; zero or more.
    /// </summary>
    /// <param name="flow">One that changes net worth. A financial flow gives zero.</param>
    /// <param name="sector">Who received; null for everyone.</param>
    public decimal Received(Flow flow, Sector? sector = null) => Total(flow, sector, sum => sum.Received);

    /// <summary>
    /// Closing stocks by instrument and sector: assets positive, liabilities and net worth negative. A last column,
    /// national wealth, sets real assets against total net worth, so every row and column sums to zero.
    /// </summary>
    public Matrix BalanceSheet()
    {
        var cells = new MatrixCells(positions.Count);
        foreach (Position cell in positions)
        {
            AddStock(cells, cell.Key, "", cell.Closing);
        }

        return new Matrix(currency, cells, () => PositionRows, () => [.. SectorNames, NationalWealth]);
    }

    /// <summary>Holding gains, then other changes in volume, laid out as the balance sheet is.</summary>
    public Matrix Revaluations()
    {
        var cells = new MatrixCells();
        foreach (Position cell in positions)
        {
            AddStock(cells, cell.Key, "", cell.Revalued);
            AddStock(cells, cell.Key, OtherChanges, cell.OtherChanges);
        }

        IEnumerable<string> Rows() => [.. PositionRows, .. PositionRows.Select(row => row + OtherChanges)];
        return new Matrix(currency, cells, Rows, () => [.. SectorNames, NationalWealth]);
    }

    /// <summary>
    /// The transactions-flow matrix of Godley and Lavoie: sources of funds positive, uses negative, every row and
    /// column summing to zero. A sector whose real assets changed has a current and a capital column.
    /// </summary>
    public Matrix Transactions()
    {
        HashSet<Sector> split = [.. flows.Where(sum => sum.Flow.IsInternal).Select(sum => sum.Sector)];
        string Capital(Sector sector) => split.Contains(sector) ? CapitalAccount(sector) : sector.Name;

        var cells = new MatrixCells(positions.Count + flows.Count);
        IEnumerable<SectorFlow> transactions = flows.Where(sum => sum.Flow.IsTransaction);
        foreach ((Flow flow, Sector sector, Int128 paid, Int128 received) in transactions)
        {
            cells.Add(flow.Name, sector.Name, received - paid);
            if (flow.IsInternal)
            {
                cells.Add(flow.Name, Capital(sector), paid - received);
                cells.Add(RealAssetsMoved, Capital(sector), received - paid);
            }
        }

        foreach (Position cell in positions.Where(cell => cell.Transactions != 0))
        {
            cells.Add(TransactionsRow(cell.Key), Capital(cell.Key.Sector), -Signed(cell.Key, cell.Transactions));
            if (cell.Key.Side == Side.NetWorth)
            {
                cells.Add(Saving, cell.Key.Sector.Name, -cell.Transactions);
            }
        }

        IEnumerable<string> Rows() =>
            [.. flows.Select(sum => sum.Flow.Name), Saving, RealAssetsMoved, .. PositionRows.Select(ChangeIn)];
        IEnumerable<string> Columns() => sectors.SelectMany(sector => new[] { sector.Name, Capital(sector) });
        return new Matrix(currency, cells, Rows, Columns);
    }

    /// <summary>
    /// The social accounting matrix: each column pays each row, and each account's row equals its column. The accounts
    /// are flows, each sector's current and capital account, real investment and the financial instruments.
    /// </summary>
    public Matrix SocialAccountingMatrix()
    {
        IEnumerable<string> Accounts() =>
            [
                .. flows.Select(sum => sum.Flow.Name),
                .. SectorNames,
                .. sectors.Select(CapitalAccount),
                sam[RealInvestment],
                .. PositionRows.Select(ChangeIn),
            ];
        SamCells numbered = AddTo(new SamCells(positions.Count + flows.Count));
        var cells = new MatrixCells(numbered.Count);
        foreach (((int row, int column), Int128 value) in numbered)
        {
            cells.Add(sam[row], sam[column], value);
        }

        return new Matrix(currency, cells, Accounts);
    }

    /// <summary>Closing claims in an instrument's row: holders' sectors down, issuers' sectors across.</summary>
    public Matrix FromWhomToWhom(Instrument instrument)
    {
        var cells = new MatrixCells();
        foreach (ref readonly Position cell in CollectionsMarshal.AsSpan(positions))
        {
            if (cell.Key is { Side: Side.Asset, HasIssuer: true } && cell.Key.Row == instrument.Row)
            {
                cells.Add(cell.Key.Sector.Name, cell.Key.Counterparty!.Name, cell.Closing);
            }
        }

        return new Matrix(currency, cells, () => SectorNames, () => SectorNames);
    }

    /// <summary>In minor units, by the ledger's own cells.</summary>
    internal Int128 TotalReceived(Flow flow, bool withVariants = true)
    {
        Int128 total = 0;
        foreach (ref readonly SectorFlow sum in CollectionsMarshal.AsSpan(flows))
        {
            if (sum.Flow == flow || (withVariants && sum.Flow.CountsAs == flow))
            {
                total += sum.Received;
            }
        }

        return total;
    }

    /// <summary>Adds this tick's social accounting matrix to some cells, and returns them.</summary>
    internal SamCells AddTo(SamCells cells)
    {
        foreach (ref readonly SectorFlow sum in CollectionsMarshal.AsSpan(flows))
        {
            (int flow, int sector) = sum.Place;
            if (sum.Flow is { IsTransaction: true, IsInternal: true })
            {
                cells.Add(sector, RealInvestment, sum.Received - sum.Paid);
            }
            else if (sum.Flow.IsTransaction)
            {
                cells.Add(flow, sector, sum.Paid);
                cells.Add(sector, flow, sum.Received);
            }
        }

        foreach (ref readonly Position position in CollectionsMarshal.AsSpan(positions))
        {
            cells.Add(position.Cell.Place.Row, position.Cell.Place.Column, position.Transactions);
        }

        return cells;
    }

    private static string TransactionsRow(CellKey key)
    {
        if (key.Side == Side.NetWorth)
        {
            return Saving;
        }

        return key.HasIssuer ? ChangeIn(key.Row) : RealAssetsMoved;
    }

    private static Int128 Signed(CellKey key, Int128 value) => key.Side == Side.Asset ? value : -value;

    /// <summary>An asset with no issuer is set against national wealth, so that its row sums to zero too.</summary>
    private static void AddStock(MatrixCells cells, CellKey key, string suffix, Int128 value)
    {
        if (value == 0)
        {
            return;
        }

        cells.Add(key.Row + suffix, key.Sector.Name, Signed(key, value));
        if (key is { Side: Side.Asset, HasIssuer: false })
        {
            cells.Add(key.Row + suffix, NationalWealth, -value);
            cells.Add(Instrument.NetWorth.Row + suffix, NationalWealth, value);
        }
    }

    private decimal Total(Flow flow, Sector? sector, Func<SectorFlow, Int128> side)
    {
        Int128 total = 0;
        foreach (SectorFlow sum in flows)
        {
            bool isOfFlow = sum.Flow == flow || sum.Flow.CountsAs == flow;
            if (isOfFlow && (sector is null || sum.Sector == sector))
            {
                total += side(sum);
            }
        }

        return FixedPoint.ToDecimal(total, currency.Decimals);
    }
}
