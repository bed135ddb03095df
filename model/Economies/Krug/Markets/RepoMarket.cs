using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The shadow banks' week (section 5.3.4). By our choice a fund and a dealer have at most one repo between them, which
/// rolls over for a fee.
/// </summary>
internal sealed class RepoMarket(World world)
{
    // The tick at which households first deal with funds, from the listing.
    private const int DealingFrom = 24;

    private Ledger Books => world.Books;

    public void Clear()
    {
        foreach (Company shadowBank in world.ShadowBanks)
        {
            shadowBank.ReenterIfDue();
        }

        foreach (Dealer dealer in world.OpenDealers)
        {
            dealer.RepayCentralBank();
        }

        TakeHouseholdsOrders();
        RollOver();
        foreach (Dealer dealer in world.OpenDealers)
        {
            dealer.Securitise();
        }

        foreach (Dealer dealer in world.OpenDealers)
        {
            Borrow(dealer);
        }
    }

    /// <summary>Households deal quarterly, as in the listing. Section 5.3.4.3 has monthly.</summary>
    private void TakeHouseholdsOrders()
    {
        if (!Books.Closes(Calendar.Quarter) || Books.Tick < DealingFrom)
        {
            return;
        }

        foreach (Fund fund in world.OpenFunds)
        {
            fund.Deal(world.CentralBank.Mood);
        }
    }

    private void RollOver()
    {
        foreach (Fund fund in world.OpenFunds)
        {
            foreach (Loan repo in Books.Loans.HeldBy(fund.Agent))
            {
                // A dealer that fails on one fee ends its other repos too.
                if (repo.Principal.IsPositive)
                {
                    Amount fee = repo.Principal.Times(world.RepoFee);
                    world.Dealers[repo.Borrower].Pay(repo, principal: Amount.Zero, fee);
                }
            }
        }
    }

    /// <summary>
    /// As in the listing, a dealer borrows from the fund whose spare money is nearest the value of its free collateral.
    /// </summary>
    private void Borrow(Dealer dealer)
    {
        Amount collateral = dealer.FreeCollateral;
        if (!collateral.IsPositive)
        {
            return;
        }

        Fund? nearest = world.OpenFunds.MinBy(fund => Math.Abs((fund.SpareCash - collateral).MinorUnits));
        if (nearest is null)
        {
            return;
        }

        Amount principal = Amount.Min(nearest.SpareCash, collateral.Times(1 - world.Haircut));
        if (principal > world.Money(P.Shadow.SmallestDeal))
        {
            var terms = new LoanTerms(world.RepoFee) { Instrument = Instrument.Repos };
            Loan repo = Books.Loans.LendMore(nearest.Agent, dealer.Agent, principal, terms)!;
            dealer.Secure(repo);
        }
    }
}
