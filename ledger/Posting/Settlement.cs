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

/// <summary>The result of posting. A refusal leaves the books as they were.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="ShortAgent">Who had too little.</param>
/// <param name="Shortfall">How much money was missing.</param>
public readonly record struct Settlement(SettlementStatus Status, Agent? ShortAgent, Amount Shortfall)
{
    /// <summary>Whether it is on the books.</summary>
    public bool Succeeded => Status == SettlementStatus.Settled;

    /// <summary>
    /// For postings that the model has made sure of: throws <see cref="InvalidOperationException"/> on a refusal.
    /// </summary>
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

    internal static Settlement ShortOfMoney(Account account, long shortfall) =>
        new(
            account.Instrument.IsMoney && account.Owner.Is(Roles.Bank)
                ? SettlementStatus.BankShort
                : SettlementStatus.PayerShort,
            account.Owner,
            new Amount(shortfall)
        );

    internal static Settlement ShortOfPrincipal(Loan loan, Amount wanted) =>
        new(SettlementStatus.PayerShort, loan.Lender, wanted - loan.Principal);

    internal static Settlement ShortOfUnits(Agent holder) => new(SettlementStatus.UnitsShort, holder, Amount.Zero);
}

/// <summary>Tax taken out of a payment. The payee earns the gross amount and bears the tax as an expense.</summary>
/// <param name="Collector">Who receives the tax.</param>
/// <param name="Amount">The tax, at most the payment.</param>
/// <param name="Flow">Which tax it is.</param>
public readonly record struct Withholding(Agent Collector, Amount Amount, Flow Flow);
