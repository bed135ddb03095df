namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>Buys liquidated banks' assets and runs them off (CRISIS manual, 4.14).</summary>
/// <remarks>
/// The manual endows it with cash. By our own choice it has none: the government funds it, and takes its gains and
/// losses.
/// </remarks>
public sealed class BadBank
{
    private static readonly Sector Sector = new("bad-bank", Roles.OtherFinancial);
    private static readonly Instrument PublicFunding = new("bad-bank-funding", InstrumentKind.Claim);

    private readonly Ledger books;
    private readonly Account funding;

    /// <summary>Adds the agent <c>bad-bank</c>, with an empty account at the central bank.</summary>
    /// <param name="books">The ledger.</param>
    /// <param name="treasury">The government that funds it.</param>
    /// <exception cref="ArgumentException">
    /// The ledger already has an agent of that name, or the treasury is of another ledger.
    /// </exception>
    public BadBank(Ledger books, Treasury treasury)
    {
        this.books = books;
        Treasury = treasury;
        Agent = books.AddAgent("bad-bank", Sector, treasury.Advance.Owner);
        funding = books.AccountOf(treasury.Government, PublicFunding, Agent);
    }

    /// <summary>Its agent in the ledger, which holds the assets bought.</summary>
    public Agent Agent { get; }

    /// <summary>What it owes the government, free of interest; zero or more.</summary>
    public Amount Funding => funding.Balance;

    internal Treasury Treasury { get; }

    /// <summary>
    /// Writes any loss off its funding, and hands all its money to the government: as repayment first, then as a gain.
    /// </summary>
    /// <exception cref="InvalidOperationException">Some of its money is reserved, and so cannot be paid.</exception>
    public void Remit()
    {
        Amount loss = Amount.Max(-Agent.OwnFunds, Amount.Zero);
        books.Claims.WriteOff(funding, loss).OrThrow();
        Amount repayment = Amount.Min(Agent.Cash, Funding);
        books.Claims.Repay(funding, repayment).OrThrow();
        books.Pay(Agent, Treasury.Government, Agent.Cash, Flow.CapitalTransfer).OrThrow();
    }

    /// <summary>Has the government advance it the price of what it is about to buy.</summary>
    internal void Fund(Amount amount)
    {
        Treasury.Cover(amount);
        books.Claims.Advance(funding, amount).OrThrow();
    }
}
