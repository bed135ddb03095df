namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A firm's own tally of one tick, from which the model's statistics are drawn. Arrays are by sector.
/// </summary>
internal sealed class Trading(Quantity offered, Quantity[] opening)
{
    /// <summary>What it had for sale as the tick opened.</summary>
    public Quantity Offered => offered;

    /// <summary>Its stocks as the tick opened.</summary>
    public Quantity[] Opening => opening;

    public Quantity Sold { get; set; }

    public Quantity Unsold => Offered - Sold;

    /// <summary>Its sales to households, before tax.</summary>
    public Amount ToHouseholds { get; set; }

    /// <summary>Its sales to the government, before tax.</summary>
    public Amount ToGovernment { get; set; }

    /// <summary>Its sales to firms, before tax.</summary>
    public Amount ToFirms { get; set; }

    /// <summary>The labour that it hired.</summary>
    public Quantity Labour { get; set; }

    public Quantity[] Bought { get; } = new Quantity[opening.Length];

    /// <summary>Destroyed in use, or decayed.</summary>
    public Quantity[] Lost { get; } = new Quantity[opening.Length];

    /// <summary>What it paid for all that it bought.</summary>
    public Amount InputCost { get; set; }

    public Quantity Output { get; set; }
}
