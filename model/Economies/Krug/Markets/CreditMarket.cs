using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>A firm asks its own bank, which lends all or nothing, and then the dealers.</summary>
internal sealed class CreditMarket(World world)
{
    private const double MostPremium = 0.15;

    // Until a firm has a year's revenue to be judged by, the premium is one point [A].
    private const int JudgedFrom = 50;
    private const double FirstPremium = 0.01;

    private readonly Random random = world.Context.NewStream("credit-market");

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Equation 4.13's premium.</summary>
    public static double Premium(double coefficient, double debtService, double revenue) =>
        revenue > 0 ? Math.Min(coefficient * debtService / revenue, MostPremium) : MostPremium;

    /// <summary>Equation 4.14: that a firm takes a loan at this rate.</summary>
    public static double Acceptance(double rate) => Math.Clamp(1.8 - (7.5 * rate), 0, 1);

    public void Serve(Firm firm)
    {
        if (!firm.CreditDemand.IsPositive)
        {
            return;
        }

        world.Statistics.NoteRequest(firm.CreditDemand);
        Bank bank = world.Banks[firm.Agent.Bank!];
        double rate = Quote(firm);
        if (
            random.NextDouble() < Acceptance(rate)
            && world.Supervisor.Allows(bank, firm, firm.CreditDemand, Terms(rate))
        )
        {
            Lend(bank, firm, firm.CreditDemand, rate);
        }
        else if (world.Dealers.Count > 0 && random.NextDouble() < Acceptance(world.CentralBank.Rates.DealerLoans))
        {
            AskDealers(firm, world.CentralBank.Rates.DealerLoans);
        }
    }

    private LoanTerms Terms(double rate) => Borrowing.Terms(rate, Parameters[P.Banks.LoanYears]);

    private double Quote(Firm firm)
    {
        double rate = world.CentralBank.Rates.Policy + Parameters[P.Banks.LoanMargin];
        double service =
            (Calendar.Months * firm.Debts.MonthlyInterest)
            + firm.Debts.YearlyPrincipal
            + (world.Number(firm.CreditDemand) * (rate + (1.0 / Parameters[P.Banks.LoanYears])));
        return rate
            + (
                world.Books.Tick < JudgedFrom
                    ? FirstPremium
                    : Premium(Parameters[P.Banks.RiskPremium], service, firm.YearlyRevenue)
            );
    }

    /// <summary>It takes a full offer if there is one, and otherwise the largest.</summary>
    private void AskDealers(Firm firm, double rate)
    {
        Amount smallest = Amount.Min(world.Quote(Parameters[P.Shadow.SmallestDeal]), firm.CreditDemand);
        (Dealer? dealer, Amount amount) = world
            .Dealers.Select(each => (Dealer: each, Amount: Amount.Min(each.Offer, firm.CreditDemand)))
            .Where(offer => offer.Amount >= smallest)
            .OrderByDescending(offer => offer.Amount)
            .ThenBy(_ => random.NextDouble())
            .FirstOrDefault(offer => world.Supervisor.Allows(offer.Dealer, firm, offer.Amount, Terms(rate)));
        if (dealer is not null)
        {
            Lend(dealer, firm, amount, rate);
        }
    }

    private void Lend(Lender lender, Firm firm, Amount amount, double rate)
    {
        firm.Debts.Borrow(lender.Agent, amount, Terms(rate));
        firm.CreditDemand -= amount;
    }
}
