namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// A government that banks at the central bank, and draws an interest-free advance for the payments that it cannot
/// refuse.
/// </summary>
public sealed class Treasury
{
    private readonly Ledger books;

    /// <summary>Takes a government whose account is at the central bank.</summary>
    public Treasury(Ledger books, Agent government)
    {
        this.books = books;
        Government = government;
        Advance = books.AccountOf(
            government.Bank
                ?? throw new ArgumentException($"{government} has no account to be advanced to.", nameof(government)),
            Advances,
            government
        );
    }

    /// <summary>
    /// The central bank's claim on the government. Matrices show it net of public accounts, which it would otherwise
    /// swamp.
    /// </summary>
    public static Instrument Advances { get; } =
        new("advances", InstrumentKind.Claim, row: Instrument.PublicAccounts.Row);

    /// <summary>The government.</summary>
    public Agent Government { get; }

    /// <summary>The central bank's account for the advance.</summary>
    public Account Advance { get; }

    /// <summary>Draws whatever the government lacks to pay <paramref name="amount"/>.</summary>
    public void Cover(Amount amount) =>
        books.Claims.Advance(Advance, Amount.Max(amount - Government.FreeCash, Amount.Zero)).OrThrow();
}
