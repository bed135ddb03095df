namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A kind of capital.</summary>
/// <param name="Index">Its place among the vintages, from 0 for the worst.</param>
/// <param name="Productivity">What a unit makes in a month, with a skilled enough worker.</param>
/// <param name="Good">Its stocks, which are carried at its price.</param>
internal sealed record Vintage(int Index, double Productivity, Good Good)
{
    /// <summary>The price of one unit.</summary>
    public Amount Price => Mark.Amount;

    private Price Mark => Good.Price!.Value;

    public Amount ValueOf(Quantity units) => Mark.ValueOf(units);

    /// <summary>As many of the units wanted as a budget buys.</summary>
    public Quantity Affordable(Quantity wanted, Amount budget) => Mark.Affordable(wanted, budget);
}
