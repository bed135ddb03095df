namespace Crisis.Sfc.Model.Markets;

/// <summary>
/// The lenders' offers in one round of <see cref="LoanMarket.ClearByOrderBook"/>, which borrowers take from the
/// cheapest up.
/// </summary>
internal sealed class LoanLadder
{
    private const int RungsToCommonRate = 10;

    /// <summary>From a rate of zero to twice the common rate.</summary>
    private const int Rungs = (2 * RungsToCommonRate) + 1;

    private readonly List<Offer> offers = [];

    // The offers before this one are used up.
    private int cheapest;

    /// <summary>At each rung, each lender offers what it would supply beyond its supply at the rung below.</summary>
    public LoanLadder(IReadOnlyList<CreditSchedule> supply, double commonRate, double maxRate)
    {
        double step = commonRate / RungsToCommonRate;
        double[] rates = [.. Enumerable.Range(0, Rungs).Select(rung => Math.Min(rung * step, maxRate)).Distinct()];
        for (int rung = 0; rung < rates.Length; rung++)
        {
            foreach (CreditSchedule lender in supply)
            {
                double supplied = lender.AmountAt(rates[rung]);
                double suppliedBelow = rung > 0 ? lender.AmountAt(rates[rung - 1]) : 0;
                offers.Add(new Offer(lender.Agent, rates[rung], supplied - suppliedBelow));
            }
        }
    }

    /// <summary>
    /// Lends to a borrower for as long as it wants more at the cheapest rate left, and adds the deals.
    /// </summary>
    public void Serve(CreditSchedule borrower, List<LoanDeal> deals)
    {
        double borrowed = 0;
        while (cheapest < offers.Count)
        {
            Offer offer = offers[cheapest];
            double stillWanted = borrower.AmountAt(offer.Rate) - borrowed;
            double taken = Math.Clamp(stillWanted, 0, Math.Max(offer.Left, 0));
            if (taken > 0)
            {
                deals.Add(new LoanDeal(offer.Lender, borrower.Agent, taken, offer.Rate));
            }

            if (taken < offer.Left)
            {
                offers[cheapest] = offer with { Left = offer.Left - taken };
                return;
            }

            borrowed += taken;
            cheapest++;
        }
    }

    private readonly record struct Offer(Agent Lender, double Rate, double Left);
}
