namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A firm's own tally of one tick, from which the model's statistics are drawn. Arrays are by sector.
/// </summary>
internal sealed class Trading(Quantity offered, Quantity[] opening)
{
    public Quantity Offered => offered;

    public Quantity[] Opening => opening;

    public Quantity Sold { get; set; }

    public Amount ToHouseholds { get; set; }

    public Amount ToGovernment { get; set; }

    public Amount ToFirms { get; set; }

    public Quantity Labour { get; set; }

    public Quantity[] Bought { get; } = new Quantity[opening.Length];

    /// <summary>Destroyed in use, or decayed.</summary>
    public Quantity[] Lost { get; } = new Quantity[opening.Length];

    public Amount InputCost { get; set; }

    public Quantity Output { get; set; }
}
