namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Buys liquidated banks' assets and runs them off. It has no money of its own: the government funds it, and takes its
/// gains and losses.
/// </summary>
public sealed class BadBank
{
    private static readonly Sector Sector = new("bad-bank", Roles.OtherFinancial);
    private static readonly Instrument PublicFunding = new("bad-bank-funding", InstrumentKind.Claim);

    private readonly Ledger books;
    private readonly Account funding;

    /// <summary>Adds the bad bank, with an empty account at the central bank.</summary>
    public BadBank(Ledger books, Treasury treasury)
    {
        this.books = books;
        Treasury = treasury;
        Agent = books.AddAgent("bad-bank", Sector, treasury.Advance.Owner);
        funding = books.AccountOf(treasury.Government, PublicFunding, Agent);
    }

    /// <summary>The bad bank.</summary>
    public Agent Agent { get; }

    /// <summary>What it owes the government.</summary>
    public Amount Funding => funding.Balance;

    internal Treasury Treasury { get; }

    /// <summary>
    /// Writes any loss off its funding, and hands all its money to the government: as repayment first, then as a gain.
    /// </summary>
    public void Remit()
    {
        books.Claims.WriteOff(funding, Amount.Max(-Agent.OwnFunds, Amount.Zero)).OrThrow();
        books.Claims.Repay(funding, Amount.Min(Agent.Cash, Funding)).OrThrow();
        books.Pay(Agent, Treasury.Government, Agent.Cash, Flow.CapitalTransfer).OrThrow();
    }

    internal void Fund(Amount amount)
    {
        Treasury.Cover(amount);
        books.Claims.Advance(funding, amount).OrThrow();
    }
}
