namespace Crisis.Sfc;

/// <summary>How a loan's principal comes back.</summary>
public enum Amortisation
{
    /// <summary>Interest and principal together are level.</summary>
    Annuity,

    /// <summary>The principal comes back in equal parts.</summary>
    Linear,

    /// <summary>The principal comes back with the last instalment.</summary>
    Bullet,
}

/// <summary>The terms of a loan.</summary>
/// <param name="Rate">Interest for each instalment, as a share of the principal outstanding; zero or more.</param>
/// <param name="Instalments">How many instalments there are.</param>
public sealed record LoanTerms(double Rate, int Instalments = 1)
{
    /// <summary>Ticks from one instalment to the next.</summary>
    public int Interval { get; init; } = 1;

    /// <summary>How the principal comes back.</summary>
    public Amortisation Amortisation { get; init; }

    /// <summary>
    /// Principal comes only with one instalment in this many, counting back from the last: 12 for monthly interest and
    /// yearly principal.
    /// </summary>
    public int PrincipalEvery { get; init; } = 1;

    /// <summary>The instrument that carries it.</summary>
    public Instrument Instrument { get; init; } = Instrument.Loans;
}

/// <summary>A credit contract: one record for both parties.</summary>
public sealed class Loan
{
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

    /// <summary>The interest in the next instalment.</summary>
    public Amount InterestDue => Principal.Times(Terms.Rate);

    /// <summary>The principal in the next instalment.</summary>
    public Amount PrincipalDue =>
        InstalmentsLeft <= 1 ? Principal
        : (InstalmentsLeft - 1) % Terms.PrincipalEvery != 0 ? Amount.Zero
        : Principal.Times(
            Terms.Amortisation switch
            {
                Amortisation.Bullet => 0,

                // The level payment rP / (1 - (1 + r)^-n), less its interest rP.
                Amortisation.Annuity when Terms.Rate > 1e-9 => Terms.Rate
                    / (Math.Pow(1 + Terms.Rate, RepaymentsLeft) - 1),
                _ => 1.0 / RepaymentsLeft,
            }
        );

    internal Pledge[] Pledges { get; set; } = [];

    internal bool IsRolledBack { get; private set; }

    /// <inheritdoc cref="Holding.AccountId"/>
    internal int AccountId { get; }

    private int RepaymentsLeft => ((InstalmentsLeft - 1) / Terms.PrincipalEvery) + 1;

    /// <inheritdoc/>
    public override string ToString() => $"loan {Id} from {Lender} to {Borrower}";

    /// <summary>For when the transaction that made it is rolled back.</summary>
    internal void Detach()
    {
        Principal = Amount.Zero;
        IsRolledBack = true;
    }
}
