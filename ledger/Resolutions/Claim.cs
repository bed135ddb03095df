namespace Crisis.Sfc;

/// <summary>
/// One creditor's or owner's claim in a resolution, and what became of it. The five outcomes must sum to it (R49).
/// </summary>
public sealed class Claim
{
    private readonly Quantity unitsFiled;

    internal Claim(Account account, Loan? loan)
    {
        Account = account;
        Loan = loan;
        Amount = loan?.Principal ?? account.Balance;
        unitsFiled = account.Quantity;
    }

    /// <summary>The creditor's account.</summary>
    public Account Account { get; }

    /// <summary>The contract, if the claim is a loan.</summary>
    public Loan? Loan { get; }

    /// <summary>Who holds the claim.</summary>
    public Agent Creditor => Account.Owner;

    /// <summary>Whether it is an owner's claim.</summary>
    public bool IsShare => Account.Instrument.Kind == InstrumentKind.Share;

    /// <summary>
    /// Its value on the books when the resolution opened: a loan's principal, or the account's balance.
    /// </summary>
    public Amount Amount { get; internal init; }

    /// <summary>Its place in the queue; lower is more senior.</summary>
    public int Rank { get; internal set; }

    /// <summary>The part that has been paid in money.</summary>
    public Amount Paid => Outcome.Paid;

    /// <summary>The part that has been exchanged for shares.</summary>
    public Amount Converted => Outcome.Converted;

    /// <summary>The part that another bank has taken over.</summary>
    public Amount Transferred => Outcome.Transferred;

    /// <summary>The part that has been cancelled.</summary>
    public Amount Loss => Outcome.Loss;

    /// <summary>The part that is left standing against a debtor that goes on.</summary>
    public Amount Retained => Outcome.Retained;

    /// <summary>The part that has no outcome yet: the most that can still be paid, converted or cancelled.</summary>
    public Amount Open => Amount - Paid - Converted - Transferred - Loss - Retained;

    internal Outcomes Outcome { get; set; }

    /// <summary>What should still stand, by the record.</summary>
    internal Amount Unsettled => Open + Retained;

    /// <inheritdoc cref="Unsettled"/>
    internal Quantity UnsettledUnits => unitsFiled - Outcome.UnitsCancelled;

    /// <summary>
    /// What the books still hold of it. Whatever its account has gained since it was filed is a new claim, and is left
    /// out.
    /// </summary>
    internal Amount Standing
    {
        get
        {
            if (Account.Holding is null)
            {
                return Amount.Min(Loan?.Principal ?? Account.Balance, Unsettled);
            }

            // A security's value moves with its price, so its units are counted. Owners may sell theirs; R55 follows
            // those.
            bool hasLostUnits = !IsShare && Account.Quantity < UnsettledUnits;
            return hasLostUnits ? new Price(Unsettled, UnsettledUnits).ValueOf(Account.Quantity) : Unsettled;
        }
    }

    /// <summary>What has become of a claim so far. It is one value, so that it is undone in one step.</summary>
    internal readonly record struct Outcomes(
        Amount Paid,
        Amount Converted,
        Amount Transferred,
        Amount Loss,
        Amount Retained,
        Quantity UnitsCancelled
    );
}
