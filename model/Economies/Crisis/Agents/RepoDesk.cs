using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The central bank's secured lending (4.13.4): loans of one tick against whatever a bank has not yet pledged, with no
/// margin calls. The manual takes only shares as collateral; the original program takes loans to firms too.
/// </summary>
internal sealed class RepoDesk(World world, CentralBank centralBank)
{
    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Lends at least the shortfall, or returns false if the bank's collateral does not cover that.</summary>
    public bool TryLend(Agent bank, Amount shortfall)
    {
        List<Holding> shares = UnpledgedShares(bank);
        List<Loan> loans = UnpledgedLoans(bank);
        Amount capacity = shares.Sum(FreeValueOf) + loans.Sum(loan => loan.Principal);
        if (capacity < shortfall)
        {
            return false;
        }

        Amount asked = shortfall.Times(Parameters[P.CentralBank.RepoMultiple]);
        Amount wanted = Amount.Max(asked, centralBank.LotFor(bank));
        var terms = new LoanTerms(centralBank.LendingRate) { Instrument = Instrument.Repos };

        // The central bank pays in its own money, so its loans always settle.
        Loan repo = Books.Loans.Lend(centralBank.Agent, bank, Amount.Min(wanted, capacity), terms)!;
        Secure(repo, shares, loans);
        return true;
    }

    /// <summary>Collects the repos that are due. A bank that cannot repay one loses its collateral.</summary>
    public void Collect()
    {
        foreach (Loan loan in Books.Loans.HeldBy(centralBank.Agent))
        {
            if (loan.Terms.Instrument == Instrument.Repos && loan.DueTick <= Books.Tick)
            {
                Collect(loan);
            }
        }
    }

    private static Amount ValueOf(Holding holding, Quantity units) =>
        holding.Asset.Price.GetValueOrDefault().ValueOf(units);

    private static Amount FreeValueOf(Holding holding) => ValueOf(holding, holding.Free);

    /// <summary>The units that are worth a debt, rounded up, or all that are available if those are fewer.</summary>
    private static Quantity UnitsToCover(Holding holding, Quantity available, Amount debt)
    {
        Price price = holding.Asset.Price.GetValueOrDefault();
        Quantity roundedUp = price.Affordable(available, debt) + new Quantity(1);
        return Quantity.Min(roundedUp, available);
    }

    private static List<Holding> UnpledgedShares(Agent bank)
    {
        IEnumerable<Holding> holdings = bank.Assets.Select(asset => asset.Holding).OfType<Holding>();
        return [.. holdings.Where(holding => FreeValueOf(holding).IsPositive)];
    }

    private List<Loan> UnpledgedLoans(Agent bank)
    {
        if (!Parameters[P.CentralBank.LoanCollateral])
        {
            return [];
        }

        IReadOnlyList<Loan> loans = Books.Loans.HeldBy(bank);
        return [.. loans.Where(loan => loan.Terms.Instrument == Instrument.Loans && loan.PledgedFor is null)];
    }

    /// <summary>Pledges shares, and then whole loans, until the principal is covered.</summary>
    private void Secure(Loan repo, List<Holding> shares, List<Loan> loans)
    {
        Amount uncovered = repo.Principal;
        foreach (Holding holding in shares)
        {
            if (!uncovered.IsPositive)
            {
                return;
            }

            Quantity units = UnitsToCover(holding, holding.Free, uncovered);
            Books.Collateral.Pledge(repo, holding, units).OrThrow();
            uncovered -= ValueOf(holding, units);
        }

        foreach (Loan loan in loans)
        {
            if (!uncovered.IsPositive)
            {
                return;
            }

            Books.Collateral.Pledge(repo, loan).OrThrow();
            uncovered -= loan.Principal;
        }
    }

    private void Collect(Loan repo)
    {
        Settlement repayment = Books.AllOrNothing([repo], ReleaseAndRepay);
        if (repayment.Succeeded)
        {
            return;
        }

        Books.Loans.Capitalise(repo);
        Seize(repo);

        // The bank has missed a payment only if its collateral fell short.
        if (!repo.Principal.IsZero)
        {
            world.BankStates.Observe(repayment);
        }
    }

    /// <summary>The collateral is freed first, so that the bank can repay with a new repo on it.</summary>
    private Settlement ReleaseAndRepay(Loan repo)
    {
        Books.Collateral.Release(repo);
        return Books.Loans.PayInstalment(repo);
    }

    /// <summary>
    /// The central bank buys the collateral at its book value, which is our reading, and the proceeds repay the repo.
    /// Any rest is unsecured.
    /// </summary>
    private void Seize(Loan repo)
    {
        IReadOnlyList<Pledge> pledges = repo.Collateral;
        Books.Collateral.Release(repo);
        foreach (Pledge pledge in pledges)
        {
            if (!repo.Principal.IsPositive)
            {
                return;
            }

            Amount proceeds = Buy(pledge, repo);
            Books.Loans.Repay(repo, Amount.Min(proceeds, repo.Principal)).OrThrow();
        }
    }

    /// <summary>Buys as much of a pledge as covers the repo, and returns what it paid.</summary>
    private Amount Buy(Pledge pledge, Loan repo)
    {
        if (pledge.Holding is { } holding)
        {
            Quantity units = UnitsToCover(holding, pledge.Units, repo.Principal);
            Amount value = ValueOf(holding, units);
            Books.Securities.Trade((Security)holding.Asset, repo.Borrower, centralBank.Agent, units, value).OrThrow();
            return value;
        }

        Loan loan = pledge.Loan!;
        Amount price = Amount.Min(loan.Principal, repo.Principal);
        Books.Loans.Sell(loan, centralBank.Agent, price).OrThrow();
        return price;
    }
}
