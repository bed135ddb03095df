namespace Crisis.Sfc;

/// <summary>
/// The entry of tick 0. Each stock raises its holder's net worth and lowers its issuer's, so nothing comes from
/// nowhere: a bank given deposits and no assets opens insolvent.
/// </summary>
public sealed class OpeningEntry
{
    private readonly Ledger books;
    private readonly Entry entry;
    private readonly Dictionary<Holding, Quantity> units = [];
    private readonly List<(Account Account, Amount Principal, LoanTerms Terms)> loans = [];

    internal OpeningEntry(Ledger books)
    {
        this.books = books;
        entry = books.NewEntry(Flow.Opening);
    }

    /// <summary>Puts money in an agent's account.</summary>
    public OpeningEntry Money(Agent holder, Amount amount) =>
        Claim(
            holder.MoneyAccount
                ?? throw new ArgumentException($"{holder} issues money and holds none.", nameof(holder)),
            amount
        );

    /// <summary>Opens an asset that has no register: money or a plain claim.</summary>
    public OpeningEntry Claim(Account asset, Amount amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        entry.Gain(asset, amount);
        return this;
    }

    /// <summary>
    /// Opens a holding of a security or good, at the asset's price or, for goods carried at cost, at
    /// <paramref name="cost"/>.
    /// </summary>
    public OpeningEntry Units(Holding holding, Quantity quantity, Amount cost = default)
    {
        books.Directory.Require(holding);
        ArgumentOutOfRangeException.ThrowIfNegative(quantity.MinorUnits, nameof(quantity));
        Quantity before = holding.Units + units.GetValueOrDefault(holding);
        entry.Gain(
            holding.Account,
            holding.Asset.Price is { } price ? price.ValueOf(before + quantity) - price.ValueOf(before) : cost,
            quantity
        );
        units[holding] = units.GetValueOrDefault(holding) + quantity;
        return this;
    }

    /// <summary>Opens a loan that was made before the run.</summary>
    public OpeningEntry Loan(Agent lender, Agent borrower, Amount principal, LoanTerms terms)
    {
        books.Loans.RequireValid(lender, borrower, principal, terms);
        Account account = books.AccountOf(lender, terms.Instrument, borrower);
        entry.Gain(account, principal);
        loans.Add((account, principal, terms));
        return this;
    }

    /// <summary>Posts all the stocks as one entry.</summary>
    public void Post()
    {
        using Transaction opening = books.Begin();
        entry.As(Flow.Opening).Post().OrThrow();
        foreach ((Holding holding, Quantity quantity) in units)
        {
            books.Directory.Require(holding);
            holding.Register(quantity);
        }

        loans.ForEach(loan => books.Loans.Register(loan.Account, loan.Principal, loan.Terms));
        opening.Commit();
    }
}
