using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Section 3.2.11: once a year the firm surveys households at a range of prices, and keeps the one that projects most
/// profit.
/// </summary>
internal sealed class SurveyPricing : IPricing
{
    private const int Candidates = 41;

    // Stands in for no answers at all, whose logarithm the regression could not take [A].
    private const double LeastCount = 0.1;

    private readonly World world;
    private readonly Firm firm;
    private readonly int interval;
    private readonly int surveyDay;
    private Demand[] forecast;
    private double[] regionShares;
    private int month;

    public SurveyPricing(World world, Firm firm)
    {
        (this.world, this.firm, interval) = (world, firm, world.Parameters[P.Firms.PricingInterval]);
        surveyDay = firm.Me.Random.Next(interval / Calendar.Months, interval);
        forecast = [new Demand(world.Regions.Sum(region => region.MarketSize) / world.Parameters[P.Firms.Count], 0)];
        regionShares = RegionShares();
    }

    public double Review(bool isRestarting)
    {
        if (!isRestarting && (world.Books.Tick - 1) % interval != surveyDay)
        {
            return firm.Price;
        }

        double range = firm.Me[P.Firms.PriceRange];
        double[] prices =
        [
            .. Enumerable
                .Range(0, Candidates)
                .Select(i => firm.Price * Portable.Lerp(1 - range, 1 + range, i / (Candidates - 1.0))),
        ];
        Trend size = world.Statistics.MarketTrend;
        Trend now = Survey(prices, 1);
        Trend atYearEnd = Survey(prices, world.Statistics.YearOnYearPrices);
        var projection = new ProfitProjection(world, firm, firm.PlannedBuffer);
        double profit = double.NegativeInfinity;
        int best = Candidates / 2;
        for (int i = 0; i < Candidates; i++)
        {
            if (projection.Profit(prices[i], Forecast(size, now, atYearEnd, i)) is var projected && projected > profit)
            {
                profit = projected;
                best = i;
            }
        }

        (forecast, regionShares, month) = (Forecast(size, now, atYearEnd, best), RegionShares(), 0);
        return prices[best];
    }

    /// <summary>Equation 3.</summary>
    public Demand Expect(Region region)
    {
        (double mean, double deviation) = forecast[Math.Min(month, forecast.Length - 1)];
        return new Demand(mean * regionShares[region.Index], deviation * regionShares[region.Index]);
    }

    public void CloseMonth() => month++;

    /// <summary>Equations 38, 41 and 42. The variance is that of a product of two independent estimates.</summary>
    internal static Demand[] Forecast(Trend size, Trend now, Trend atYearEnd, int candidate)
    {
        double first = Math.Min(Math.Exp(now.At(candidate)), 1);
        double last = Math.Min(Math.Exp(atYearEnd.At(candidate)), 1);
        var months = new Demand[Calendar.Months];
        for (int i = 0; i < months.Length; i++)
        {
            double weight = i / (months.Length - 1.0);
            double market = size.Ahead(i);
            double share = Portable.Lerp(first, last, weight);

            // The regression is in logarithms, so its residuals are relative errors.
            double error = share * Portable.Lerp(now.Deviation, atYearEnd.Deviation, weight);
            months[i] = new Demand(
                market * share,
                Math.Sqrt(
                    (((share * share) + (error * error)) * size.Deviation * size.Deviation)
                        + (market * market * error * error)
                )
            );
        }

        return months;
    }

    /// <summary>
    /// Equations 39 and 40: the logarithm of the share who would buy, against the candidate's number.
    /// </summary>
    private Trend Survey(double[] prices, double rivalInflation)
    {
        double sensitivity = firm.Me[P.Households.PriceSensitivity];
        int size = firm.Me[P.Firms.SurveySize];
        double rivals = world
            .Firms.Where(other => other != firm && other.IsActive)
            .Sum(other => Math.Pow(firm.Price / (other.Price * rivalInflation), sensitivity));
        return Trend.Of(
            prices.Select(price =>
                Math.Log(
                    Math.Max(
                        firm.Me.Random.Successes(size, 1 / (1 + (rivals * Math.Pow(price / firm.Price, sensitivity)))),
                        LeastCount
                    ) / size
                )
            )
        );
    }

    private double[] RegionShares()
    {
        double total = world.Regions.Sum(region => region.MarketSize);
        return [.. world.Regions.Select(region => total > 0 ? region.MarketSize / total : 1.0 / world.Regions.Count)];
    }
}
