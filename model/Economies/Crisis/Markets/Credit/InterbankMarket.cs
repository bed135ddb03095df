using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A loan between banks that has been agreed and not yet paid out. Its principal may be nothing.</summary>
internal sealed record InterbankDeal(Bank Lender, Bank Borrower, Amount Principal, double Rate);

/// <summary>
/// An optional market at the tick's end, in which unsecured loans replace dearer ones from the central bank. It clears
/// pro rata at the policy rate, which is our reading of the market that the original program has, or on the
/// <see cref="InterbankNetwork"/>.
/// </summary>
internal sealed class InterbankMarket
{
    // The n of equation 2.22, which the manual leaves open.
    private const int TicksRemembered = 10;

    private readonly World world;
    private readonly Random random;
    private readonly InterbankNetwork network;

    // For each bank, what it borrowed in each of the last few ticks.
    private readonly Queue<Volume>[] borrowings;

    public InterbankMarket(World world)
    {
        this.world = world;
        random = world.Context.NewStream("interbank-market");
        network = new InterbankNetwork(world, random);
        borrowings = [.. world.Banks.Select(_ => new Queue<Volume>())];
    }

    /// <summary>The volume-weighted rate of the loans made in this tick, or 0 if there were none.</summary>
    public double Rate { get; private set; }

    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>
    /// Equation 2.21: a loan to a firm must be expected to earn what the bank has lately paid to borrow. Null unless
    /// the market is the network.
    /// </summary>
    public double? LoanRateFloor(Bank bank)
    {
        if (Parameters[P.Interbank.Market] != "network")
        {
            return null;
        }

        double cost = RecentCostOfBorrowing(bank);
        return BankRules.ReservationRate(cost, Parameters[P.Interbank.FirmDefault], Parameters[P.Interbank.Recovery]);
    }

    public void Clear()
    {
        List<InterbankDeal> deals = AgreeDeals();
        foreach (InterbankDeal deal in deals.Where(deal => deal.Principal.IsPositive))
        {
            var terms = new LoanTerms(deal.Rate) { Instrument = Instrument.InterbankLoans };
            Books.Loans.Lend(deal.Lender.Agent, deal.Borrower.Agent, deal.Principal, terms);
            RepayCentralBank(deal.Borrower, deal.Principal);
        }

        RecordRates(deals);
    }

    /// <summary>Equation 2.22. For a bank that has not borrowed lately, we take the policy rate.</summary>
    private double RecentCostOfBorrowing(Bank bank)
    {
        Queue<Volume> recent = borrowings[bank.Me.Index];
        double principal = recent.Sum(tick => tick.Principal);
        double interest = recent.Sum(tick => tick.Interest);
        return principal > 0 ? interest / principal : world.CentralBank.Rate;
    }

    /// <summary>A bank in debt to the central bank wants to borrow that much, and any other offers reserves.</summary>
    private List<InterbankDeal> AgreeDeals()
    {
        Dictionary<Bank, Amount> needs = [];
        Dictionary<Bank, Amount> offers = [];
        foreach (Bank bank in world.OpenBanks)
        {
            Amount owed = OwedToCentralBank(bank).Sum(loan => loan.Principal);
            if (owed.IsPositive)
            {
                needs[bank] = owed;
            }
            else
            {
                offers[bank] = bank.Agent.FreeCash.Times(bank.Me[P.Interbank.Offered]);
            }
        }

        return Parameters[P.Interbank.Market] switch
        {
            "single-rate" => AtOneRate(needs, offers),
            "network" => network.Match(needs, offers),
            _ => [],
        };
    }

    /// <summary>
    /// Borrowers share what there is by their needs, and each draws on the lenders by what those have left.
    /// </summary>
    private List<InterbankDeal> AtOneRate(Dictionary<Bank, Amount> needs, Dictionary<Bank, Amount> offers)
    {
        Amount demand = needs.Values.Sum(need => need);
        Amount supply = offers.Values.Sum(offer => offer);
        Amount[] allotments = Split(Amount.Min(demand, supply), needs);

        List<Bank> lenders = [.. offers.Keys];
        List<InterbankDeal> deals = [];
        foreach ((Bank borrower, Amount allotment) in needs.Keys.Zip(allotments))
        {
            Amount[] parts = Split(allotment, offers);
            foreach ((Bank lender, Amount part) in lenders.Zip(parts))
            {
                offers[lender] -= part;
                deals.Add(new InterbankDeal(lender, borrower, part, world.CentralBank.Rate));
            }
        }

        return deals;
    }

    private Amount[] Split(Amount total, Dictionary<Bank, Amount> weights)
    {
        Stake[] stakes = [.. weights.Select(weight => new Stake(weight.Key.Agent, weight.Value.MinorUnits))];
        return ProRata.Split(total, stakes, random);
    }

    private IEnumerable<Loan> OwedToCentralBank(Bank bank) =>
        Books.Loans.OwedBy(bank.Agent).Where(loan => loan.Lender == world.CentralBank.Agent);

    private void RepayCentralBank(Bank bank, Amount money)
    {
        foreach (Loan loan in OwedToCentralBank(bank))
        {
            Amount part = Amount.Min(money, loan.Principal);
            Books.Loans.Repay(loan, part).OrThrow();
            money -= part;
        }
    }

    private void RecordRates(List<InterbankDeal> deals)
    {
        foreach (Bank bank in world.Banks)
        {
            Volume borrowed = VolumeOf(deals.Where(deal => deal.Borrower == bank));
            borrowings[bank.Me.Index].Remember(borrowed, TicksRemembered);
        }

        Volume all = VolumeOf(deals);
        Rate = all.Principal > 0 ? all.Interest / all.Principal : 0;
    }

    private Volume VolumeOf(IEnumerable<InterbankDeal> deals)
    {
        double principal = 0;
        double interest = 0;
        foreach (InterbankDeal deal in deals)
        {
            double lent = world.Number(deal.Principal);
            principal += lent;
            interest += lent * deal.Rate;
        }

        return new Volume(principal, interest);
    }

    /// <summary>The sums of some loans and of their interest, in units of the currency.</summary>
    private readonly record struct Volume(double Principal, double Interest);
}
