using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads the purchases among sectors from the top left of an input-output table.</summary>
/// <param name="source">The table.</param>
/// <param name="sizeParameter">The parameter that gives the number of sectors, which messages name.</param>
/// <param name="size">Its value.</param>
internal sealed class InputOutputTable(TableSource source, IntegerParameter sizeParameter, int size)
{
    // Statistical offices publish small negative purchases, from balancing and from secondary products.
    private const decimal SmallShare = 0.01m;

    private readonly LabelledMatrix matrix = new(source, MatrixKind.InputOutput);

    /// <summary>A sheet fits if it has a matrix as large as the block.</summary>
    public static Fit FitOf(TableSource sheet, int size)
    {
        var matrix = new LabelledMatrix(sheet, MatrixKind.InputOutput);
        return matrix.Rows.Count >= size && matrix.Columns.Count >= size ? Fit.Plain : Fit.None;
    }

    /// <summary>The purchases by seller and buyer.</summary>
    /// <param name="sizeIsStated">Whether the scenario sets the size, and does not leave it at its default.</param>
    public double[,] TopLeftBlock(bool sizeIsStated)
    {
        foreach (Line beside in matrix.Columns.FindAll(column => column.IsUnheaded))
        {
            matrix.ColumnAxis.LeaveOut(beside, "at the right");
        }

        matrix.NoteSize();
        RequireSize(sizeIsStated);
        List<Line> sellers = matrix.Rows[..size];
        List<Line> buyers = PairWithColumns(sellers);
        double[,] block = new double[size, size];
        foreach ((int column, Line buyer) in buyers.Index())
        {
            decimal allPurchases = sellers.Sum(seller => Math.Max(matrix[seller, buyer], 0));
            foreach ((int row, Line seller) in sellers.Index())
            {
                block[row, column] = (double)ReadPurchase(seller, buyer, allPurchases);
            }
        }

        return block;
    }

    private void RequireSize(bool sizeIsStated)
    {
        string found = $"{matrix.Rows.Count} rows and {matrix.Columns.Count} columns of numbers";
        if (matrix.Rows.Count < size || matrix.Columns.Count < size)
        {
            throw source.Refuse($"it has {found}, but {sizeParameter} is {size}.");
        }

        // Published tables go on with final demand and value added, which a default size would take for sectors.
        if (!sizeIsStated && (matrix.Rows.Count > size || matrix.Columns.Count > size))
        {
            throw source.Refuse($"it has {found}. Set {sizeParameter} to the size of the block at its top left.");
        }
    }

    /// <summary>
    /// Where rows and columns have the same names, those decide; published tables often name them differently.
    /// </summary>
    private List<Line> PairWithColumns(List<Line> rows)
    {
        Line? Namesake(Line row) =>
            matrix.Columns.Find(column => LabelPairs.Key(column.Name) == LabelPairs.Key(row.Name));

        List<Line> namesakes = [.. rows.Select(Namesake).OfType<Line>().Distinct()];
        if (namesakes.Count == size)
        {
            return namesakes;
        }

        source.Note("rows and columns paired by position");
        return matrix.Columns[..size];
    }

    private decimal ReadPurchase(Line seller, Line buyer, decimal allPurchases)
    {
        decimal value = matrix[seller, buyer];
        if (value >= 0)
        {
            return value;
        }

        Location cell = matrix.At(seller, buyer);
        if (value < -SmallShare * allPurchases)
        {
            throw new InputException(
                cell,
                "a purchase cannot be negative by more than 1% of its sector's purchases. "
                    + $"Is {sizeParameter} larger than the block of sectors?"
            );
        }

        source.Note(FormattableString.Invariant($"the small negative purchase of {value} at {cell} set to zero"));
        return 0;
    }
}
