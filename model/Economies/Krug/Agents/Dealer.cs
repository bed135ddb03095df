using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A broker-dealer (chapter 5). It lends to firms unscreened, and funds that overnight with repos. It is never bailed
/// out.
/// </summary>
internal sealed class Dealer(World world, AgentContext me, Random random)
    : Lender(world, me, world.Books.AddAgent(me.Name, Sector, random.Pick(world.Banks).Agent), world.DealerStates)
{
    public static readonly Sector Sector = new("dealers", Roles.OtherFinancial);

    /// <summary>What it would lend: its money, less a reserve and tomorrow's repo fees.</summary>
    public Amount Offer =>
        Agent.Cash - World.Money(P.Shadow.SmallestDeal) - Agent.Owes(Instrument.Repos).Times(World.RepoFee);

    /// <summary>What it could still pledge.</summary>
    public Amount FreeCollateral => Swaps ? FreeBonds : FreeLoans.Sum(loan => loan.Principal);

    private bool Swaps => Me[P.Shadow.Securitisation] == "swap";

    private IEnumerable<Loan> FreeLoans => LoansToFirms.Where(loan => loan.PledgedFor is null);

    public void RepayCentralBank()
    {
        if (Agent.Owes(CentralBank.EmergencyLoans).IsPositive)
        {
            Loan loan = Books.Loans.OwedBy(Agent).Single(debt => debt.Terms.Instrument == CentralBank.EmergencyLoans);
            Books.Loans.Repay(loan, Amount.Min(loan.Principal, Agent.Cash)).OrThrow();
        }
    }

    /// <summary>
    /// Pays a repo's fee or buys some of it back. If it cannot, and has no central bank to turn to, it fails.
    /// </summary>
    public void Pay(Loan repo, Amount principal, Amount fee)
    {
        if (Me[P.Shadow.CentralBankAccess])
        {
            World.CentralBank.LendInEmergency(Agent, principal + fee - Agent.Cash);
        }

        if (!Books.Loans.Repay(repo, principal, fee).Succeeded)
        {
            Fail(isIlliquid: true);
        }
        else if (principal.IsPositive && repo.Principal.IsPositive)
        {
            Secure(repo);
        }
    }

    /// <summary>The government takes its loans at par, and gives it new bonds.</summary>
    public void Securitise()
    {
        if (
            Swaps
            && Agent.Holds(Instrument.Loans) is { IsPositive: true } book
            && book >= World.Money(P.Government.Lot)
        )
        {
            LoansToFirms.Each(loan => World.Firms[loan.Borrower].Debts.Transfer(loan, World.Government.Face(Agent)));
            World.Bonds.Issue(Agent, book);
        }
    }

    /// <summary>Pledges afresh what a repo needs, or as much of that as it has.</summary>
    public void Secure(Loan repo)
    {
        Amount uncovered = repo.Principal.Times(1 / (1 - World.Haircut));
        Books.Collateral.Release(repo);
        if (Swaps)
        {
            World.Bonds.Pledge(repo, this, uncovered);
            return;
        }

        foreach (Loan loan in FreeLoans.TakeWhile(_ => uncovered.IsPositive))
        {
            Books.Collateral.Pledge(repo, loan).OrThrow();
            uncovered -= loan.Principal;
        }
    }

    /// <summary>
    /// Sells a repo's collateral to the fund's bank, and repays it out of the proceeds as far as they go.
    /// </summary>
    public void Enforce(Loan repo)
    {
        Amount before = Agent.Cash;
        IReadOnlyList<Pledge> pledges = repo.Collateral;
        World.Bonds.SellCollateral(repo, repo.Lender.Bank!, World.FireSaleDiscount);
        pledges.Select(pledge => pledge.Loan).OfType<Loan>().Each(loan => Realise(loan, loan.Borrower.Bank!));
        Books.Loans.Repay(repo, Amount.Min(Agent.Cash - before, repo.Principal)).OrThrow();
    }

    public void CloseYear()
    {
        PayTaxOnOwnFunds(Amount.Max(Offer, Amount.Zero));
        Capital = Agent.OwnFunds;
        if (Equity < Amount.Zero)
        {
            Fail(isIlliquid: false);
        }
    }

    /// <summary>What the collateral leaves unpaid ranks with its other debts, ahead of its owners.</summary>
    private void Fail(bool isIlliquid)
    {
        States.Fail(Agent, isIlliquid);
        Books.Loans.OwedBy(Agent).Where(debt => debt.Terms.Instrument == Instrument.Repos).Each(Enforce);
        LoansToFirms.Each(loan => Realise(loan, loan.Borrower.Bank!));
        World.Bonds.SellFree(this, Agent.Bank!, World.FireSaleDiscount);
        Close(FileClaims(ResolutionTerms.WindUp(Hierarchy.Equal), _ => 0));
    }
}
