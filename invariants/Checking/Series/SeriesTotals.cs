namespace Crisis.Sfc.Invariants;

/// <summary>Recognises rows of totals among the periods of a series.</summary>
internal sealed class SeriesTotals(TableSource source, int[] used)
{
    /// <summary>The share of a total by which it may differ from the sum, and still be known as one.</summary>
    private const double Closeness = 1e-6;

    private readonly double[] sums = new double[used.Length];
    private readonly double[] sinceLast = new double[used.Length];
    private long rows;
    private bool labelsHaveDigits = true;

    /// <summary>
    /// By its label; or, where periods are numbered and it is not, by being the sum or mean of the rows above. Any
    /// other row is added to those sums.
    /// </summary>
    public bool IsTotal(Row row)
    {
        string label = row[0].Text;
        bool hasDigits = label.AsSpan().ContainsAnyInRange('0', '9');
        bool isUnlikeTheRest = !hasDigits && labelsHaveDigits && rows > 1;
        if (!hasDigits && rows > 0 && (TotalLabels.Is(label) || (isUnlikeTheRest && MostlySums(row))))
        {
            Array.Clear(sinceLast);
            return true;
        }

        for (int i = 0; i < used.Length; i++)
        {
            double figure = FigureOf(row[used[i]]);
            sums[i] += figure;
            sinceLast[i] += figure;
        }

        rows++;
        labelsHaveDigits &= hasDigits;
        return false;
    }

    private static bool AreClose(double one, double other) => Math.Abs(one - other) <= Closeness * Math.Abs(one);

    private bool MostlySums(Row row)
    {
        int[] stated = [.. Enumerable.Range(0, used.Length).Where(i => FigureOf(row[used[i]]) != 0)];
        return stated.Length > 0 && 2 * stated.Count(i => Fits(row, i)) >= stated.Length;
    }

    private bool Fits(Row row, int i)
    {
        double stated = FigureOf(row[used[i]]);
        return AreClose(stated, sums[i]) || AreClose(stated, sums[i] / rows) || AreClose(stated, sinceLast[i]);
    }

    private double FigureOf(Cell cell) =>
        !cell.IsBlank && source.Numbers.TryRead(cell, out decimal value) ? (double)value : 0;
}
