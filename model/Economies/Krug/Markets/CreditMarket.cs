using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// Where firms borrow. A firm asks its own bank, which lends all or nothing (section 4.2.5), and then the dealers
/// (section 5.3.6).
/// </summary>
internal sealed class CreditMarket(World world)
{
    // The cap on the yearly risk premium in equation 4.13.
    private const double MostPremium = 0.15;

    // In the listing, the premium is one point until the tick at which firms have a year's revenue to be judged by.
    private const int JudgedFrom = 50;
    private const double FirstPremium = 0.01;

    private readonly Random random = world.Context.NewStream("credit-market");

    private ParameterValues Parameters => world.Parameters;

    /// <summary>The risk premium of equation 4.13, from next year's debt service and last year's revenue.</summary>
    public static double Premium(double coefficient, double debtService, double revenue) =>
        revenue > 0 ? Math.Min(coefficient * debtService / revenue, MostPremium) : MostPremium;

    /// <summary>The probability that a firm takes a loan at a yearly rate (equation 4.14).</summary>
    public static double Acceptance(double rate) => Math.Clamp(1.8 - (7.5 * rate), 0, 1);

    /// <summary>Seeks a loan for a firm. As in the listing, what it does not get it asks for again next week.</summary>
    public void Serve(Firm firm)
    {
        if (!firm.CreditDemand.IsPositive)
        {
            return;
        }

        world.Statistics.NoteCreditDemand(firm.CreditDemand);
        bool bankHasLent = TryBank(firm);
        if (!bankHasLent && world.Dealers.Count > 0)
        {
            AskDealers(firm);
        }
    }

    private bool TryBank(Firm firm)
    {
        Bank bank = world.BankOf(firm.Agent);
        double rate = BankRate(firm);
        bool accepts = random.NextDouble() < Acceptance(rate);
        if (!accepts || !world.Supervisor.Allows(bank, firm, firm.CreditDemand, Terms(rate)))
        {
            return false;
        }

        Lend(bank, firm, firm.CreditDemand, rate);
        return true;
    }

    /// <summary>The yearly rate of equation 4.13. The debt service counts the loan asked for.</summary>
    private double BankRate(Firm firm)
    {
        double baseRate = world.CentralBank.Rates.Policy + Parameters[P.Banks.LoanMargin];
        if (world.Books.Tick < JudgedFrom)
        {
            return baseRate + FirstPremium;
        }

        double presentService = (Calendar.MonthsInYear * firm.Debts.MonthlyInterest) + firm.Debts.YearlyPrincipal;
        double yearlyRepaidShare = 1.0 / Parameters[P.Banks.LoanYears];
        double newService = world.Number(firm.CreditDemand) * (baseRate + yearlyRepaidShare);
        return baseRate + Premium(Parameters[P.Banks.RiskPremium], presentService + newService, firm.YearlyRevenue);
    }

    /// <summary>
    /// As in the listing, the firm takes a full offer if there is one, and otherwise the largest. Going on to the next
    /// when the supervisor stops a dealer is our choice.
    /// </summary>
    private void AskDealers(Firm firm)
    {
        double rate = world.CentralBank.Rates.DealerLoans;
        bool accepts = random.NextDouble() < Acceptance(rate);
        if (!accepts)
        {
            return;
        }

        List<Offer> offers = DealersOffers(firm.CreditDemand);
        foreach (Offer offer in offers.OrderByDescending(offer => offer.Amount).ThenBy(offer => offer.TieBreak))
        {
            if (world.Supervisor.Allows(offer.Dealer, firm, offer.Amount, Terms(rate)))
            {
                Lend(offer.Dealer, firm, offer.Amount, rate);
                return;
            }
        }
    }

    private List<Offer> DealersOffers(Amount demand)
    {
        Amount smallest = Amount.Min(world.Quote(Parameters[P.Shadow.SmallestDeal]), demand);
        List<Offer> offers = [];
        foreach (Dealer dealer in world.Dealers)
        {
            Amount amount = Amount.Min(dealer.Offer, demand);
            if (amount >= smallest)
            {
                offers.Add(new Offer(dealer, amount, TieBreak: random.NextDouble()));
            }
        }

        return offers;
    }

    private LoanTerms Terms(double rate) => Borrowing.Terms(rate, Parameters[P.Banks.LoanYears]);

    private void Lend(Lender lender, Firm firm, Amount amount, double rate)
    {
        firm.Debts.Borrow(lender.Agent, amount, Terms(rate));
        firm.CreditDemand -= amount;
    }

    /// <summary>What a dealer would lend a firm, with a random number that orders equal offers.</summary>
    private readonly record struct Offer(Dealer Dealer, Amount Amount, double TieBreak);
}
