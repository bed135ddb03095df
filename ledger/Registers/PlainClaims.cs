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
    /// <param name="claim">The creditor's account.</param>
    /// <param name="amount">Zero or more.</param>
    /// <param name="flow">What was earned; any flow but a financial one.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">The account is not a creditor's plain claim in this ledger.</exception>
    /// <exception cref="InvalidOperationException">
    /// The flow is financial. Or the caller is a subscriber or a TickClosing handler.
    /// </exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public void Accrue(Account claim, Amount amount, Flow flow) =>
        Start(flow, claim, amount).Gain(claim, amount).Post().OrThrow();

    /// <summary>The creditor pays the debtor an amount of zero or more, and is then owed that much more.</summary>
    /// <returns>A refusal if the creditor or its bank is short.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">
    /// The account is not a creditor's plain claim in this ledger, or the parties share no money.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public Settlement Advance(Account claim, Amount amount) =>
        books.Poster.Run((Claims: this, claim, amount), static order =>
            order.Claims.TryAdvance(order.claim, order.amount)
        );

    /// <summary>The debtor pays an amount from zero to all that it owes.</summary>
    /// <returns>A refusal if the debtor or its bank is short, or the claim is less than the amount.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">
    /// The account is not a creditor's plain claim in this ledger, or the parties share no money.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public Settlement Repay(Account claim, Amount amount) =>
        books.Poster.Run((Claims: this, claim, amount), static order =>
            order.Claims.TryRepay(order.claim, order.amount)
        );

    /// <summary>Cancels an amount from zero to the whole claim, on both parties' books.</summary>
    /// <returns>A refusal if the claim is less than the amount.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">The account is not a creditor's plain claim in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public Settlement WriteOff(Account claim, Amount amount) =>
        Start(Flow.WriteOff, claim, amount).Gain(claim, -amount).Post();

    private Settlement TryAdvance(Account claim, Amount amount)
    {
        Entry entry = Start(Flow.Lending, claim, amount);
        return entry.Claim(claim, amount).Settle(claim.Owner, claim.Counterparty!, amount).TryPost();
    }

    private Settlement TryRepay(Account claim, Amount amount)
    {
        Entry entry = Start(Flow.Repayment, claim, amount);
        return entry.Claim(claim, -amount).Settle(claim.Counterparty!, claim.Owner, amount).TryPost();
    }

    private Entry Start(Flow flow, Account claim, Amount amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        return claim is { Side: Side.Asset, Instrument.Kind: InstrumentKind.Claim }
            ? books.Poster.Rent(flow)
            : throw new ArgumentException($"{claim} is not a creditor's plain claim.", nameof(claim));
    }
}
