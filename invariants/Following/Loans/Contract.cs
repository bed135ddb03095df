namespace Crisis.Sfc.Invariants;

/// <summary>The verifier's own copy of a loan, moved on from its terms by the verifier's own code.</summary>
internal sealed class Contract(Loan loan)
{
    /// <summary>The rate per instalment up to which an annuity's formula loses too many digits to be used.</summary>
    private const double NegligibleRate = 1e-9;

    public Loan Loan => loan;

    /// <summary>In minor units, as are the amounts due.</summary>
    public Int128 Principal { get; set; }

    public long DueTick { get; set; }

    public int InstalmentsLeft { get; set; }

    public bool IsSecured { get; set; }

    /// <summary>Null until something is done to it in the open tick.</summary>
    public ContractActivity? Activity { get; set; }

    public Place Place => new(loan.Borrower, loan.Account.Mirror, loan);

    /// <summary>The interest in the next instalment.</summary>
    public Int128 InterestDue => Rounding.QuickTimes(Principal, loan.Terms.Rate);

    /// <summary>The principal in the next instalment. The last repays all that is left.</summary>
    public Int128 PrincipalDue
    {
        get
        {
            LoanTerms terms = loan.Terms;
            int laterInstalments = InstalmentsLeft - 1;
            if (laterInstalments <= 0)
            {
                return Principal;
            }

            if (terms.Amortisation == Amortisation.Bullet || laterInstalments % terms.PrincipalEvery != 0)
            {
                return 0;
            }

            // An annuity of n payments repays r / ((1 + r)^n - 1) of its principal first, which tends to 1 / n as r
            // does to zero.
            int repayments = 1 + (laterInstalments / terms.PrincipalEvery);
            bool isAnnuity = terms.Amortisation == Amortisation.Annuity && terms.Rate > NegligibleRate;
            double share = isAnnuity ? terms.Rate / (Math.Pow(1 + terms.Rate, repayments) - 1) : 1.0 / repayments;
            return Rounding.QuickTimes(Principal, share);
        }
    }
}

/// <summary>What was done to a contract in the open tick, outside its schedule.</summary>
internal sealed class ContractActivity(Int128 openingPrincipal)
{
    public Int128 OpeningPrincipal => openingPrincipal;

    /// <summary>The principal that was repaid outside any instalment.</summary>
    public Int128 ExtraPrincipal { get; set; }

    /// <summary>The interest that was paid with it.</summary>
    public Int128 ExtraInterest { get; set; }

    /// <summary>
    /// Whether it was sold, written off or cut, so that its borrower need not pay this lender as agreed.
    /// </summary>
    public bool IsExcused { get; set; }

    /// <summary>The tick that an instalment was paid ahead of.</summary>
    public long? PaidAheadOf { get; set; }
}
