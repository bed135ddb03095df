using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The return on one kind of debt, which is its interest rate (5.7): the volume-weighted rate of each tick that had any
/// lending.
/// </summary>
internal sealed class DebtYield(World world)
{
    /// <summary>The rate of the latest such tick.</summary>
    public double Rate { get; private set; }

    public ExpectedReturn Expected { get; } =
        new(world.Parameters[P.Portfolios.Memory], world.Parameters[P.Portfolios.OpeningReturn]);

    public RecentVariance Variance { get; } = new();

    /// <summary>
    /// Pays out the deals that their lenders can settle, each at its own rate, and records their mean.
    /// </summary>
    public void Lend(IEnumerable<LoanDeal> deals, LoanTerms terms)
    {
        double lent = 0;
        double interest = 0;
        foreach (LoanDeal deal in deals)
        {
            Loan? loan = PayOut(deal, terms);
            if (loan is not null)
            {
                lent += deal.Principal;
                interest += deal.Principal * deal.Rate;
            }
        }

        if (lent > 0)
        {
            Rate = interest / lent;
            Expected.Observe(Rate);
            Variance.Observe(Rate, world.Parameters[P.Portfolios.VarianceWeight]);
        }
    }

    /// <summary>Null if the deal rounds to nothing, or its lender cannot settle.</summary>
    private Loan? PayOut(LoanDeal deal, LoanTerms terms)
    {
        Amount principal = world.Money(deal.Principal);
        if (!principal.IsPositive)
        {
            return null;
        }

        return world.Books.Loans.Lend(deal.Lender, deal.Borrower, principal, terms with { Rate = deal.Rate });
    }
}
