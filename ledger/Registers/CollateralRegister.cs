namespace Crisis.Sfc;

/// <summary>Collateral: some units of a holding, or a whole loan.</summary>
public sealed class Pledge
{
    internal Pledge(Holding? holding, Quantity units, Loan? loan)
    {
        Holding = holding;
        Units = units;
        Loan = loan;
    }

    /// <summary>The holding pledged, unless a loan is.</summary>
    public Holding? Holding { get; }

    /// <summary>How many of its units.</summary>
    public Quantity Units { get; }

    /// <summary>The loan pledged, unless a holding is.</summary>
    public Loan? Loan { get; }
}

/// <summary>
/// Pledges. The borrower keeps the asset and its income, but cannot sell it. A pledge lapses when either loan ends.
/// </summary>
public sealed class CollateralRegister
{
    private readonly Ledger books;

    internal CollateralRegister(Ledger books) => this.books = books;

    /// <summary>Pledges units that the borrower holds. Refused if too few are free.</summary>
    public Settlement Pledge(Loan secured, Holding holding, Quantity units)
    {
        books.Directory.Require(holding);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(units.MinorUnits, nameof(units));
        return Add(
            secured,
            new Pledge(holding, units, null),
            holding.Holder == secured.Borrower && units <= holding.Free
        );
    }

    /// <summary>Pledges a live loan that the borrower has made. Refused if it is pledged already.</summary>
    public Settlement Pledge(Loan secured, Loan collateral)
    {
        books.Directory.Require(collateral);
        bool isFree =
            collateral.Lender == secured.Borrower && collateral.PledgedFor is null && collateral.Principal.IsPositive;
        return Add(secured, new Pledge(null, default, collateral), isFree);
    }

    /// <summary>Frees all of a loan's collateral.</summary>
    public void Release(Loan secured)
    {
        books.Directory.Require(secured);
        Keep(secured, []);
    }

    internal void LoanEnded(Loan loan)
    {
        Release(loan);
        if (loan.PledgedFor is not null)
        {
            Withdraw(loan.PledgedFor, loan);
        }
    }

    internal void HandOver(Loan sold, Loan bought)
    {
        Pledge[] pledges = sold.Pledges;
        Release(sold);
        Keep(bought, pledges);
    }

    /// <summary>Ends the pledges of a holding whose units are being cancelled.</summary>
    internal void Lapse(Holding holding)
    {
        foreach (Loan secured in holding.Pledged.IsZero ? [] : books.Loans.OwedBy(holding.Holder))
        {
            Withdraw(secured, holding);
        }
    }

    private void Withdraw(Loan secured, object asset) =>
        Keep(secured, [.. secured.Pledges.Where(pledge => pledge.Loan != asset && pledge.Holding != asset)]);

    private Settlement Add(Loan secured, Pledge pledge, bool isFree)
    {
        books.Directory.Require(secured);
        if (secured.Principal.IsZero)
        {
            throw new ArgumentException($"{secured} has ended.", nameof(secured));
        }

        if (!isFree)
        {
            return Settlement.ShortOfUnits(secured.Borrower);
        }

        Keep(secured, [.. secured.Pledges, pledge]);
        return default;
    }

    private void Keep(Loan secured, Pledge[] pledges)
    {
        if (pledges.Length > 0 != secured.Pledges.Length > 0)
        {
            books.Loans.Notify(pledges.Length > 0 ? LoanAction.Secured : LoanAction.Unsecured, secured);
        }

        books.Undo.Remember(secured, secured.Pledges, Replace);
        Replace(secured, pledges);
    }

    private static void Replace(Loan secured, Pledge[] pledges)
    {
        foreach (Pledge pledge in secured.Pledges)
        {
            pledge.Holding?.Pledged -= pledge.Units;
            pledge.Loan?.PledgedFor = null;
        }

        secured.Pledges = pledges;
        foreach (Pledge pledge in pledges)
        {
            pledge.Holding?.Pledged += pledge.Units;
            pledge.Loan?.PledgedFor = secured;
        }
    }
}
