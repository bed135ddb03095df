using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The interbank market that the manual designs (6.8 and 6.10), and that the original program never had. Borrowers bid
/// the lenders' reservation rate plus a spread that they learn, and only neighbours in a fixed graph can deal.
/// </summary>
internal sealed class InterbankNetwork(World world, Random random)
{
    // By bank, per tick.
    private readonly double[] spreads = [.. world.Banks.Select(_ => world.Parameters[P.Interbank.OpeningSpread])];

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Whether two banks can deal. It is drawn on first use, since most runs have no network.</summary>
    private bool[,] Links => field ??= DrawLinks();

    /// <summary>
    /// Lenders in random order fill their neighbours' bids, the widest spread first (equation 2.29).
    /// </summary>
    public List<InterbankDeal> Match(Dictionary<Bank, Amount> needs, Dictionary<Bank, Amount> offers)
    {
        Dictionary<Bank, double> bids = PostBids(needs.Keys);
        Dictionary<Bank, Amount> unmet = new(needs);
        List<InterbankDeal> deals = [];
        foreach (Bank lender in Lottery.Order(offers.Keys, random))
        {
            Amount unlent = offers[lender];
            IEnumerable<Bank> neighbours = bids.Keys.Where(bank => Links[lender.Me.Index, bank.Me.Index]);
            foreach (Bank borrower in neighbours.OrderByDescending(bank => spreads[bank.Me.Index]))
            {
                Amount principal = Amount.Min(unlent, unmet[borrower]);
                unlent -= principal;
                unmet[borrower] -= principal;
                deals.Add(new InterbankDeal(lender, borrower, principal, bids[borrower]));
            }
        }

        foreach (Bank borrower in bids.Keys)
        {
            double unmetShare = (double)unmet[borrower].MinorUnits / needs[borrower].MinorUnits;
            LearnSpread(borrower, unmetShare);
        }

        return deals;
    }

    /// <summary>
    /// Each borrower's rate (equation 2.28). We add that nobody bids more than the central bank charges, so a bank that
    /// lenders think too risky makes no bid and stays with it.
    /// </summary>
    private Dictionary<Bank, double> PostBids(IEnumerable<Bank> borrowers)
    {
        double ceiling = world.CentralBank.LendingRate;
        double recovery = Parameters[P.Interbank.Recovery];
        Dictionary<Bank, double> bids = [];
        foreach (Bank bank in borrowers)
        {
            double risk = world.DefaultRisk(bank.Agent);
            double leastRate = BankRules.ReservationRate(world.CentralBank.Rate, risk, recovery);
            if (leastRate <= ceiling)
            {
                double spread = Math.Min(spreads[bank.Me.Index], Parameters[P.CentralBank.Spread]);
                spreads[bank.Me.Index] = spread;
                bids[bank] = Math.Clamp(leastRate + spread, 0, ceiling);
            }
        }

        return bids;
    }

    /// <summary>
    /// A borrower that went short widens its spread (equation 2.32), and any other sometimes narrows it (2.33).
    /// </summary>
    private void LearnSpread(Bank borrower, double unmetShare)
    {
        double step = Parameters[P.Interbank.Learning];
        if (unmetShare > 0)
        {
            spreads[borrower.Me.Index] *= 1 + (step * unmetShare);
        }
        else if (random.NextDouble() < Parameters[P.Interbank.Daring])
        {
            spreads[borrower.Me.Index] *= 1 - step;
        }
    }

    /// <summary>An Erdős-Rényi graph: each pair is linked with the same probability.</summary>
    private bool[,] DrawLinks()
    {
        Random draws = world.Context.NewStream("interbank-network");
        int banks = world.Banks.Count;
        bool[,] links = new bool[banks, banks];
        for (int bank = 0; bank < banks; bank++)
        {
            for (int other = 0; other < bank; other++)
            {
                bool areLinked = draws.NextDouble() < Parameters[P.Interbank.Density];
                links[bank, other] = areLinked;
                links[other, bank] = areLinked;
            }
        }

        return links;
    }
}
