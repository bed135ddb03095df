namespace Crisis.Sfc.Model.Markets;

/// <summary>
/// One round of <see cref="LoanMarket.ClearPairwise"/>. A pair's <i>appeal</i> is exp(sensitivity × its rate). A lender
/// spreads its supply over its pairs in proportion to their appeal, and a borrower its demand in inverse proportion.
/// </summary>
internal sealed class PairwiseClearing
{
    /// <summary>The sweeps end once no rate per tick moves by more than this.</summary>
    private const double Settled = 1e-5;

    private const int MaxSweeps = 50;

    private readonly double sensitivity;
    private readonly double maxRate;
    private readonly List<Pair> pairs;

    /// <summary>Pairs every lender with every borrower, at one rate to start from.</summary>
    public PairwiseClearing(
        IReadOnlyList<CreditSchedule> supply,
        IReadOnlyList<CreditSchedule> demand,
        double sensitivity,
        double startRate,
        double maxRate
    )
    {
        this.sensitivity = sensitivity;
        this.maxRate = maxRate;
        double lenderWeight = demand.Count * Math.Exp(sensitivity * startRate);
        double borrowerWeight = supply.Count * Math.Exp(-sensitivity * startRate);
        Party[] borrowers = [.. demand.Select(schedule => new Party(schedule, borrowerWeight))];
        pairs = new List<Pair>(supply.Count * demand.Count);
        foreach (CreditSchedule schedule in supply)
        {
            var lender = new Party(schedule, lenderWeight);
            foreach (Party borrower in borrowers)
            {
                pairs.Add(new Pair(lender, borrower, startRate));
            }
        }
    }

    public List<LoanDeal> Clear()
    {
        double largestMove = double.MaxValue;
        for (int sweep = 0; sweep < MaxSweeps && largestMove > Settled; sweep++)
        {
            largestMove = 0;
            foreach (Pair pair in pairs)
            {
                double oldRate = pair.Rate;
                Reprice(pair);
                largestMove = Math.Max(largestMove, Math.Abs(pair.Rate - oldRate));
            }
        }

        return pairs.ConvertAll(DealOf);
    }

    private double AppealAt(double rate) => Math.Exp(sensitivity * rate);

    /// <summary>Moves a pair to the rate at which it clears, while every other rate stands.</summary>
    private void Reprice(Pair pair)
    {
        double oldAppeal = AppealAt(pair.Rate);
        double otherBorrowers = Math.Max(pair.Lender.TotalWeight - oldAppeal, 0);
        double otherLenders = Math.Max(pair.Borrower.TotalWeight - (1 / oldAppeal), 0);

        pair.Rate = RateSearch.Root(ExcessDemand, pair.Rate, maxRate);

        double newAppeal = AppealAt(pair.Rate);
        pair.Lender.TotalWeight = otherBorrowers + newAppeal;
        pair.Borrower.TotalWeight = otherLenders + (1 / newAppeal);

        double ExcessDemand(double rate)
        {
            double appeal = AppealAt(rate);
            double shareOfDemand = 1 / (1 + (otherLenders * appeal));
            double shareOfSupply = appeal / (appeal + otherBorrowers);
            return pair.Wanted(rate, shareOfDemand) - pair.Offered(rate, shareOfSupply);
        }
    }

    /// <summary>Where a pair has not quite cleared, the short side prevails.</summary>
    private LoanDeal DealOf(Pair pair)
    {
        double appeal = AppealAt(pair.Rate);
        double shareOfDemand = Math.Min(1 / (appeal * pair.Borrower.TotalWeight), 1);
        double shareOfSupply = Math.Min(appeal / pair.Lender.TotalWeight, 1);
        double principal = Math.Min(pair.Wanted(pair.Rate, shareOfDemand), pair.Offered(pair.Rate, shareOfSupply));
        return new LoanDeal(pair.Lender.Schedule.Agent, pair.Borrower.Schedule.Agent, principal, pair.Rate);
    }

    private sealed class Party(CreditSchedule schedule, double totalWeight)
    {
        public CreditSchedule Schedule => schedule;

        /// <summary>The sum over its pairs of their appeal, for a lender, or of its inverse, for a borrower.</summary>
        public double TotalWeight { get; set; } = totalWeight;
    }

    private sealed class Pair(Party lender, Party borrower, double startRate)
    {
        public Party Lender => lender;

        public Party Borrower => borrower;

        public double Rate { get; set; } = startRate;

        public double Wanted(double rate, double share) => borrower.Schedule.AmountAt(rate) * share;

        public double Offered(double rate, double share) => lender.Schedule.AmountAt(rate) * share;
    }
}
