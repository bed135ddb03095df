namespace Crisis.Sfc.Model.Markets;

/// <summary>One side's schedule in the loan market.</summary>
/// <param name="Agent">The lender or borrower.</param>
/// <param name="AmountAt">
/// Money offered or wanted at a rate per tick: finite, zero or more, and in one unit throughout the market. Supply must
/// not fall as the rate rises, nor demand rise. It is asked many times, and asking must change nothing.
/// </param>
public sealed record CreditSchedule(Agent Agent, Func<double, double> AmountAt);

/// <summary>A loan that the market has agreed and nobody has yet paid out.</summary>
/// <param name="Lender">Who lends.</param>
/// <param name="Borrower">Who borrows.</param>
/// <param name="Principal">How much, in the unit of the schedules and not rounded; zero or more.</param>
/// <param name="Rate">The interest per tick, as a fraction: 0.01 is one percent.</param>
public readonly record struct LoanDeal(Agent Lender, Agent Borrower, double Principal, double Rate);

/// <summary>
/// Clears loans by price (CRISIS manual, 5.8.2). Where no rate up to <paramref name="maxRate"/> clears, the short side
/// prevails. It only agrees the deals: nothing is posted.
/// </summary>
/// <param name="supply">The lenders.</param>
/// <param name="demand">The borrowers.</param>
/// <param name="maxRate">The highest rate per tick; finite, and zero or more.</param>
public sealed class LoanMarket(
    IReadOnlyList<CreditSchedule> supply,
    IReadOnlyList<CreditSchedule> demand,
    double maxRate
)
{
    /// <summary>
    /// One rate for all, with each borrower's loan spread over the lenders in proportion to their supply.
    /// </summary>
    /// <returns>The <see cref="DealsAt"/> the <see cref="CommonRate"/>.</returns>
    /// <exception cref="ArgumentException">The highest rate is negative or NaN.</exception>
    public List<LoanDeal> ClearAtOneRate() => DealsAt(CommonRate());

    /// <summary>
    /// A limit order book of our own design. Each lender posts its supply as a ladder of offers, at tenths of the
    /// common rate up to twice that rate. Borrowers in random order take the cheapest offers for as long as they want
    /// more at that rate.
    /// </summary>
    /// <param name="random">Orders the borrowers.</param>
    /// <returns>The deals, cheapest first, each for more than nothing. One pair can have several.</returns>
    /// <exception cref="ArgumentException">The highest rate is negative or NaN.</exception>
    public List<LoanDeal> ClearByOrderBook(Random random)
    {
        var ladder = new LoanLadder(supply, CommonRate(), maxRate);
        List<LoanDeal> deals = [];
        foreach (CreditSchedule borrower in random.OrderedByLot(demand))
        {
            ladder.Serve(borrower, deals);
        }

        return deals;
    }

    /// <summary>
    /// A rate for each pair, which brings its demand and supply together and so minimises the CRISIS manual's equation
    /// 3.37.
    /// </summary>
    /// <remarks>
    /// The manual gives no method, so this one is our own. A borrower spreads its demand over lenders by a logit that
    /// favours low rates, and a lender its supply by one that favours high rates. Pairs are cleared in turn until no
    /// rate moves by more than 0.00001, or 50 times.
    /// </remarks>
    /// <param name="sensitivity">
    /// The logit's coefficient on the rate per tick; zero or more. At 0 each side spreads evenly. Keep its product with
    /// the highest rate well below 700, where the exponential overflows.
    /// </param>
    /// <returns>One deal for every pair, lender by lender. A principal can be zero.</returns>
    /// <exception cref="ArgumentException">The highest rate is negative or NaN.</exception>
    public List<LoanDeal> ClearPairwise(double sensitivity) =>
        new PairwiseClearing(supply, demand, sensitivity, CommonRate(), maxRate).Clear();

    /// <summary>
    /// The rate per tick at which supply meets demand (CRISIS manual, equation 2.16), from 0 to the highest rate. If
    /// there is none, it is the bound at which they come nearest.
    /// </summary>
    /// <param name="guess">
    /// Where the search starts, such as the last tick's rate; zero or more. By default it is half the highest rate.
    /// </param>
    /// <exception cref="ArgumentException">The guess or the highest rate is negative or NaN.</exception>
    public double CommonRate(double? guess = null)
    {
        if (guess is < 0 or double.NaN)
        {
            throw new ArgumentOutOfRangeException(nameof(guess), guess, "A guess at the rate must be zero or more.");
        }

        if (maxRate is < 0 or double.NaN)
        {
            throw new ArgumentException("The highest rate of a loan market must be zero or more.");
        }

        double start = Math.Min(guess ?? maxRate / 2, maxRate);
        return RateSearch.Root(rate => Total(demand, rate) - Total(supply, rate), start, maxRate);
    }

    /// <summary>
    /// The deals between every lender and borrower at one rate. The long side is rationed in proportion.
    /// </summary>
    /// <param name="rate">The interest per tick. It need not clear the market, nor be within the highest rate.</param>
    /// <returns>
    /// One deal for every pair, lender by lender, or none if nothing is offered or wanted. A principal can be zero.
    /// </returns>
    public List<LoanDeal> DealsAt(double rate)
    {
        double longSide = Math.Max(Total(supply, rate), Total(demand, rate));
        if (longSide <= 0)
        {
            return [];
        }

        List<LoanDeal> deals = new(supply.Count * demand.Count);
        foreach (CreditSchedule lender in supply)
        {
            double offer = lender.AmountAt(rate);
            foreach (CreditSchedule borrower in demand)
            {
                double shareOfOffer = borrower.AmountAt(rate) / longSide;
                deals.Add(new LoanDeal(lender.Agent, borrower.Agent, offer * shareOfOffer, rate));
            }
        }

        return deals;
    }

    private static double Total(IReadOnlyList<CreditSchedule> side, double rate) =>
        side.Sum(schedule => schedule.AmountAt(rate));
}
