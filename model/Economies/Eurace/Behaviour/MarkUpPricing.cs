using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// The manual's rule: a mark-up on the unit cost of the goods on sale, and demand from the trend of the firm's own
/// sales in each mall.
/// </summary>
internal sealed class MarkUpPricing(World world, Firm firm) : IPricing
{
    // Sales understate demand when the stock runs out.
    private const double SoldOutUplift = 1.1;

    private readonly Queue<double>[] sales =
    [
        .. world.Regions.Select(region => new Queue<double>([region.MarketSize / world.Parameters[P.Firms.Count]])),
    ];
    private double? unitCost;

    public double Review(bool isRestarting) => unitCost * (1 + firm.Me[P.Firms.MarkUp]) ?? firm.Price;

    public Demand Expect(Region region)
    {
        var trend = Trend.Of(sales[region.Index]);
        return new Demand(trend.Ahead(0), trend.Deviation);
    }

    public void CloseMonth()
    {
        foreach ((Queue<double> history, Shelf shelf) in sales.Zip(firm.Shelves))
        {
            history.Remember(
                World.Scale.ToDouble(shelf.SoldInMonth) * (shelf.Units.IsZero ? SoldOutUplift : 1),
                Calendar.Months
            );
        }

        // New output is averaged in with the stock that it joined.
        if (firm.Output > 0)
        {
            double onSale = Math.Max(
                firm.Shelves.Sum(shelf => World.Scale.ToDouble(shelf.Units + shelf.SoldInMonth)),
                firm.Output
            );
            double latest = firm.Accounts.Costs / firm.Output;
            unitCost = Portable.Lerp(unitCost ?? latest, latest, firm.Output / onSale);
        }
    }
}
