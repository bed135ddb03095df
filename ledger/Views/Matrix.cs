using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>A labelled table of exact amounts. Rows and columns that are zero throughout are left out.</summary>
public sealed class Matrix
{
    private readonly Currency currency;

    internal Matrix(Currency currency, MatrixCells cells, IEnumerable<string> rowOrder, IEnumerable<string> columnOrder, bool square = false)
    {
        this.currency = currency;
        Cells = cells;
        HashSet<string> rows = [.. cells.Where(cell => cell.Value != 0).Select(cell => cell.Key.Row)];
        HashSet<string> columns = [.. cells.Where(cell => cell.Value != 0).Select(cell => cell.Key.Column)];
        Rows = [.. rowOrder.Distinct().Where(label => rows.Contains(label) || (square && columns.Contains(label)))];
        Columns = square ? Rows : [.. columnOrder.Distinct().Where(columns.Contains)];
    }

    /// <summary>The row labels.</summary>
    public IReadOnlyList<string> Rows { get; }

    /// <summary>The column labels.</summary>
    public IReadOnlyList<string> Columns { get; }

    internal MatrixCells Cells { get; }

    /// <summary>A cell; zero for a label that is not there.</summary>
    public decimal this[string row, string column] => FixedPoint.ToDecimal(Cells.GetValueOrDefault((row, column)), currency.Decimals);

    /// <summary>The sum of a row.</summary>
    public decimal RowTotal(string row) => Columns.Sum(column => this[row, column]);

    /// <summary>The sum of a column.</summary>
    public decimal ColumnTotal(string column) => Rows.Sum(row => this[row, column]);
}

/// <summary>A sparse table in minor units.</summary>
internal sealed class MatrixCells : Dictionary<(string Row, string Column), Int128>
{
    public void Add(string row, string column, Int128 value)
    {
        if (value != 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(this, (row, column), out _) += value;
        }
    }
}
