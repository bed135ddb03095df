using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// A broker-dealer (section 5.3.4.2). It lends to firms unscreened, and funds that overnight with repos. It is never
/// bailed out.
/// </summary>
internal sealed class Dealer(World world, AgentContext me, Random random)
    : Lender(world, me, world.Books.AddAgent(me.Name, Sector, random.Pick(world.Banks).Agent), world.DealerStates)
{
    public static readonly Sector Sector = new("dealers", Roles.OtherFinancial);

    // All its debts rank equally in a wind-up.
    private const int CreditorsRank = 0;

    /// <summary>
    /// What it would lend. As in the listing, that is its money less a reserve and the next repo fees.
    /// </summary>
    public Amount Offer => Agent.Cash - World.Money(P.Shadow.SmallestDeal) - NextRepoFees;

    /// <summary>The value of what it could still pledge.</summary>
    public Amount FreeCollateral => SwapsLoansForBonds ? FreeBonds : FreeLoans.Sum(loan => loan.Principal);

    private Amount NextRepoFees => Agent.Owes(Instrument.Repos).Times(World.RepoFee);

    private bool SwapsLoansForBonds => Me[P.Shadow.Securitisation] == "swap";

    private IEnumerable<Loan> FreeLoans => LoansToFirms.Where(loan => loan.PledgedFor is null);

    /// <summary>Repays what it can of its emergency loan, if it has one.</summary>
    public void RepayCentralBank()
    {
        if (Agent.Owes(CentralBank.EmergencyLoans).IsPositive)
        {
            Loan loan = DebtsIn(CentralBank.EmergencyLoans).Single();
            Books.Loans.Repay(loan, Amount.Min(loan.Principal, Agent.Cash)).OrThrow();
        }
    }

    /// <summary>
    /// Pays a repo's fee or buys some of it back. If it cannot, it fails (section 5.3.4.1), unless it can turn to the
    /// central bank (cases E and F of section 5.4).
    /// </summary>
    public void Pay(Loan repo, Amount principal, Amount fee)
    {
        if (Me[P.Shadow.CentralBankAccess])
        {
            World.CentralBank.LendInEmergency(Agent, shortfall: principal + fee - Agent.Cash);
        }

        bool isPaid = Books.Loans.Repay(repo, principal, fee).Succeeded;
        if (!isPaid)
        {
            Fail(isIlliquid: true);
        }
        else if (principal.IsPositive && repo.Principal.IsPositive)
        {
            // What is left of the repo needs less collateral.
            Secure(repo);
        }
    }

    /// <summary>
    /// Swaps its loans at par for new bonds, once they come to a lot, as in the listing. That the government then holds
    /// and collects them is our choice.
    /// </summary>
    public void Securitise()
    {
        if (!SwapsLoansForBonds)
        {
            return;
        }

        Amount loanBook = Agent.Holds(Instrument.Loans);
        if (!loanBook.IsPositive || loanBook < World.Money(P.Government.Lot))
        {
            return;
        }

        foreach (Loan loan in LoansToFirms)
        {
            Agent government = World.Government.Face(Agent);
            World.Firms[loan.Borrower].Debts.Transfer(loan, government);
        }

        World.Bonds.Issue(Agent, loanBook);
    }

    /// <summary>Pledges afresh what a repo needs, or as much of that as it has.</summary>
    public void Secure(Loan repo)
    {
        Amount needed = repo.Principal.Times(1 / (1 - World.Haircut));
        Books.Collateral.Release(repo);
        if (SwapsLoansForBonds)
        {
            World.Bonds.Pledge(repo, this, needed);
        }
        else
        {
            PledgeLoans(repo, needed);
        }
    }

    /// <summary>
    /// Turns a repo's collateral into money, and repays the repo out of that as far as it goes. Bonds go to the fund's
    /// bank in a fire sale (section 5.3.4.1).
    /// </summary>
    public void Enforce(Loan repo)
    {
        Amount cashBefore = Agent.Cash;
        IReadOnlyList<Pledge> pledges = repo.Collateral;
        World.Bonds.SellCollateral(repo, repo.Lender.Bank!, World.FireSaleDiscount);
        foreach (Pledge pledge in pledges)
        {
            if (pledge.Loan is not null)
            {
                Realise(pledge.Loan, buyer: pledge.Loan.Borrower.Bank!);
            }
        }

        Amount proceeds = Agent.Cash - cashBefore;
        Books.Loans.Repay(repo, Amount.Min(proceeds, repo.Principal)).OrThrow();
    }

    /// <summary>Pays the year's tax (section 5.3.5) out of what it can spare, and fails if it is insolvent.</summary>
    public void CloseYear()
    {
        PayTaxOnOwnFunds(available: Amount.Max(Offer, Amount.Zero));
        Capital = Agent.OwnFunds;
        if (Equity < Amount.Zero)
        {
            Fail(isIlliquid: false);
        }
    }

    private IEnumerable<Loan> DebtsIn(Instrument instrument) =>
        Books.Loans.OwedBy(Agent).Where(debt => debt.Terms.Instrument == instrument);

    private void PledgeLoans(Loan repo, Amount needed)
    {
        Amount uncovered = needed;
        foreach (Loan loan in FreeLoans)
        {
            if (!uncovered.IsPositive)
            {
                return;
            }

            Books.Collateral.Pledge(repo, loan).OrThrow();
            uncovered -= loan.Principal;
        }
    }

    /// <summary>
    /// By our choice, what the collateral leaves unpaid of a repo ranks with its other debts, ahead of its owners.
    /// </summary>
    private void Fail(bool isIlliquid)
    {
        States.Fail(Agent, isIlliquid);
        foreach (Loan repo in DebtsIn(Instrument.Repos))
        {
            Enforce(repo);
        }

        foreach (Loan loan in LoansToFirms)
        {
            Realise(loan, buyer: loan.Borrower.Bank!);
        }

        World.Bonds.SellFree(this, Agent.Bank!, World.FireSaleDiscount);
        Resolution record = FileClaims(ResolutionTerms.WindUp(Hierarchy.Equal), _ => CreditorsRank);
        Close(record);
    }
}
