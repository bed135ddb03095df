namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// A government that banks at the central bank, and draws an interest-free advance for the payments that it cannot
/// refuse.
/// </summary>
public sealed class Treasury
{
    private readonly Ledger books;

    /// <summary>Opens the account for the advance, at zero.</summary>
    /// <param name="books">The ledger.</param>
    /// <param name="government">An agent whose account is at the central bank.</param>
    /// <exception cref="ArgumentException">The government has no bank, or is not in this ledger.</exception>
    public Treasury(Ledger books, Agent government)
    {
        this.books = books;
        Government = government;
        Agent centralBank = government.Bank
            ?? throw new ArgumentException($"{government} has no account to be advanced to.", nameof(government));
        Advance = books.AccountOf(centralBank, Advances, government);
    }

    /// <summary>
    /// The central bank's claim on the government. Matrices show it net of public accounts, which it would otherwise
    /// swamp.
    /// </summary>
    public static Instrument Advances { get; } =
        new("advances", InstrumentKind.Claim, row: Instrument.PublicAccounts.Row);

    /// <summary>The government.</summary>
    public Agent Government { get; }

    /// <summary>
    /// The central bank's account for the advance. Its balance is what the government has drawn and not repaid.
    /// </summary>
    public Account Advance { get; }

    /// <summary>Draws whatever the government's unreserved money lacks for a payment, which may be nothing.</summary>
    /// <param name="amount">The payment that it is about to make.</param>
    /// <exception cref="InvalidOperationException">
    /// Its bank cannot settle the advance, which a central bank always can.
    /// </exception>
    public void Cover(Amount amount)
    {
        Amount shortfall = Amount.Max(amount - Government.FreeCash, Amount.Zero);
        books.Claims.Advance(Advance, shortfall).OrThrow();
    }
}
