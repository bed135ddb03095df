using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// Reserve averaging, the interbank market and the standing facilities (sections 4.2.4.3 and 4.2.9). A maintenance
/// period is a month.
/// </summary>
internal sealed class MoneyMarket(World world)
{
    // The most that a lender adds at random to the yearly interbank rate, from the listing.
    private const double MostPremium = 0.002;

    // The listing charges an overnight loan as one day of this many.
    private const int DaysInYear = 360;

    // The probability that a bank takes what is left of its deficit or excess to the central bank, from the listing.
    private static readonly double[] UrgencyByWeekOfMonth = [0, 0.1, 0.5, 1];

    private readonly Random random = world.Context.NewStream("money-market");
    private readonly ReservePosition[] positions = [.. world.Banks.Select(bank => new ReservePosition(bank))];

    /// <summary>The volume-weighted yearly rate of the latest tick with any interbank loan.</summary>
    public double Rate { get; private set; } = world.CentralBank.Rates.Policy;

    private Ledger Books => world.Books;

    private Corridor Rates => world.CentralBank.Rates;

    /// <summary>
    /// Overnight loans come back. With a new month, so do the central bank's repos, which are renewed.
    /// </summary>
    public void OpenDay()
    {
        foreach (Bank bank in world.Banks)
        {
            RepayDueLoans(bank.Agent);
        }

        RepayDueLoans(world.CentralBank.Agent);
        if (Books.WeekOf(Calendar.Month) == 0)
        {
            Array.ForEach(positions, BorrowTarget);
        }
    }

    /// <summary>
    /// Banks steer their reserves towards the band, first with each other and then at the central bank.
    /// </summary>
    public void CloseDay()
    {
        ReservePosition[] open = Array.FindAll(positions, position => position.Bank.IsOpen);
        double marketRate = MarketRate(open);
        random.Shuffle(open);
        Trade(open, marketRate);
        foreach (ReservePosition position in open)
        {
            UseFacilities(position);
        }

        Array.ForEach(positions, position => position.RecordDay());
        if (Books.Closes(Calendar.Month))
        {
            Array.ForEach(open, PayInterestOnReserves);
        }
    }

    /// <summary>Turns any intraday credit still drawn into an overnight loan.</summary>
    public void CoverOverdrafts()
    {
        foreach (Bank bank in world.Banks)
        {
            BorrowAtFacility(bank, -bank.Agent.Cash);
        }
    }

    private void RepayDueLoans(Agent borrower)
    {
        foreach (Loan loan in Books.Loans.OwedBy(borrower))
        {
            if (loan.DueTick <= Books.Tick)
            {
                Books.Loans.PayInstalment(loan).OrThrow();
            }
        }
    }

    /// <summary>
    /// A bank sets the month's target (equation 4.2). As in the listing, it borrows all of it, at the interbank rate.
    /// </summary>
    private void BorrowTarget(ReservePosition position)
    {
        Amount deposits = Amount.Max(position.Bank.Agent.Owes(Instrument.Deposits), Amount.Zero);
        Amount target = world.RoundUpToLots(deposits.Times(world.Parameters[P.Banks.ReserveRatio]));
        position.StartMonth(target);

        double monthlyRate = Rate / Calendar.MonthsInYear;
        var terms = new LoanTerms(monthlyRate) { Interval = Calendar.Month, Instrument = Instrument.Repos };
        world.CentralBank.LendAgainstBonds(position.Bank, target, terms);
    }

    /// <summary>Equations 4.3 and 4.4, with the listing's premium while any bank is closed.</summary>
    private double MarketRate(ReservePosition[] open)
    {
        double targets = world.Number(open.Sum(position => position.Target));
        double supply = targets > 0 ? open.Sum(position => world.Number(position.Average)) / targets : 1;
        bool isAnyClosed = open.Length < positions.Length;
        double freezePremium = isAnyClosed ? world.Parameters[P.Banks.FreezePremium] : 0;
        return Rates.Interbank(supply) + freezePremium;
    }

