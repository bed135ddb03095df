using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// The published matrices, drawn up again from the verifier's opening figures and the entries. Only the labels are the
/// ledger's.
/// </summary>
/// <remarks>
/// They are drawn up in every tick, so they share one table: each is good only until the next is asked for.
/// </remarks>
internal sealed class RebuiltMatrices
{
    private readonly Inspection tick;
    private readonly List<Sector> sectors;
    private readonly List<ClassChange> changes;

    public RebuiltMatrices(Inspection tick)
    {
        this.tick = tick;
        sectors = tick.Books.Chart.Sectors;
        changes = new List<ClassChange>(tick.Index.Classes.Count);
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            changes.Add(ChangeOf(i));
        }
    }

    public MatrixCells BalanceSheet()
    {
        MatrixCells cells = EmptyTable();
        changes.ForEach(change => AddStock(cells, change.Accounts, rowSuffix: "", change.Closing));
        return cells;
    }

    public MatrixCells Revaluations()
    {
        MatrixCells cells = EmptyTable();
        foreach (ClassChange change in changes)
        {
            AddStock(cells, change.Accounts, rowSuffix: "", change.Revalued);
            AddStock(cells, change.Accounts, TickAccounts.OtherChanges, change.Other);
        }

        return cells;
    }

    /// <summary>Sources of funds are positive, and uses negative.</summary>
    public MatrixCells Transactions()
    {
        MatrixCells cells = EmptyTable();
        string[] capitalColumns = CapitalColumns();
        foreach (FlowSums sums in tick.Journal.UsedFlows)
        {
            if (sums.Flow.IsTransaction)
            {
                AddFlow(cells, sums, capitalColumns);
            }
        }

        foreach (ClassChange change in changes)
        {
            if (change.Accounts.Side != Side.NetWorth && change.Transacted != 0)
            {
                AddChangeInStock(cells, change, capitalColumns[change.Accounts.Sector]);
            }
        }

        return cells;
    }

    public MatrixCells SocialAccountingMatrix()
    {
        SamAccounts names = tick.Books.Cells.Sam;
        SamCells numbered = SamFromEntries.Rebuild(tick);
        MatrixCells cells = EmptyTable();
        foreach (((int row, int column), Int128 value) in numbered)
        {
            cells.Add(names[row], names[column], value);
        }

        return cells;
    }

    /// <summary>One instrument for each row of the balance sheet that has an issuer.</summary>
    public IEnumerable<Instrument> FinancialRows() =>
        tick.Books.Chart.Instruments.Where(instrument => instrument.HasIssuer).DistinctBy(instrument => instrument.Row);

    /// <summary>
    /// For one row of the balance sheet: holders' sectors down the side, and issuers' across the top.
    /// </summary>
    public MatrixCells FromWhomToWhom(string row)
    {
        MatrixCells cells = EmptyTable();
        foreach (ref readonly ClassChange change in CollectionsMarshal.AsSpan(changes))
        {
            AccountClass accounts = change.Accounts;
            if (accounts is { Side: Side.Asset, HasCounterparty: true } && accounts.Instrument.Row == row)
            {
                cells.Add(sectors[accounts.Sector].Name, sectors[accounts.CounterpartySector].Name, change.Closing);
            }
        }

        return cells;
    }

    private static void AddChangeInStock(MatrixCells cells, ClassChange change, string capitalColumn)
    {
        AccountClass accounts = change.Accounts;
        string row = accounts.HasCounterparty
            ? SamAccounts.ChangeIn(accounts.Instrument.Row)
            : TickAccounts.RealAssetsMoved;
        Int128 source = accounts.Side == Side.Asset ? -change.Transacted : change.Transacted;
        cells.Add(row, capitalColumn, source);
    }

    /// <summary>Each sector's net income is saved, and so passes from its current column to its capital one.</summary>
    private void AddFlow(MatrixCells cells, FlowSums sums, string[] capitalColumns)
    {
        foreach (int sector in tick.Union(sums.PaidBySector, sums.ReceivedBySector))
        {
            string current = sectors[sector].Name;
            string capital = capitalColumns[sector];
            Int128 income = sums.ReceivedBySector[sector] - sums.PaidBySector[sector];
            cells.Add(sums.Flow.Name, current, income);
            cells.Add(TickAccounts.Saving, current, -income);
            cells.Add(TickAccounts.Saving, capital, income);
            if (sums.Flow.IsInternal)
            {
                cells.Add(sums.Flow.Name, capital, -income);
                cells.Add(TickAccounts.RealAssetsMoved, capital, income);
            }
        }
    }

    private MatrixCells EmptyTable()
    {
        tick.Records.RebuiltMatrix.Clear();
        return tick.Records.RebuiltMatrix;
    }

    /// <summary>
    /// A sector has a capital column of its own if any of its real assets moved under an internal flow.
    /// </summary>
    private string[] CapitalColumns()
    {
        string[] columns = [.. sectors.Select(sector => sector.Name)];
        foreach (FlowSums sums in tick.Journal.UsedFlows.Where(used => used.Flow.IsInternal))
        {
            foreach (int sector in tick.Union(sums.PaidBySector, sums.ReceivedBySector))
            {
                if (sums.PaidBySector[sector] != 0 || sums.ReceivedBySector[sector] != 0)
                {
                    columns[sector] = SamAccounts.CapitalAccount(sectors[sector]);
                }
            }
        }

        return columns;
    }

    private ClassChange ChangeOf(int accountClass)
    {
        AccountClass accounts = tick.Index.Classes[accountClass];
        Int128 opening = tick.Opening.ByClass[accountClass];
        if (accounts.Side == Side.NetWorth)
        {
            return NetWorthChange(accounts, opening);
        }

        AccountMovements entries = tick.Movements;
        Int128 transacted = entries.TransactionsByClass[accountClass];
        Int128 revalued = entries.RevaluationsByClass[accountClass];
        Int128 other = entries.AdjustmentsByClass[accountClass] - revalued;
        return new ClassChange(accounts, opening, transacted, revalued, other);
    }

    private ClassChange NetWorthChange(AccountClass accounts, Int128 opening)
    {
        var change = new ClassChange(accounts, opening, Transacted: 0, Revalued: 0, Other: 0);
        foreach (FlowSums sums in tick.Journal.UsedFlows)
        {
            Int128 net = sums.ReceivedBySector[accounts.Sector] - sums.PaidBySector[accounts.Sector];
            change = sums.Flow.Class switch
            {
                FlowClass.Revaluation => change with { Revalued = change.Revalued + net },
                FlowClass.OtherChange => change with { Other = change.Other + net },
                _ => change with { Transacted = change.Transacted + net },
            };
        }

        return change;
    }

    /// <summary>Assets are positive. National wealth sets the real ones against net worth.</summary>
    private void AddStock(MatrixCells cells, AccountClass accounts, string rowSuffix, Int128 value)
    {
        if (value == 0)
        {
            return;
        }

        string row = accounts.Instrument.Row + rowSuffix;
        cells.Add(row, sectors[accounts.Sector].Name, accounts.Side == Side.Asset ? value : -value);
        if (accounts is { Side: Side.Asset, HasCounterparty: false })
        {
            cells.Add(row, TickAccounts.NationalWealth, -value);
            cells.Add(Instrument.NetWorth.Row + rowSuffix, TickAccounts.NationalWealth, value);
        }
    }

    /// <summary>A class of accounts over the tick, in its own sign.</summary>
    private readonly record struct ClassChange(
        AccountClass Accounts,
        Int128 Opening,
        Int128 Transacted,
        Int128 Revalued,
        Int128 Other
    )
    {
        public Int128 Closing => Opening + Transacted + Revalued + Other;
    }
}
