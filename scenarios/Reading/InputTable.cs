using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads the value of a <see cref="TableParameter"/>.</summary>
internal static class InputTable
{
    public static double[,] TopLeftBlock(TableSource source, IntegerParameter sizeParameter, int size, bool sizeIsStated)
    {
        var matrix = new LabelledMatrix(source);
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

        // Where rows and columns have the same names, those decide; published tables often name them differently.
        List<Line> columns = [.. matrix.Rows.Take(size).Select(row => matrix.Columns.Find(column => column.Name.Equals(row.Name, StringComparison.OrdinalIgnoreCase))).OfType<Line>().Distinct()];
        if (columns.Count < size)
        {
            source.Note("rows and columns paired by position");
            columns = matrix.Columns;
        }

        double[,] block = new double[size, size];
        foreach ((int i, Line row) in matrix.Rows.Take(size).Index())
        {
            foreach ((int j, Line column) in columns.Take(size).Index())
            {
                decimal value = matrix[row, column];
                block[i, j] = value >= 0 ? (double)value : throw new InputException(matrix.At(row, column), $"a purchase cannot be negative. Is {sizeParameter} larger than the block of sectors?");
            }
        }

        return block;
    }
}
