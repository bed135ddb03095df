using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Banks' loans to firms, each for one tick.</summary>
internal sealed class CreditMarket(World world)
{
    /// <summary>The volume-weighted rate of the last tick with any loans.</summary>
    public double Rate { get; private set; }

    public ExpectedReturn Return { get; } = new(world.Parameters[P.Portfolios.Memory], world.Parameters[P.Portfolios.OpeningReturn]);

    public void Clear()
    {
        ParameterValues parameters = world.Parameters;
        var market = new LoanMarket(
            [.. world.OpenBanks.Where(bank => bank.LoanTarget > 0).Select(Supply)],
            [.. world.Firms.Select(firm => firm.CreditDemand()).OfType<CreditSchedule>()],
            parameters[P.Clearing.MaxRate]);

        (double lent, double interest) = (0, 0);
        foreach (LoanDeal deal in parameters[P.Clearing.LoanRates] == "single" ? market.ClearAtOneRate() : market.ClearPairwise(parameters[P.Clearing.RateSensitivity]))
        {
            Amount principal = world.Books.Currency.Round(deal.Principal);
            if (principal.IsPositive && world.Books.Loans.Lend(deal.Lender, deal.Borrower, principal, new LoanTerms(deal.Rate)) is not null)
            {
                (lent, interest) = (lent + deal.Principal, interest + (deal.Principal * deal.Rate));
            }
        }

        if (lent > 0)
        {
            Rate = interest / lent;
            Return.Observe(Rate);
        }
    }

    private CreditSchedule Supply(Bank bank)
    {
        (double target, double reference, double exponent) = (bank.LoanTarget, world.Parameters[P.Banks.ReferenceRate], world.Parameters[P.Banks.SupplyExponent]);
        return new CreditSchedule(bank.Agent, rate => target * Math.Pow(Math.Min(rate / reference, 1), exponent));
    }
}
