using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The model's own kinds of debt. None has a secondary market, so each is a contract held to its end.
/// </summary>
internal static class Debts
{
    public static Instrument Gilts { get; } = new("gilts", InstrumentKind.Loan);

    public static Instrument BankBonds { get; } = new("bank-bonds", InstrumentKind.Loan);

    /// <summary>The manual's uncollateralised cash injection loans.</summary>
    public static Instrument CentralBankLoans { get; } = new("central-bank-loans", InstrumentKind.Loan);

    public static IEnumerable<Loan> DueFrom(this Ledger books, Agent debtor, Instrument instrument) =>
        books.Loans.OwedBy(debtor).Where(loan => loan.Terms.Instrument == instrument && loan.DueTick <= books.Tick);
}

/// <summary>The return on one kind of debt, from the volume-weighted rate of each tick that had any lending.</summary>
internal sealed class DebtYield(World world)
{
    public double Rate { get; private set; }

    public ExpectedReturn Expected { get; } =
        new(world.Parameters[P.Portfolios.Memory], world.Parameters[P.Portfolios.OpeningReturn]);

    public RecentVariance Variance { get; } = new();

    /// <summary>Pays out the deals that their lenders can settle.</summary>
    public void Lend(IEnumerable<LoanDeal> deals, LoanTerms terms)
    {
        double lent = 0;
        double interest = 0;
        foreach (LoanDeal deal in deals)
        {
            Amount principal = world.Money(deal.Principal);
            if (
                principal.IsPositive
                && world.Books.Loans.Lend(deal.Lender, deal.Borrower, principal, terms with { Rate = deal.Rate })
                    is not null
            )
            {
                lent = lent + deal.Principal;
                interest = interest + (deal.Principal * deal.Rate);
            }
        }

        if (lent > 0)
        {
            Rate = interest / lent;
            Expected.Observe(Rate);
            Variance.Observe(Rate, world.Parameters[P.Portfolios.VarianceWeight]);
        }
    }
}
