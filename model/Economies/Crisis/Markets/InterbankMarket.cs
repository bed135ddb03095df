using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// An optional market at the tick's end, in which unsecured loans replace dearer ones from the central bank. It clears
/// pro rata at the policy rate, or on the network that the manual designs in its chapter 6.
/// </summary>
internal sealed class InterbankMarket(World world)
{
    private const int RatesRemembered = 10;

    private readonly Random random = world.Context.NewStream("interbank-market");
    private readonly double[] spreads = [.. world.Banks.Select(_ => world.Parameters[P.Interbank.OpeningSpread])];
    private readonly Queue<(double Principal, double Interest)>[] borrowings =
    [
        .. world.Banks.Select(_ => new Queue<(double, double)>()),
    ];
    private bool[,]? links;

    /// <summary>The volume-weighted rate of the loans made in this tick.</summary>
    public double Rate { get; private set; }

    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>
    /// Equation 2.21, on the network only: a loan to a firm must be expected to earn what the bank has lately paid to
    /// borrow.
    /// </summary>
    public double? LoanRateFloor(Bank bank)
    {
        if (Parameters[P.Interbank.Market] != "network")
        {
            return null;
        }

        double borrowed = borrowings[bank.Me.Index].Sum(loan => loan.Principal);
        double cost =
            borrowed > 0 ? borrowings[bank.Me.Index].Sum(loan => loan.Interest) / borrowed : world.CentralBank.Rate;
        return BankRules.ReservationRate(cost, Parameters[P.Interbank.FirmDefault], Parameters[P.Interbank.Recovery]);
    }

    public void Clear()
    {
        Dictionary<Bank, Amount> needs = world
            .OpenBanks.Select(bank => (bank, OwedToCentralBank(bank).Sum(loan => loan.Principal)))
            .Where(bank => bank.Item2.IsPositive)
            .ToDictionary();
        Dictionary<Bank, Amount> offers = world
            .OpenBanks.Except(needs.Keys)
            .ToDictionary(bank => bank, bank => bank.Agent.FreeCash.Times(bank.Me[P.Interbank.Offered]));
        List<Deal> deals = Parameters[P.Interbank.Market] switch
        {
            "single-rate" => AtOneRate(needs, offers),
            "network" => OnNetwork(needs, offers),
            _ => [],
        };
        foreach (Deal deal in deals.Where(deal => deal.Principal.IsPositive))
        {
            Books.Loans.Lend(
                deal.Lender.Agent,
                deal.Borrower.Agent,
                deal.Principal,
                new LoanTerms(deal.Rate) { Instrument = Instrument.InterbankLoans }
            );
            RepayCentralBank(deal.Borrower, deal.Principal);
        }

        foreach (Bank bank in world.Banks)
        {
            borrowings[bank.Me.Index].Remember(Totals(deals.Where(deal => deal.Borrower == bank)), RatesRemembered);
        }

        Rate = Totals(deals) is (> 0, _) and var (principal, interest) ? interest / principal : 0;
    }

    private (double Principal, double Interest) Totals(IEnumerable<Deal> deals) =>
        deals.Aggregate((0.0, 0.0), (sum, deal) =>
            (sum.Item1 + world.Number(deal.Principal), sum.Item2 + (world.Number(deal.Principal) * deal.Rate))
        );

    private IEnumerable<Loan> OwedToCentralBank(Bank bank) =>
        Books.Loans.OwedBy(bank.Agent).Where(loan => loan.Lender == world.CentralBank.Agent);

    private List<Deal> AtOneRate(Dictionary<Bank, Amount> needs, Dictionary<Bank, Amount> offers)
    {
        Amount[] Split(Amount total, Dictionary<Bank, Amount> among) =>
            ProRata.Split(
                total,
                among.Select(bank => new Stake(bank.Key.Agent, bank.Value.MinorUnits)).ToArray(),
                random
            );

        List<Deal> deals = [];
        foreach (
            (Bank borrower, Amount wanted) in needs.Keys.Zip(
                Split(Amount.Min(needs.Values.Sum(need => need), offers.Values.Sum(offer => offer)), needs)
            )
        )
        {
            foreach ((Bank lender, Amount part) in offers.Keys.ToList().Zip(Split(wanted, offers)))
            {
                offers[lender] -= part;
                deals.Add(new Deal(lender, borrower, part, world.CentralBank.Rate));
            }
        }

        return deals;
    }

    /// <summary>
    /// 6.8: borrowers bid the reservation rate plus a spread, and lenders in random order fill their neighbours' widest
    /// spreads first.
    /// </summary>
    private List<Deal> OnNetwork(Dictionary<Bank, Amount> needs, Dictionary<Bank, Amount> offers)
    {
        links ??= DrawLinks();
        Dictionary<Bank, double> bids = [];
        foreach (Bank bank in needs.Keys)
        {
            // Nobody bids more than the central bank charges, so a bank that lenders think too risky stays with it.
            double reservation = BankRules.ReservationRate(
                world.CentralBank.Rate,
                world.DefaultRisk(bank.Agent),
                Parameters[P.Interbank.Recovery]
            );
            if (reservation <= world.CentralBank.LendingRate)
            {
                spreads[bank.Me.Index] = Math.Min(spreads[bank.Me.Index], Parameters[P.CentralBank.Spread]);
                bids[bank] = Math.Clamp(reservation + spreads[bank.Me.Index], 0, world.CentralBank.LendingRate);
            }
        }

        Dictionary<Bank, Amount> unmet = new(needs);
        List<Deal> deals = [];
        foreach (Bank lender in offers.Keys.OrderBy(_ => random.NextDouble()))
        {
            foreach (
                Bank borrower in bids
                    .Keys.Where(bank => links[lender.Me.Index, bank.Me.Index])
                    .OrderByDescending(bank => spreads[bank.Me.Index])
            )
            {
                Amount part = Amount.Min(offers[lender], unmet[borrower]);
                offers[lender] = offers[lender] - part;
                unmet[borrower] = unmet[borrower] - part;
                deals.Add(new Deal(lender, borrower, part, bids[borrower]));
            }
        }

        // Equations 2.32 and 2.33.
        foreach (Bank bank in bids.Keys)
        {
            double missed = (double)unmet[bank].MinorUnits / needs[bank].MinorUnits;
            spreads[bank.Me.Index] *=
                1
                + (
                    Parameters[P.Interbank.Learning]
                    * (
                        missed > 0 ? missed
                        : random.NextDouble() < Parameters[P.Interbank.Daring] ? -1
                        : 0
                    )
                );
        }

        return deals;
    }

    /// <summary>An Erdős-Rényi graph.</summary>
    private bool[,] DrawLinks()
    {
        Random draws = world.Context.NewStream("interbank-network");
        bool[,] linked = new bool[spreads.Length, spreads.Length];
        for (int i = 0; i < spreads.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                linked[i, j] = linked[j, i] = draws.NextDouble() < Parameters[P.Interbank.Density];
            }
        }

        return linked;
    }

    private void RepayCentralBank(Bank bank, Amount money)
    {
        foreach (Loan loan in OwedToCentralBank(bank))
        {
            Amount part = Amount.Min(money, loan.Principal);
            Books.Loans.Repay(loan, part).OrThrow();
            money -= part;
        }
    }

    private sealed record Deal(Bank Lender, Bank Borrower, Amount Principal, double Rate);
}
