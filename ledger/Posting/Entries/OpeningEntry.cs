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
    private readonly List<OpeningLoan> loans = [];

    internal OpeningEntry(Ledger books)
    {
        this.books = books;
        entry = books.NewEntry(Flow.Opening);
    }

    /// <summary>Puts money, zero or more, in an agent's <see cref="Agent.MoneyAccount"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">The agent has no money account, or is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    public OpeningEntry Money(Agent holder, Amount amount)
    {
        Account account = holder.MoneyAccount
            ?? throw new ArgumentException($"{holder} issues money and holds none.", nameof(holder));
        return Claim(account, amount);
    }

    /// <summary>Opens an asset that has no register: money or a plain claim.</summary>
    /// <param name="asset">The holder's account.</param>
    /// <param name="amount">Zero or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">The account is no asset, or is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    public OpeningEntry Claim(Account asset, Amount amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        entry.Gain(asset, amount);
        return this;
    }

    /// <summary>Opens a holding of a security or good, at the asset's price if it has one.</summary>
    /// <param name="holding">From <see cref="Asset.HeldBy"/>.</param>
    /// <param name="quantity">Zero or more, at the instrument's <see cref="Instrument.Scale"/>.</param>
    /// <param name="cost">The value of the whole quantity, for goods carried at cost. Otherwise it is ignored.</param>
    /// <exception cref="ArgumentOutOfRangeException">The quantity is negative.</exception>
    /// <exception cref="ArgumentException">The holding is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    /// <exception cref="OverflowException">The units or their value do not fit in 64 bits.</exception>
    public OpeningEntry Units(Holding holding, Quantity quantity, Amount cost = default)
    {
        books.Directory.Require(holding);
        ArgumentOutOfRangeException.ThrowIfNegative(quantity.MinorUnits, nameof(quantity));
        Quantity before = holding.Units + units.GetValueOrDefault(holding);

        // Valued as a difference, so that a holding opened in parts is rounded once.
        Amount value = holding.Asset.Price is { } price
            ? price.ValueOf(before + quantity) - price.ValueOf(before)
            : cost;
        entry.Gain(holding.Account, value, quantity);
        units[holding] = units.GetValueOrDefault(holding) + quantity;
        return this;
    }

    /// <summary>Opens a loan that was made before the run. No money is paid out.</summary>
    /// <param name="lender">Who is owed.</param>
    /// <param name="borrower">Who owes; another agent.</param>
    /// <param name="principal">What is outstanding; above zero.</param>
    /// <param name="terms">
    /// What is left of its schedule. The first instalment falls due one interval after tick 0.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The principal is zero or less.</exception>
    /// <exception cref="ArgumentException">
    /// A term is outside its range, or the parties are the same or are not in this ledger.
    /// </exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    public OpeningEntry Loan(Agent lender, Agent borrower, Amount principal, LoanTerms terms)
    {
        books.Loans.RequireValid(lender, borrower, principal, terms);
        Account account = books.AccountOf(lender, terms.Instrument, borrower);
        entry.Gain(account, principal);
        loans.Add(new OpeningLoan(account, principal, terms));
        return this;
    }

    /// <summary>Posts all the stocks as one entry.</summary>
    /// <exception cref="InvalidOperationException">
    /// Tick 0 has closed, the entry has been posted, or it names an agent or account whose transaction has been rolled
    /// back. Or the caller is a subscriber or a TickClosing handler.
    /// </exception>
    /// <exception cref="ArgumentException">It names a holding whose transaction has been rolled back.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public void Post()
    {
        using Transaction opening = books.Begin();
        entry.As(Flow.Opening).Post().OrThrow();
        foreach ((Holding holding, Quantity quantity) in units)
        {
            books.Directory.Require(holding);
            holding.Register(quantity);
        }

        foreach (OpeningLoan loan in loans)
        {
            books.Loans.Register(loan.Account, loan.Principal, loan.Terms);
        }

        opening.Commit();
    }

    private readonly record struct OpeningLoan(Account Account, Amount Principal, LoanTerms Terms);
}
