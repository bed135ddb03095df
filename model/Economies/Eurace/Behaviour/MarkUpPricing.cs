using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// The manual's rule (its section 3.2.2): a mark-up on the unit cost of the goods on sale, and demand from the trend of
/// the firm's own sales in each mall.
/// </summary>
internal sealed class MarkUpPricing(World world, Firm firm) : IPricing
{
    // Sales understate demand when the stock runs out. The manual raises them, but does not say by how much.
    private const double SoldOutUplift = 1.1;

    // By region, the demand of the last twelve months.
    private readonly Queue<double>[] demands = [.. world.Regions.Select(region => OpeningDemand(world, region))];

    // Null until it has made anything.
    private double? unitCost;

    /// <summary>Manual, equation 3.24.</summary>
    public double Review(bool isRestarting) =>
        unitCost is double cost ? cost * (1 + firm.Me[P.Firms.MarkUp]) : firm.Price;

    /// <summary>Manual, equations 3.1 to 3.3.</summary>
    public Demand Expect(Region region)
    {
        var trend = Trend.Of(demands[region.Index]);
        return new Demand(trend.Ahead(0), trend.Deviation);
    }

    public void CloseMonth()
    {
        NoteDemand();
        if (firm.Output > 0)
        {
            UpdateUnitCost();
        }
    }

    /// <summary>An equal share of the region's market.</summary>
    private static Queue<double> OpeningDemand(World world, Region region) =>
        new([region.MarketSize / world.Parameters[P.Firms.Count]]);

    private void NoteDemand()
    {
        foreach ((Queue<double> history, Shelf shelf) in demands.Zip(firm.Shelves))
        {
            double sold = World.Scale.ToDouble(shelf.SoldInMonth);
            double demand = shelf.Units.IsZero ? sold * SoldOutUplift : sold;
            history.Remember(demand, Calendar.MonthsInYear);
        }
    }

    /// <summary>Manual, equation 3.23. That new output is averaged in with the stock that it joined is ours.</summary>
    private void UpdateUnitCost()
    {
        double latest = firm.Accounts.Costs / firm.Output;
        double onShelves = firm.Shelves.Sum(shelf => World.Scale.ToDouble(shelf.Units + shelf.SoldInMonth));
        double newShare = firm.Output / Math.Max(onShelves, firm.Output);
        unitCost = Portable.Lerp(unitCost ?? latest, latest, newShare);
    }
}
