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
        double productivityInUse = 0;
        for (int vintage = units.Length - 1; vintage >= 0; vintage--)
        {
            if (units[vintage] > 0)
            {
                double outputPerUnit = Math.Min(productivities[vintage], skill);
                double wanted = Math.Min(workers - placed, (output - made) / outputPerUnit);
                double used = Math.Max(Math.Min(units[vintage], wanted), 0);
                placed += used;
                made += used * outputPerUnit;
                productivityInUse += used * productivities[vintage];
            }
        }

        double technology = placed > 0 ? productivityInUse / placed : 0;
        return new Shift(placed, made, technology);
    }
}
