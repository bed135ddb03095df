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

    /// <summary>How many of its units, at the instrument's scale; zero if a loan is pledged.</summary>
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

    /// <summary>Pledges units that the borrower holds.</summary>
    /// <param name="secured">The live loan that they are to secure.</param>
    /// <param name="holding">The borrower's holding.</param>
    /// <param name="units">Above zero, at the instrument's scale.</param>
    /// <returns><see cref="SettlementStatus.UnitsShort"/> if too few are free, or the holding is another's.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The units are zero or less.</exception>
    /// <exception cref="ArgumentException">The loan has ended, or it or the holding is not in this ledger.</exception>
    public Settlement Pledge(Loan secured, Holding holding, Quantity units)
    {
        books.Directory.Require(holding);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(units.MinorUnits, nameof(units));
        bool isFree = holding.Holder == secured.Borrower && units <= holding.Free;
        return Add(secured, new Pledge(holding, units, loan: null), isFree);
    }

    /// <summary>Pledges the whole of a live loan that the borrower has made.</summary>
    /// <param name="secured">The live loan that it is to secure.</param>
    /// <param name="collateral">The loan that is pledged.</param>
    /// <returns>
    /// <see cref="SettlementStatus.UnitsShort"/> if it is pledged already, has ended or is another's.
    /// </returns>
    /// <exception cref="ArgumentException">The secured loan has ended, or either is not in this ledger.</exception>
    public Settlement Pledge(Loan secured, Loan collateral)
    {
        books.Directory.Require(collateral);
        bool isFree =
            collateral.Lender == secured.Borrower && collateral.PledgedFor is null && collateral.Principal.IsPositive;
        return Add(secured, new Pledge(holding: null, Quantity.Zero, collateral), isFree);
    }

    /// <summary>Frees all of a loan's collateral, if it has any.</summary>
    /// <exception cref="ArgumentException">The loan is not in this ledger.</exception>
    public void Release(Loan secured)
    {
        books.Directory.Require(secured);
        Keep(secured, []);
    }

    /// <summary>Frees what secured the loan, and ends any pledge of the loan itself.</summary>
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
        if (holding.Pledged.IsZero)
        {
            return;
        }

        foreach (Loan secured in books.Loans.OwedBy(holding.Holder))
        {
            Withdraw(secured, holding);
        }
    }

    /// <summary>Takes a loan or a holding out of a loan's collateral.</summary>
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
        bool wasSecured = secured.Pledges.Length > 0;
        bool isSecured = pledges.Length > 0;
        if (isSecured != wasSecured)
        {
            books.Loans.Notify(isSecured ? LoanAction.Secured : LoanAction.Unsecured, secured);
        }

        books.Undo.Remember(secured, secured.Pledges, Replace);
        Replace(secured, pledges);
    }

    private static void Replace(Loan secured, Pledge[] pledges)
    {
        foreach (Pledge pledge in secured.Pledges)
        {
            if (pledge.Holding is { } holding)
            {
                holding.Pledged -= pledge.Units;
            }
            else
            {
                pledge.Loan!.PledgedFor = null;
            }
        }

        secured.Pledges = pledges;
        foreach (Pledge pledge in pledges)
        {
            if (pledge.Holding is { } holding)
            {
                holding.Pledged += pledge.Units;
            }
            else
            {
                pledge.Loan!.PledgedFor = secured;
            }
        }
    }
}
