namespace Crisis.Sfc;

/// <summary>
/// Claims that need no contract: dividends payable, tax arrears, advances. Each operation takes the creditor's account,
/// from <see cref="Ledger.AccountOf"/>, in an instrument of kind <see cref="InstrumentKind.Claim"/>.
/// </summary>
public sealed class PlainClaims
{
    private readonly Ledger books;

    internal PlainClaims(Ledger books) => this.books = books;

    /// <summary>Books income that the creditor has earned and the debtor has not yet paid.</summary>
    public void Accrue(Account claim, Amount amount, Flow flow) =>
        Start(flow, claim, amount).Gain(claim, amount).Post().OrThrow();

    /// <summary>The creditor pays the debtor, who then owes it that much more.</summary>
    public Settlement Advance(Account claim, Amount amount) =>
        books.Poster.Run((Claims: this, claim, amount), static order =>
            order.Claims.TryAdvance(order.claim, order.amount)
        );

    /// <summary>The debtor pays some or all of what it owes.</summary>
    public Settlement Repay(Account claim, Amount amount) =>
        books.Poster.Run((Claims: this, claim, amount), static order =>
            order.Claims.TryRepay(order.claim, order.amount)
        );

    /// <summary>Cancels some or all of the claim on both parties' books.</summary>
    public Settlement WriteOff(Account claim, Amount amount) =>
        Start(Flow.WriteOff, claim, amount).Gain(claim, -amount).Post();

    private Settlement TryAdvance(Account claim, Amount amount) =>
        Start(Flow.Lending, claim, amount)
            .Claim(claim, amount)
            .Settle(claim.Owner, claim.Counterparty!, amount)
            .TryPost();

    private Settlement TryRepay(Account claim, Amount amount) =>
        Start(Flow.Repayment, claim, amount)
            .Claim(claim, -amount)
            .Settle(claim.Counterparty!, claim.Owner, amount)
            .TryPost();

    private Entry Start(Flow flow, Account claim, Amount amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        return claim is { Side: Side.Asset, Instrument.Kind: InstrumentKind.Claim }
            ? books.Poster.Rent(flow)
            : throw new ArgumentException($"{claim} is not a creditor's plain claim.", nameof(claim));
    }
}
