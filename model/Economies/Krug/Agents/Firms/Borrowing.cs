namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>What one firm owes one lender, in units of the currency.</summary>
/// <param name="Lender">A bank, a dealer or the government.</param>
/// <param name="Principal">What is outstanding of all its loans to the firm.</param>
/// <param name="FutureInterest">All the interest that they have still to bear.</param>
internal readonly record struct Exposure(Agent Lender, double Principal, double FutureInterest);

/// <summary>
/// One firm's loans. By our choice interest is booked as it is paid. What is still to come is a memo item, for risk
/// weights and for the listing's measure of equity.
/// </summary>
/// <remarks>
/// Its totals are read far more often than loans change, so <see cref="Refresh"/> works them out ahead.
/// </remarks>
internal sealed class Borrowing(World world, Agent firm)
{
    private readonly List<Exposure> exposures = [];
    private IReadOnlyList<Loan> loans = [];

    public double FutureInterestOwed { get; private set; }

    /// <summary>A month's interest on the present balances.</summary>
    public double MonthlyInterest { get; private set; }

    /// <summary>The principal that falls due in a year.</summary>
    public double YearlyPrincipal { get; private set; }

    /// <summary>The interest paid since the firm last closed its accounts.</summary>
    public Amount InterestPaid { get; set; }

    /// <summary>Interest is monthly, and the principal is repaid in equal yearly parts (section 4.2.8).</summary>
    public static LoanTerms Terms(double yearlyRate, int years) =>
        new(yearlyRate / Calendar.MonthsInYear, years * Calendar.MonthsInYear)
        {
            Interval = Calendar.Month,
            Amortisation = Amortisation.Linear,
            PrincipalEvery = Calendar.MonthsInYear,
        };

    /// <summary>All the interest left on a loan.</summary>
    public static double FutureInterest(double principal, double monthlyRate, int monthsLeft)
    {
        // The whole principal bears interest until the next repayment. It then falls by equal parts, so that on average
        // half of it does in the later years.
        int laterMonths = Calendar.MonthsInYear * (YearsLeft(monthsLeft) - 1);
        double monthsOnWholePrincipal = MonthsToRepayment(monthsLeft) + (laterMonths / 2.0);
        return monthlyRate * principal * monthsOnWholePrincipal;
    }

    public Exposure OwedTo(Agent lender)
    {
        int index = IndexOf(lender);
        return index >= 0 ? exposures[index] : new Exposure(lender, Principal: 0, FutureInterest: 0);
    }

    /// <summary>Interest and principal due to banks from now to the quarter's end.</summary>
    public double BankServiceInQuarter()
    {
        int lastTick = world.Books.Tick + world.Books.WeeksLeftIn(Calendar.Quarter) - 1;
        double due = 0;
        foreach (Loan loan in loans)
        {
            if (loan.DueTick <= lastTick && loan.Lender.Is(Roles.Bank))
            {
                due += world.Number(loan.Principal) * ShareDueBy(lastTick, loan);
            }
        }

        return due;
    }

    public void Borrow(Agent lender, Amount principal, LoanTerms terms)
    {
        Loan? loan = world.Books.Loans.Lend(lender, firm, principal, terms);
        if (loan is not null)
        {
            // As in the listing, a month's interest falls due in its last tick, and this tick is its first.
            world.Books.Loans.Reschedule(loan, loan.DueTick - 1);
        }

        world.Statistics.NoteLoan(world.Number(principal), terms);
        Refresh();
    }

    /// <summary>Pays what is due, banks first. It stops at a loan that it cannot service, and returns that.</summary>
    public Loan? Service()
    {
        List<Loan> due = [.. loans.Where(loan => loan.DueTick <= world.Books.Tick)];

        // The government holds the loans that dealers have securitised.
        world.Government.Face(firm);
        Loan? missed = PayUntilMissed(due, toBanks: true);
        missed ??= PayUntilMissed(due, toBanks: false);
        if (due.Count > 0)
        {
            Refresh();
        }

        return missed;
    }

