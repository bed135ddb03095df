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
        AccountMovements entries = tick.Movements;
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            AccountClass accounts = tick.Index.Classes[i];
            Int128 opening = tick.Opening.ByClass[i];
            Int128 revalued = entries.RevaluationsByClass[i];
            changes.Add(
                accounts.Side == Side.NetWorth
                    ? NetWorthChange(accounts, opening)
                    : new ClassChange(
                        accounts,
                        opening,
                        entries.TransactionsByClass[i],
                        revalued,
                        entries.AdjustmentsByClass[i] - revalued
                    )
            );
        }
    }

    public MatrixCells BalanceSheet()
    {
        MatrixCells cells = EmptyTable();
        changes.ForEach(change => AddStock(cells, change.Accounts, "", change.Closing));
        return cells;
    }

    public MatrixCells Revaluations()
    {
        MatrixCells cells = EmptyTable();
        foreach (ClassChange change in changes)
        {
            AddStock(cells, change.Accounts, "", change.Revalued);
            AddStock(cells, change.Accounts, TickAccounts.OtherChanges, change.Other);
        }

        return cells;
    }

    /// <summary>Sources of funds are positive, and uses negative.</summary>
    public MatrixCells Transactions()
    {
        MatrixCells cells = EmptyTable();
        string[] capital = CapitalColumns();
        foreach ((_, FlowSums sums) in tick.Journal.UsedFlows.Where(used => used.Sums.Flow.IsTransaction))
        {
            foreach (int sector in tick.Union(sums.PaidBySector, sums.ReceivedBySector))
            {
                Int128 income = sums.ReceivedBySector[sector] - sums.PaidBySector[sector];
                cells.Add(sums.Flow.Name, sectors[sector].Name, income);
                cells.Add(TickAccounts.Saving, sectors[sector].Name, -income);
                cells.Add(TickAccounts.Saving, capital[sector], income);
                if (sums.Flow.IsInternal)
                {
                    cells.Add(sums.Flow.Name, capital[sector], -income);
                    cells.Add(TickAccounts.RealAssetsMoved, capital[sector], income);
                }
            }
        }

        foreach (
            (AccountClass accounts, _, Int128 transacted, _, _) in changes.Where(change =>
                change.Accounts.Side != Side.NetWorth && change.Transacted != 0
            )
        )
        {
            string row = accounts.HasCounterparty
                ? SamAccounts.ChangeIn(accounts.Instrument.Row)
                : TickAccounts.RealAssetsMoved;
            cells.Add(row, capital[accounts.Sector], accounts.Side == Side.Asset ? -transacted : transacted);
        }

        return cells;
    }

    public MatrixCells SocialAccountingMatrix()
    {
        SamAccounts names = tick.Books.Cells.Sam;
        SamCells numbered = tick.Records.RebuiltSam;
        numbered.Clear();
        MatrixRules.RebuildSam(tick, names, numbered);
        MatrixCells cells = EmptyTable();
        foreach (((int row, int column), Int128 value) in numbered)
        {
            cells.Add(names[row], names[column], value);
        }

        return cells;
    }

    /// <summary>
    /// One table for each row of the balance sheet that has an issuer, with one of that row's instruments.
    /// </summary>
    public IEnumerable<(Instrument Instrument, MatrixCells Cells)> FromWhomToWhom()
    {
        foreach (
            Instrument instrument in tick
                .Books.Chart.Instruments.Where(instrument => instrument.HasIssuer)
                .DistinctBy(instrument => instrument.Row)
        )
        {
            yield return (instrument, FromWhomToWhom(instrument.Row));
        }
    }

    private MatrixCells FromWhomToWhom(string row)
    {
        MatrixCells cells = EmptyTable();
        foreach (ref readonly ClassChange change in CollectionsMarshal.AsSpan(changes))
        {
            if (
                change.Accounts is { Side: Side.Asset, HasCounterparty: true } accounts
                && accounts.Instrument.Row == row
            )
            {
                cells.Add(sectors[accounts.Sector].Name, sectors[accounts.CounterpartySector].Name, change.Closing);
            }
        }

        return cells;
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
        foreach ((_, FlowSums sums) in tick.Journal.UsedFlows.Where(used => used.Sums.Flow.IsInternal))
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

    private ClassChange NetWorthChange(AccountClass accounts, Int128 opening)
    {
        var change = new ClassChange(accounts, opening, 0, 0, 0);
        foreach ((_, FlowSums sums) in tick.Journal.UsedFlows)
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
    private void AddStock(MatrixCells cells, AccountClass accounts, string suffix, Int128 value)
    {
        if (value == 0)
        {
            return;
        }

        string row = accounts.Instrument.Row + suffix;
        cells.Add(row, sectors[accounts.Sector].Name, accounts.Side == Side.Asset ? value : -value);
        if (accounts is { Side: Side.Asset, HasCounterparty: false })
        {
            cells.Add(row, TickAccounts.NationalWealth, -value);
            cells.Add(Instrument.NetWorth.Row + suffix, TickAccounts.NationalWealth, value);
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
