using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>
/// A labelled table of exact amounts, in whole units of the currency. Rows and columns that are zero throughout are
/// left out.
/// </summary>
public sealed class Matrix
{
    private readonly Currency currency;
    private readonly Func<IEnumerable<string>> rowOrder;
    private readonly Func<IEnumerable<string>>? columnOrder;

    /// <summary>
    /// The labels are sorted only when they are asked for. With no <paramref name="columnOrder"/>, the columns are the
    /// rows.
    /// </summary>
    internal Matrix(
        Currency currency,
        MatrixCells cells,
        Func<IEnumerable<string>> rowOrder,
        Func<IEnumerable<string>>? columnOrder = null
    )
    {
        this.currency = currency;
        this.rowOrder = rowOrder;
        this.columnOrder = columnOrder;
        Cells = cells;
    }

    /// <summary>The row labels, in the order in which they are printed.</summary>
    public IReadOnlyList<string> Rows =>
        field ??= InOrder(IsSquare ? UsedRows.Concat(UsedColumns) : UsedRows, rowOrder());

    /// <summary>The column labels, in the order in which they are printed.</summary>
    public IReadOnlyList<string> Columns => field ??= columnOrder is null ? Rows : InOrder(UsedColumns, columnOrder());

    internal MatrixCells Cells { get; }

    private bool IsSquare => columnOrder is null;

    private IEnumerable<string> UsedRows => Cells.Where(cell => cell.Value != 0).Select(cell => cell.Key.Row);

    private IEnumerable<string> UsedColumns => Cells.Where(cell => cell.Value != 0).Select(cell => cell.Key.Column);

    /// <summary>A cell, in whole units of the currency; zero for a label that is not there.</summary>
    public decimal this[string row, string column] =>
        FixedPoint.ToDecimal(Cells.GetValueOrDefault((row, column)), currency.Decimals);

    /// <summary>The sum of a row, in whole units of the currency; zero for a label that is not there.</summary>
    public decimal RowTotal(string row) => Columns.Sum(column => this[row, column]);

    /// <summary>The sum of a column, in whole units of the currency; zero for a label that is not there.</summary>
    public decimal ColumnTotal(string column) => Rows.Sum(row => this[row, column]);

    /// <summary>A label that the order lacks comes last, so every cell that R68 has checked is shown.</summary>
    private static string[] InOrder(IEnumerable<string> used, IEnumerable<string> order) =>
        [.. order.Intersect(used).Union(used)];
}

/// <summary>A sparse table in minor units.</summary>
internal sealed class MatrixCells(int capacity = 0) : Dictionary<(string Row, string Column), Int128>(capacity)
{
    public void Add(string row, string column, Int128 value)
    {
        if (value != 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(this, (row, column), out _) += value;
        }
    }
}
