namespace Crisis.Sfc;

/// <summary>How an attempt to post ended.</summary>
public enum SettlementStatus
{
    /// <summary>It is on the books.</summary>
    Settled,

    /// <summary>An agent other than a bank had too little money, or too small a claim.</summary>
    PayerShort,

    /// <summary>
    /// A bank had too few reserves, for a customer's payment or its own, even after the lender of last resort.
    /// </summary>
    BankShort,

    /// <summary>A holder had too few free units of a good or security.</summary>
    UnitsShort,
}

/// <summary>The result of posting. A refusal leaves the books as they were. The default value is a success.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="ShortAgent">Who had too little; null on success.</param>
/// <param name="Shortfall">How much money was missing; zero on success, and when units were short.</param>
public readonly record struct Settlement(SettlementStatus Status, Agent? ShortAgent, Amount Shortfall)
{
    /// <summary>Whether it is on the books.</summary>
    public bool Succeeded => Status == SettlementStatus.Settled;

    /// <summary>For postings that the model has made sure of: turns a refusal into an exception.</summary>
    /// <exception cref="InvalidOperationException">The posting was refused.</exception>
    public void OrThrow()
    {
        if (!Succeeded)
        {
            throw new InvalidOperationException(
                Status == SettlementStatus.UnitsShort
                    ? $"{ShortAgent} has too few free units for a posting that had to succeed."
                    : $"{ShortAgent} is {Shortfall} short for a posting that had to succeed."
            );
        }
    }

    internal static Settlement ShortOfMoney(Account account) => ShortOfMoney(account, account.Shortfall);

    internal static Settlement ShortOfMoney(Account account, long shortfall)
    {
        bool isBanksMoney = account.Instrument.IsMoney && account.Owner.Is(Roles.Bank);
        SettlementStatus status = isBanksMoney ? SettlementStatus.BankShort : SettlementStatus.PayerShort;
        return new Settlement(status, account.Owner, new Amount(shortfall));
    }

    internal static Settlement ShortOfPrincipal(Loan loan, Amount wanted) =>
        new(SettlementStatus.PayerShort, loan.Lender, wanted - loan.Principal);

    internal static Settlement ShortOfUnits(Agent holder) => new(SettlementStatus.UnitsShort, holder, Amount.Zero);
}
