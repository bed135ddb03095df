namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// One firm's loans. Interest is booked as it is paid; what is still to come is a memo item, for risk weights and for
/// the listing's measure of equity.
/// </summary>
internal sealed class Borrowing(World world, Agent firm)
{
    private readonly List<(Agent Lender, double Principal, double Interest)> byLender = [];
    private IReadOnlyList<Loan> loans = [];

    public double FutureInterestOwed { get; private set; }

    /// <summary>At present balances.</summary>
    public double MonthlyInterest { get; private set; }

    /// <summary>The principal that falls due in a year.</summary>
    public double YearlyPrincipal { get; private set; }

    /// <summary>Since it was last set to zero.</summary>
    public Amount InterestPaid { get; set; }

    public static LoanTerms Terms(double yearlyRate, int years) =>
        new(yearlyRate / Calendar.Months, years * Calendar.Months)
        {
            Interval = Calendar.Month,
            Amortisation = Amortisation.Linear,
            PrincipalEvery = Calendar.Months,
        };

    /// <summary>
    /// All the interest left on a loan: on the whole principal until the next yearly repayment, and then on what falls
    /// by equal parts.
    /// </summary>
    public static double FutureInterest(double principal, double monthlyRate, int monthsLeft) =>
        monthlyRate
        * principal
        * (((monthsLeft - 1) % Calendar.Months) + 1 + (Calendar.Months * (YearsLeft(monthsLeft) - 1) / 2.0));

    public (double Principal, double Interest) OwedTo(Agent lender) =>
        IndexOf(lender) is >= 0 and int i ? (byLender[i].Principal, byLender[i].Interest) : default;

    /// <summary>Interest and principal due to banks from now to the quarter's end.</summary>
    public double BankServiceInQuarter()
    {
        int lastTick = world.Books.Tick + Calendar.Quarter - 1 - world.Books.WeekOf(Calendar.Quarter);
        double due = 0;
        foreach (Loan loan in loans)
        {
            if (loan.DueTick <= lastTick && loan.Lender.Is(Roles.Bank))
            {
                int months = Math.Min(((lastTick - loan.DueTick) / Calendar.Month) + 1, loan.InstalmentsLeft);
                due +=
                    world.Number(loan.Principal)
                    * (
                        (months * loan.Terms.Rate)
                        + (
                            (loan.InstalmentsLeft - 1) % Calendar.Months < months
                                ? 1.0 / YearsLeft(loan.InstalmentsLeft)
                                : 0
                        )
                    );
            }
        }

        return due;
    }

    public void Borrow(Agent lender, Amount principal, LoanTerms terms)
    {
        // A month's interest falls due in its last tick, and this tick is its first.
        if (world.Books.Loans.Lend(lender, firm, principal, terms) is { } loan)
        {
            world.Books.Loans.Reschedule(loan, loan.DueTick - 1);
        }

        world.Statistics.NoteLoan(world.Number(principal), terms);
        Refresh();
    }

    /// <summary>Pays what is due, banks first. Returns the loan that it could not service, if any.</summary>
    public Loan? Service()
    {
        List<Loan> due = [.. loans.Where(loan => loan.DueTick <= world.Books.Tick)];
        world.Government.Face(firm);
        Loan? missed = due.Find(loan => loan.Lender.Is(Roles.Bank) && !TryPay(loan))
            ?? due.Find(loan => !loan.Lender.Is(Roles.Bank) && !TryPay(loan));
        if (due.Count > 0)
        {
            Refresh();
        }

        return missed;
    }

    public void Transfer(Loan loan, Agent buyer)
    {
        world.Books.Loans.Sell(loan, buyer, loan.Principal).OrThrow();
        Refresh();
    }

    /// <summary>It pays what it can of the principal and all future interest, and is forgiven the rest.</summary>
    public void Call(Loan loan)
    {
        Amount principal = Amount.Min(loan.Principal, firm.Cash);
        Amount interest = world.AtMost(
            FutureInterest(world.Number(loan.Principal), loan.Terms.Rate, loan.InstalmentsLeft),
            firm.Cash - principal
        );
        world.Books.Loans.Repay(loan, principal, interest).OrThrow();
        world.Books.Loans.WriteOff(loan, loan.Principal);
        InterestPaid += interest;
        Refresh();
    }

    public void Refresh()
    {
        loans = world.Books.Loans.OwedBy(firm);
        FutureInterestOwed = 0;
        MonthlyInterest = 0;
        YearlyPrincipal = 0;
        byLender.Clear();
        foreach (Loan loan in loans)
        {
            double principal = world.Number(loan.Principal);
            double interest = FutureInterest(principal, loan.Terms.Rate, loan.InstalmentsLeft);
            if (IndexOf(loan.Lender) is >= 0 and int i)
            {
                byLender[i] = (loan.Lender, byLender[i].Principal + principal, byLender[i].Interest + interest);
            }
            else
            {
                byLender.Add((loan.Lender, principal, interest));
            }

            FutureInterestOwed += interest;
            MonthlyInterest += principal * loan.Terms.Rate;
            YearlyPrincipal += principal / YearsLeft(loan.InstalmentsLeft);
        }
    }

    private static int YearsLeft(int monthsLeft) => (monthsLeft + Calendar.Months - 1) / Calendar.Months;

    private int IndexOf(Agent lender)
    {
        int i = byLender.Count - 1;
        while (i >= 0 && byLender[i].Lender != lender)
        {
            i--;
        }

        return i;
    }

    private bool TryPay(Loan loan)
    {
        Amount interest = loan.InterestDue;
        bool isPaid = world.Books.Loans.PayInstalment(loan).Succeeded;
        InterestPaid += isPaid ? interest : Amount.Zero;
        return isPaid;
    }
}
