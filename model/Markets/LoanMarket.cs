using MathNet.Numerics.RootFinding;

namespace Crisis.Sfc.Model.Markets;

/// <summary>One side's schedule in the loan market.</summary>
/// <param name="Agent">The lender or borrower.</param>
/// <param name="AmountAt">
/// Money offered or wanted at a rate. Supply must not fall as the rate rises, nor demand rise.
/// </param>
public sealed record CreditSchedule(Agent Agent, Func<double, double> AmountAt);

/// <summary>A loan that the market has agreed and nobody has yet paid out.</summary>
/// <param name="Lender">Who lends.</param>
/// <param name="Borrower">Who borrows.</param>
/// <param name="Principal">How much.</param>
/// <param name="Rate">At what rate.</param>
public readonly record struct LoanDeal(Agent Lender, Agent Borrower, double Principal, double Rate);

/// <summary>
/// Clears loans by price (CRISIS manual, 5.8.2). Where no rate up to <paramref name="maxRate"/> clears, the short side
/// prevails.
/// </summary>
/// <param name="supply">The lenders.</param>
/// <param name="demand">The borrowers.</param>
/// <param name="maxRate">The highest rate.</param>
public sealed class LoanMarket(
    IReadOnlyList<CreditSchedule> supply,
    IReadOnlyList<CreditSchedule> demand,
    double maxRate
)
{
    private const double RateAccuracy = 1e-9;
    private const double Settled = 1e-5;
    private const int MaxSweeps = 50;

    /// <summary>
    /// One rate for all, with each borrower's loan spread over the lenders in proportion to their supply.
    /// </summary>
    public List<LoanDeal> ClearAtOneRate() => DealsAt(CommonRate());

    /// <summary>
    /// A limit order book. Each lender posts its supply as a ladder of offers, at tenths of the common rate up to twice
    /// that rate. Borrowers in random order take the cheapest offers for as long as they want more at that rate.
    /// </summary>
    /// <param name="random">Orders the borrowers.</param>
    public List<LoanDeal> ClearByOrderBook(Random random)
    {
        double step = CommonRate() / 10;
        double[] ladder = [.. Enumerable.Range(0, 21).Select(rung => Math.Min(rung * step, maxRate)).Distinct()];
        LoanDeal[] offers =
        [
            .. from rung in ladder.Index()
            from lender in supply
            select new LoanDeal(
                lender.Agent,
                lender.Agent,
                lender.AmountAt(rung.Item) - (rung.Index > 0 ? lender.AmountAt(ladder[rung.Index - 1]) : 0),
                rung.Item
            ),
        ];
        List<LoanDeal> deals = [];
        int best = 0;
        foreach (CreditSchedule borrower in demand.OrderBy(_ => random.NextDouble()))
        {
            for (double borrowed = 0; best < offers.Length; best++)
            {
                LoanDeal offer = offers[best];
                double taken = Math.Clamp(borrower.AmountAt(offer.Rate) - borrowed, 0, Math.Max(offer.Principal, 0));
                deals.Add(offer with { Borrower = borrower.Agent, Principal = taken });
                (borrowed, offers[best]) = (borrowed + taken, offer with { Principal = offer.Principal - taken });
                if (taken < offer.Principal)
                {
                    break;
                }
            }
        }

        return deals.FindAll(deal => deal.Principal > 0);
    }

    /// <summary>
    /// The deals between every lender and borrower at one rate per tick. The long side is rationed in proportion.
    /// </summary>
    public List<LoanDeal> DealsAt(double rate)
    {
        double longSide = Math.Max(
            supply.Sum(lender => lender.AmountAt(rate)),
            demand.Sum(borrower => borrower.AmountAt(rate))
        );
        return longSide <= 0
            ? []
            :
            [
                .. from lender in supply
                let offer = lender.AmountAt(rate)
                from borrower in demand
                select new LoanDeal(lender.Agent, borrower.Agent, offer * (borrower.AmountAt(rate) / longSide), rate),
            ];
    }

    /// <summary>
    /// A rate for each pair. A borrower spreads its demand over lenders by a logit that favours low rates, and a lender
    /// its supply by one that favours high rates. Pairs are cleared in turn until no rate moves, which minimises the
    /// manual's equation 3.37.
    /// </summary>
    /// <param name="sensitivity">The logit's coefficient on the rate.</param>
    public List<LoanDeal> ClearPairwise(double sensitivity)
    {
        double start = CommonRate();
        double[] lenderSums = [.. supply.Select(_ => demand.Count * Math.Exp(sensitivity * start))];
        double[] borrowerSums = [.. demand.Select(_ => supply.Count * Math.Exp(-sensitivity * start))];
        Pair[] pairs =
        [
            .. from l in Enumerable.Range(0, supply.Count)
            from b in Enumerable.Range(0, demand.Count)
            select new Pair(l, b) { Rate = start },
        ];
        double moved = double.MaxValue;
        for (int sweep = 0; sweep < MaxSweeps && moved > Settled; sweep++)
        {
            moved = 0;
            foreach (Pair pair in pairs)
            {
                double appeal = Math.Exp(sensitivity * pair.Rate);
                double otherBorrowers = Math.Max(lenderSums[pair.Lender] - appeal, 0);
                double otherLenders = Math.Max(borrowerSums[pair.Borrower] - (1 / appeal), 0);
                double rate = Root(
                    r =>
                    {
                        double e = Math.Exp(sensitivity * r);
                        return Wanted(pair, r, 1 / (1 + (otherLenders * e)))
                            - Offered(pair, r, e / (e + otherBorrowers));
                    },
                    pair.Rate
                );
                moved = Math.Max(moved, Math.Abs(rate - pair.Rate));
                (pair.Rate, appeal) = (rate, Math.Exp(sensitivity * rate));
                lenderSums[pair.Lender] = otherBorrowers + appeal;
                borrowerSums[pair.Borrower] = otherLenders + (1 / appeal);
            }
        }

        return
        [
            .. pairs.Select(pair =>
            {
                double appeal = Math.Exp(sensitivity * pair.Rate);
                double wanted = Wanted(pair, pair.Rate, Math.Min(1 / (appeal * borrowerSums[pair.Borrower]), 1));
                double offered = Offered(pair, pair.Rate, Math.Min(appeal / lenderSums[pair.Lender], 1));
                return new LoanDeal(
                    supply[pair.Lender].Agent,
                    demand[pair.Borrower].Agent,
                    Math.Min(wanted, offered),
                    pair.Rate
                );
            }),
        ];
    }

    private double Wanted(Pair pair, double rate, double share) => demand[pair.Borrower].AmountAt(rate) * share;

    private double Offered(Pair pair, double rate, double share) => supply[pair.Lender].AmountAt(rate) * share;

    /// <summary>The lowest rate per tick at which supply meets demand, from 0 to the highest rate.</summary>
    /// <param name="guess">
    /// Where the search starts, such as the last tick's rate. By default it is half the highest rate.
    /// </param>
    public double CommonRate(double? guess = null) =>
        Root(
            rate => demand.Sum(borrower => borrower.AmountAt(rate)) - supply.Sum(lender => lender.AmountAt(rate)),
            Math.Min(guess ?? maxRate / 2, maxRate)
        );

    /// <summary>
    /// The lowest rate at which a falling excess demand is gone. The bracket widens from a guess, as most rates barely
    /// move.
    /// </summary>
    private double Root(Func<double, double> excessDemand, double guess)
    {
        double direction = excessDemand(guess) > 0 ? 1 : -1;
        double near = guess;
        double far = guess;
        for (double step = 0.01; ; step *= 4)
        {
            near = far;
            far = Math.Clamp(far + (direction * step), 0, maxRate);
            if (near == far)
            {
                return far;
            }

            if (excessDemand(far) > 0 != direction > 0)
            {
                break;
            }
        }

        // Brent's method also asks for a small residual, which a sum of money or a step in demand never gives; its last
        // estimate is still the root.
        _ = Brent.TryFindRoot(
            Normalised(excessDemand, near),
            Math.Min(near, far),
            Math.Max(near, far),
            RateAccuracy,
            60,
            out double root
        );
        return Math.Clamp(root, Math.Min(near, far), Math.Max(near, far));
    }

    private static Func<double, double> Normalised(Func<double, double> function, double at)
    {
        double size = Math.Max(Math.Abs(function(at)), 1);
        return x => function(x) / size;
    }

    private sealed record Pair(int Lender, int Borrower)
    {
        public double Rate { get; set; }
    }
}
