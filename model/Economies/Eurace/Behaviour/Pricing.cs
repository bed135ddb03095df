namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A month's demand, as a firm expects it.</summary>
internal readonly record struct Demand(double Mean, double Deviation)
{
    /// <summary>
    /// Equation 5: the stock that lasts the month with the probability whose normal quantile is given.
    /// </summary>
    public double TargetStock(double quantile) => Math.Max(Mean + (quantile * Deviation), 0);
}

/// <summary>How one firm sets its price, and what it expects to sell at it.</summary>
internal interface IPricing
{
    /// <summary>Called each day before it plans. Returns the price from now on.</summary>
    double Review(bool isRestarting);

    /// <summary>Demand in one region's mall in the coming month.</summary>
    Demand Expect(Region region);

    /// <summary>Called when its month ends.</summary>
    void CloseMonth();
}
