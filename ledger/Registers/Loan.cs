namespace Crisis.Sfc;

/// <summary>A credit contract: one record for both parties.</summary>
public sealed class Loan
{
    /// <summary>
    /// The rate per instalment at or below which an annuity is repaid in equal parts, since its formula nears 0 / 0.
    /// </summary>
    private const double NegligibleRate = 1e-9;

    internal Loan(long id, Account account, LoanTerms terms)
    {
        Id = id;
        Account = account;
        AccountId = account.Id;
        Terms = terms;
    }

    /// <summary>Its number, from 1.</summary>
    public long Id { get; }

    /// <summary>The lender's account, shared with its other loans of this instrument to this borrower.</summary>
    public Account Account { get; }

    /// <summary>Who is owed.</summary>
    public Agent Lender => Account.Owner;

    /// <summary>Who owes.</summary>
    public Agent Borrower => Account.Counterparty!;

    /// <summary>Its terms.</summary>
    public LoanTerms Terms { get; }

    /// <summary>The principal outstanding. The contract ends when it reaches zero.</summary>
    public Amount Principal { get; internal set; }

    /// <summary>The tick of the next instalment.</summary>
    public int DueTick { get; internal set; }

    /// <summary>The instalments still to pay.</summary>
    public int InstalmentsLeft { get; internal set; }

    /// <summary>What secures it.</summary>
    public IReadOnlyList<Pledge> Collateral => Pledges;

    /// <summary>The loan that this one is pledged for, if any.</summary>
    public Loan? PledgedFor { get; internal set; }

    /// <summary>The interest in the next instalment: the principal times the rate, rounded half to even.</summary>
    /// <exception cref="OverflowException">It does not fit in 64 bits.</exception>
    public Amount InterestDue => Principal.Times(Terms.Rate);

    /// <summary>
    /// The principal in the next instalment, from zero to <see cref="Principal"/>. The last takes all that is left.
    /// </summary>
    public Amount PrincipalDue
    {
        get
        {
            if (InstalmentsLeft <= 1)
            {
                return Principal;
            }

            bool isInterestOnly = (InstalmentsLeft - 1) % Terms.PrincipalEvery != 0;
            return isInterestOnly ? Amount.Zero : Principal.Times(ShareRepaidNext());
        }
    }

    internal Pledge[] Pledges { get; set; } = [];

    internal bool IsRolledBack { get; private set; }

    /// <inheritdoc cref="Holding.AccountId"/>
    internal int AccountId { get; }

    /// <summary>How many of the instalments still to pay carry principal.</summary>
    private int RepaymentsLeft => ((InstalmentsLeft - 1) / Terms.PrincipalEvery) + 1;

    /// <inheritdoc/>
    public override string ToString() => $"loan {Id} from {Lender} to {Borrower}";

    /// <summary>For when the transaction that made it is rolled back.</summary>
    internal void Detach()
    {
        Principal = Amount.Zero;
        IsRolledBack = true;
    }

    /// <summary>The share of the principal in an instalment that carries some and is not the last.</summary>
    private double ShareRepaidNext()
    {
        if (Terms.Amortisation == Amortisation.Bullet)
        {
            return 0;
        }

        if (Terms.Amortisation == Amortisation.Annuity && Terms.Rate > NegligibleRate)
        {
            // The level payment rP / (1 - (1 + r)^-n), less its interest rP.
            return Terms.Rate / (Math.Pow(1 + Terms.Rate, RepaymentsLeft) - 1);
        }

        return 1.0 / RepaymentsLeft;
    }
}