    /// <summary>Has the lender sell a loan at par.</summary>
    public void Transfer(Loan loan, Agent buyer)
    {
        world.Books.Loans.Sell(loan, buyer, loan.Principal).OrThrow();
        Refresh();
    }

    /// <summary>
    /// As in the listing, the firm pays what it can of the principal and all future interest, and is forgiven the rest.
    /// </summary>
    public void Call(Loan loan)
    {
        Amount principal = Amount.Min(loan.Principal, firm.Cash);
        double interestOwed = FutureInterest(world.Number(loan.Principal), loan.Terms.Rate, loan.InstalmentsLeft);
        Amount interest = world.AtMost(interestOwed, firm.Cash - principal);
        world.Books.Loans.Repay(loan, principal, interest).OrThrow();
        world.Books.Loans.WriteOff(loan, loan.Principal);
        InterestPaid += interest;
        Refresh();
    }

    /// <summary>Works out the totals from the ledger. Call it after any change to the firm's loans.</summary>
    public void Refresh()
    {
        loans = world.Books.Loans.OwedBy(firm);
        FutureInterestOwed = 0;
        MonthlyInterest = 0;
        YearlyPrincipal = 0;
        exposures.Clear();
        foreach (Loan loan in loans)
        {
            double principal = world.Number(loan.Principal);
            double interest = FutureInterest(principal, loan.Terms.Rate, loan.InstalmentsLeft);
            AddExposure(loan.Lender, principal, interest);
            FutureInterestOwed += interest;
            MonthlyInterest += principal * loan.Terms.Rate;
            YearlyPrincipal += principal / YearsLeft(loan.InstalmentsLeft);
        }
    }

    /// <summary>The yearly repayments left, which is the months left in years, rounded up.</summary>
    private static int YearsLeft(int monthsLeft) => (monthsLeft + Calendar.MonthsInYear - 1) / Calendar.MonthsInYear;

    /// <summary>The instalments up to and including the next that repays principal, from 1 to 12.</summary>
    private static int MonthsToRepayment(int monthsLeft) => ((monthsLeft - 1) % Calendar.MonthsInYear) + 1;

    /// <summary>Interest and principal due by a tick within the quarter, as a share of the present principal.</summary>
    private static double ShareDueBy(int lastTick, Loan loan)
    {
        int dueDates = ((lastTick - loan.DueTick) / Calendar.Month) + 1;
        int instalments = Math.Min(dueDates, loan.InstalmentsLeft);
        bool repaysPrincipal = MonthsToRepayment(loan.InstalmentsLeft) <= instalments;
        double repaidShare = repaysPrincipal ? 1.0 / YearsLeft(loan.InstalmentsLeft) : 0;
        return (instalments * loan.Terms.Rate) + repaidShare;
    }

    private void AddExposure(Agent lender, double principal, double interest)
    {
        int index = IndexOf(lender);
        if (index < 0)
        {
            exposures.Add(new Exposure(lender, principal, interest));
            return;
        }

        Exposure known = exposures[index];
        exposures[index] = new Exposure(lender, known.Principal + principal, known.FutureInterest + interest);
    }

    /// <summary>The lender's place among the exposures, or -1.</summary>
    private int IndexOf(Agent lender)
    {
        int index = exposures.Count - 1;
        while (index >= 0 && exposures[index].Lender != lender)
        {
            index--;
        }

        return index;
    }

    private Loan? PayUntilMissed(List<Loan> due, bool toBanks)
    {
        foreach (Loan loan in due)
        {
            if (loan.Lender.Is(Roles.Bank) != toBanks)
            {
                continue;
            }

            Amount interest = loan.InterestDue;
            bool isPaid = world.Books.Loans.PayInstalment(loan).Succeeded;
            if (!isPaid)
            {
                return loan;
            }

            InterestPaid += interest;
        }

        return null;
    }
}
