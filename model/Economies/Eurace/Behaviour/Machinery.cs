namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>Some use of a firm's machinery.</summary>
/// <param name="Labour">Workers, which is also the units of capital that they run.</param>
/// <param name="Output">Goods in a month.</param>
/// <param name="Technology">The mean productivity of the units in use; zero if none is.</param>
internal readonly record struct Shift(double Labour, double Output, double Technology);

/// <summary>
/// Capital by vintage as a Leontief technology (equation 9): one worker runs one unit, and the best are used first.
/// </summary>
/// <param name="units">By vintage, the worst first.</param>
/// <param name="productivities">The vintages' productivities.</param>
internal readonly ref struct Machinery(ReadOnlySpan<double> units, ReadOnlySpan<double> productivities)
{
    private readonly ReadOnlySpan<double> units = units;
    private readonly ReadOnlySpan<double> productivities = productivities;

    /// <summary>Runs it until the workers are all placed, the output is reached, or the capital runs out.</summary>
    public Shift Run(double skill, double workers = double.MaxValue, double output = double.MaxValue)
    {
        double placed = 0;
        double made = 0;
        double quality = 0;
        for (int v = units.Length - 1; v >= 0; v--)
        {
            if (units[v] > 0)
            {
                double each = Math.Min(productivities[v], skill);
                double used = Math.Max(Math.Min(units[v], Math.Min(workers - placed, (output - made) / each)), 0);
                placed = placed + used;
                made = made + (used * each);
                quality = quality + (used * productivities[v]);
            }
        }

        return new Shift(placed, made, placed > 0 ? quality / placed : 0);
    }
}
