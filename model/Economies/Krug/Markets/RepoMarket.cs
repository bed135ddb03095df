using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The shadow banks' week. Each fund and dealer have at most one repo between them, which rolls over for a fee.
/// </summary>
internal sealed class RepoMarket(World world)
{
    // Households first deal with funds at this tick [A].
    private const int DealingFrom = 24;

    private Ledger Books => world.Books;

    private IEnumerable<Dealer> Dealers => world.Dealers.Where(dealer => dealer.IsOpen);

    private IEnumerable<Fund> Funds => world.Funds.Where(fund => fund.IsOpen);

    public void Clear()
    {
        world.Funds.Concat<Company>(world.Dealers).Each(company => company.ReenterIfDue());
        Dealers.Each(dealer => dealer.RepayCentralBank());
        if (Books.Closes(Calendar.Quarter) && Books.Tick >= DealingFrom)
        {
            Funds.Each(fund => fund.Deal(world.CentralBank.Mood));
        }

        // A dealer that fails on one fee ends its other repos too.
        Funds
            .SelectMany(fund => Books.Loans.HeldBy(fund.Agent))
            .Where(repo => repo.Principal.IsPositive)
            .Each(repo => world.Dealers[repo.Borrower].Pay(repo, Amount.Zero, repo.Principal.Times(world.RepoFee)));
        Dealers.Each(dealer => dealer.Securitise());
        Dealers.Each(Borrow);
    }

    /// <summary>From the fund whose spare money is nearest the value of its free collateral.</summary>
    private void Borrow(Dealer dealer)
    {
        Amount collateral = dealer.FreeCollateral;
        if (
            collateral.IsPositive
            && Funds.MinBy(fund => Math.Abs((fund.SpareCash - collateral).MinorUnits)) is { } nearest
            && Amount.Min(nearest.SpareCash, collateral.Times(1 - world.Haircut)) is var cash
            && cash > world.Money(P.Shadow.SmallestDeal)
        )
        {
            dealer.Secure(
                Books.Loans.LendMore(
                    nearest.Agent,
                    dealer.Agent,
                    cash,
                    new LoanTerms(world.RepoFee) { Instrument = Instrument.Repos }
                )!
            );
        }
    }
}
