using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Section 3.2.11: once a year the firm surveys households at a range of prices, and keeps the one that projects most
/// profit.
/// </summary>
internal sealed class SurveyPricing : IPricing
{
    // The prices tried, evenly spaced, with the firm's own in the middle [A].
    private const int Candidates = 41;

    // Stands in for no buyers at all, whose logarithm the regression could not take [A].
    private const double LeastBuyers = 0.1;

    private readonly World world;
    private readonly Firm firm;

    // The days from one survey to the next, and the day among them on which it falls.
    private readonly int interval;
    private readonly int surveyDay;

    // From the last survey: its demand in each coming month, and each region's share of the market.
    private Demand[] forecast;
    private double[] regionShares;
    private int monthsSinceSurvey;

    public SurveyPricing(World world, Firm firm)
    {
        this.world = world;
        this.firm = firm;
        interval = world.Parameters[P.Firms.PricingInterval];

        // No survey falls in the first twelfth, and until its first one it expects an equal share of the market [A].
        surveyDay = firm.Me.Random.Next(interval / Calendar.MonthsInYear, interval);
        forecast = [new Demand(world.MarketSize / world.Parameters[P.Firms.Count], Deviation: 0)];
        regionShares = RegionShares();
    }

    private bool IsSurveyDay => (world.Books.Tick - 1) % interval == surveyDay;

    public double Review(bool isRestarting) => isRestarting || IsSurveyDay ? ResearchMarket() : firm.Price;

    /// <summary>Equation 3. If the forecast runs out, its last month stands.</summary>
    public Demand Expect(Region region)
    {
        Demand total = forecast[Math.Min(monthsSinceSurvey, forecast.Length - 1)];
        double share = regionShares[region.Index];
        return new Demand(total.Mean * share, total.Deviation * share);
    }

    public void CloseMonth() => monthsSinceSurvey++;

    /// <summary>Equations 38, 41 and 42: a year's demand at one of the candidate prices.</summary>
    /// <param name="size">The trend of the market's size, by month.</param>
    /// <param name="now">The logarithm of the firm's share, by candidate, at its rivals' present prices.</param>
    /// <param name="atYearEnd">The same at the prices that it expects of them in a year.</param>
    /// <param name="candidate">The number of the price, from 0 for the lowest.</param>
    internal static Demand[] Forecast(Trend size, Trend now, Trend atYearEnd, int candidate)
    {
        double firstShare = Math.Min(Math.Exp(now.At(candidate)), 1);
        double lastShare = Math.Min(Math.Exp(atYearEnd.At(candidate)), 1);
        var months = new Demand[Calendar.MonthsInYear];
        for (int month = 0; month < months.Length; month++)
        {
            double elapsed = month / (months.Length - 1.0);
            double market = size.Ahead(month);
            double share = Portable.Lerp(firstShare, lastShare, elapsed);

            // The regression is in logarithms, so its residuals are relative errors.
            double shareError = share * Portable.Lerp(now.Deviation, atYearEnd.Deviation, elapsed);
            months[month] = new Demand(market * share, ErrorOfProduct(market, size.Deviation, share, shareError));
        }

        return months;
    }

    /// <summary>
    /// Ours, since the paper does not define the variance of demand: the two estimates are independent.
    /// </summary>
    private static double ErrorOfProduct(double market, double marketError, double share, double shareError)
    {
        double meanSquareShare = (share * share) + (shareError * shareError);
        double fromMarket = meanSquareShare * marketError * marketError;
        double fromShare = market * market * shareError * shareError;
        return Math.Sqrt(fromMarket + fromShare);
    }

    /// <summary>Equation 60. Returns the best price, and keeps the forecast that goes with it.</summary>
    private double ResearchMarket()
    {
        double[] prices = CandidatePrices();
        Trend size = world.Statistics.MarketTrend;
        Trend now = Survey(prices, rivalInflation: 1);
        Trend atYearEnd = Survey(prices, rivalInflation: world.Statistics.YearOnYearPrices);

        var projection = new ProfitProjection(world, firm);
        double bestProfit = double.NegativeInfinity;
        int best = Candidates / 2;
        for (int candidate = 0; candidate < Candidates; candidate++)
        {
            double profit = projection.Profit(prices[candidate], Forecast(size, now, atYearEnd, candidate));
            if (profit > bestProfit)
            {
                bestProfit = profit;
                best = candidate;
            }
        }

        forecast = Forecast(size, now, atYearEnd, best);
        regionShares = RegionShares();
        monthsSinceSurvey = 0;
        return prices[best];
    }

    private double[] CandidatePrices()
    {
        double range = firm.Me[P.Firms.PriceRange];
        double[] prices = new double[Candidates];
        for (int candidate = 0; candidate < Candidates; candidate++)
        {
            prices[candidate] = firm.Price * Portable.Lerp(1 - range, 1 + range, candidate / (Candidates - 1.0));
        }

        return prices;
    }

    /// <summary>
    /// Equations 39 and 40: the logarithm of the share who would buy, against the candidate's number.
    /// </summary>
    /// <param name="prices">The candidates.</param>
    /// <param name="rivalInflation">The factor by which it expects its rivals' prices to have risen.</param>
    private Trend Survey(double[] prices, double rivalInflation)
    {
        double sensitivity = firm.Me[P.Households.PriceSensitivity];
        int asked = firm.Me[P.Firms.SurveySize];

        // The odds that a household prefers some rival, at the firm's present price.
        IEnumerable<Firm> rivals = world.Firms.Where(other => other != firm && other.IsActive);
        double oddsAgainst = rivals.Sum(rival => Math.Pow(firm.Price / (rival.Price * rivalInflation), sensitivity));

        double[] logShares = new double[prices.Length];
        for (int candidate = 0; candidate < prices.Length; candidate++)
        {
            double odds = oddsAgainst * Math.Pow(prices[candidate] / firm.Price, sensitivity);
            int buyers = firm.Me.Random.Successes(asked, chance: 1 / (1 + odds));
            logShares[candidate] = Math.Log(Math.Max(buyers, LeastBuyers) / asked);
        }

        return Trend.Of(logShares);
    }

    private double[] RegionShares()
    {
        double total = world.MarketSize;
        return [.. world.Regions.Select(region => total > 0 ? region.MarketSize / total : 1.0 / world.Regions.Count)];
    }
}
