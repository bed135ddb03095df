namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The model's own kinds of debt. None has a secondary market, so each is a contract held to its end.
/// </summary>
internal static class Debts
{
    /// <summary>The government's coupon bonds (4.7.2.3), which banks and funds hold.</summary>
    public static Instrument Gilts { get; } = new("gilts", InstrumentKind.Loan);

    /// <summary>Banks' debts of one tick to funds.</summary>
    public static Instrument BankBonds { get; } = new("bank-bonds", InstrumentKind.Loan);

    /// <summary>The manual's uncollateralised cash injection loans (4.13.2.2).</summary>
    public static Instrument CentralBankLoans { get; } = new("central-bank-loans", InstrumentKind.Loan);

    /// <summary>A debtor's loans of one kind on which an instalment is due.</summary>
    public static IEnumerable<Loan> DueFrom(this Ledger books, Agent debtor, Instrument instrument) =>
        books.Loans.OwedBy(debtor).Where(loan => loan.Terms.Instrument == instrument && loan.DueTick <= books.Tick);
}