    /// <summary>As in the listing, each borrower in turn takes the cheapest offers within the corridor.</summary>
    private void Trade(ReservePosition[] open, double marketRate)
    {
        double lent = 0;
        double yearlyInterest = 0;
        foreach (ReservePosition borrower in open)
        {
            if (!borrower.Deficit.IsPositive)
            {
                continue;
            }

            foreach (Offer offer in CollectOffers(open, marketRate).OrderBy(offer => offer.Rate))
            {
                double borrowed = world.Number(Take(offer, borrower));
                lent += borrowed;
                yearlyInterest += offer.Rate * borrowed;
            }
        }

        if (lent > 0)
        {
            Rate = yearlyInterest / lent;
        }
    }

    /// <summary>An offer outside the corridor is dropped, since one side would do better at a facility.</summary>
    private List<Offer> CollectOffers(ReservePosition[] open, double marketRate)
    {
        List<Offer> offers = [];
        foreach (ReservePosition lender in open)
        {
            if (!lender.Excess.IsPositive)
            {
                continue;
            }

            double rate = marketRate + (MostPremium * random.NextDouble());
            if (rate > Rates.DepositFacility && rate < Rates.LendingFacility)
            {
                offers.Add(new Offer(lender, rate));
            }
        }

        return offers;
    }

    /// <summary>Borrows what the lender can spare of what the borrower still needs, and returns that.</summary>
    private Amount Take(Offer offer, ReservePosition borrower)
    {
        Amount amount = Amount.Min(offer.Lender.Excess, borrower.Deficit);
        if (!amount.IsPositive)
        {
            return Amount.Zero;
        }

        LoanTerms terms = Overnight(offer.Rate, Instrument.InterbankLoans);
        Books.Loans.Lend(offer.Lender.Bank.Agent, borrower.Bank.Agent, amount, terms);
        return amount;
    }

    /// <summary>A bank always covers an overdraft. It is the likelier to meet its band as the month runs out.</summary>
    private void UseFacilities(ReservePosition position)
    {
        bool isUrgent = random.NextDouble() < UrgencyByWeekOfMonth[Books.WeekOf(Calendar.Month)];
        if (isUrgent)
        {
            BorrowAtFacility(position.Bank, position.Deficit);
            DepositAtFacility(position.Bank, position.Excess);
        }
        else
        {
            BorrowAtFacility(position.Bank, -position.Reserves);
        }
    }

    private void BorrowAtFacility(Bank bank, Amount amount)
    {
        if (amount.IsPositive)
        {
            LoanTerms terms = Overnight(Rates.LendingFacility, CentralBank.FacilityLoans);
            world.CentralBank.LendAgainstBonds(bank, amount, terms);
        }
    }

    private void DepositAtFacility(Bank bank, Amount amount)
    {
        if (amount.IsPositive)
        {
            LoanTerms terms = Overnight(Rates.DepositFacility, CentralBank.FacilityDeposits);
            Books.Loans.Lend(bank.Agent, world.CentralBank.Agent, amount, terms);
        }
    }

    /// <summary>Reserves earn the policy rate. The listing pays a whole year's interest every month.</summary>
    private void PayInterestOnReserves(ReservePosition position)
    {
        double monthlyRate = world.UsesLiteralDayCount ? Rates.Policy : Rates.Policy / Calendar.MonthsInYear;
        Amount interest = position.Remunerated.Times(monthlyRate);
        Books.Pay(world.CentralBank.Agent, position.Bank.Agent, interest, Flow.ReserveInterest).OrThrow();
    }

    private LoanTerms Overnight(double yearlyRate, Instrument instrument)
    {
        int nightsInYear = world.UsesLiteralDayCount ? DaysInYear : Calendar.Year;
        return new LoanTerms(Math.Max(yearlyRate, 0) / nightsInYear) { Instrument = instrument };
    }

    /// <summary>A bank's offer of its excess reserves, at a yearly rate.</summary>
    private readonly record struct Offer(ReservePosition Lender, double Rate);
}
