namespace Crisis.Sfc.Invariants;

/// <summary>The verifier's own copy of a loan, moved on from its terms by the verifier's own code.</summary>
internal sealed class Contract(Loan loan)
{
    public Loan Loan => loan;

    public Int128 Principal { get; set; }

    public long DueTick { get; set; }

    public int InstalmentsLeft { get; set; }

    public bool IsSecured { get; set; }

    /// <summary>Null until something is done to it in the open tick.</summary>
    public ContractActivity? Activity { get; set; }

    public Place Place => new(loan.Borrower, loan.Account.Mirror, loan);

    public Int128 InterestDue => Rounding.QuickTimes(Principal, loan.Terms.Rate);

    public Int128 PrincipalDue
    {
        get
        {
            LoanTerms terms = loan.Terms;
            int later = InstalmentsLeft - 1;
            if (later <= 0)
            {
                return Principal;
            }

            if (terms.Amortisation == Amortisation.Bullet || later % terms.PrincipalEvery != 0)
            {
                return 0;
            }

            // An annuity of n payments repays r / ((1 + r)^n - 1) of its principal first, which tends to 1 / n as r
            // does to zero.
            int repayments = 1 + (later / terms.PrincipalEvery);
            bool isAnnuity = terms.Amortisation == Amortisation.Annuity && terms.Rate > 1e-9;
            double share = isAnnuity ? terms.Rate / (Math.Pow(1 + terms.Rate, repayments) - 1) : 1.0 / repayments;
            return Rounding.QuickTimes(Principal, share);
        }
    }
}

/// <summary>What was done to a contract in the open tick, outside its schedule.</summary>
internal sealed class ContractActivity(Int128 openingPrincipal)
{
    public Int128 OpeningPrincipal => openingPrincipal;

    public Int128 ExtraPrincipal { get; set; }

    public Int128 ExtraInterest { get; set; }

    /// <summary>
    /// Whether it was sold, written off or cut, so that its borrower need not pay this lender as agreed.
    /// </summary>
    public bool IsExcused { get; set; }

    /// <summary>The tick that an instalment was paid ahead of.</summary>
    public long? PaidAheadOf { get; set; }
}
