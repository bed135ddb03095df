using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>What past loans and investments will cost a firm in one month.</summary>
internal record struct Commitment(double Instalment, double Interest, double Amortisation);

/// <summary>
/// A firm's financial management (section 3.2.8). Its profit is a memo figure for tax, dividends and pricing: it
/// amortises outlays and ignores stocks, whereas the ledger books depreciation and the change in inventories.
/// </summary>
internal sealed class FirmAccounts(World world, Firm firm)
{
    // The months of revenue and earnings in the rule against hoarding (footnote 9).
    private const int HoardingMemory = 4;

    private static readonly Instrument TaxPayable = new("tax-payable", InstrumentKind.Claim);

    private readonly Account tax = world.Books.AccountOf(firm.Region.Government.Agent, TaxPayable, firm.Agent);

    // What it spent on capital in each of the months that are still being amortised, the oldest first.
    private readonly Queue<double> outlays = [];
    private readonly Queue<MonthResult> results = [];

    // The loans that it services on this activation day: all but those just taken.
    private IReadOnlyList<Loan> loansDue = [];
    private Amount wagesAndInterest;

    /// <summary>Its sales since its month began.</summary>
    public Amount Revenue { get; set; }

    /// <summary>Equations 25 and 26: the last month's wages, interest and amortisation.</summary>
    public double Costs { get; private set; }

    /// <summary>
    /// What it means to pay on its next activation day. Nothing is booked until then, since it can still be cut.
    /// </summary>
    public Amount Dividend { get; set; }

    /// <summary>The yearly rate of its latest loan.</summary>
    public double LoanRate { get; set; }

    /// <summary>The tax, instalments and interest that fall due on this activation day.</summary>
    public Amount Obligations { get; private set; }

    /// <summary>An outlay is amortised over the term of a loan.</summary>
    private int AmortisationMonths => firm.Me[P.Banks.LoanTerm];

    /// <summary>Appendix A.2: as if it had always replaced what wore out.</summary>
    public void AssumePastOutlays(double monthly)
    {
        for (int month = 0; month < AmortisationMonths; month++)
        {
            outlays.Enqueue(monthly);
        }
    }

    public void StartMonth()
    {
        loansDue = world.Books.Loans.OwedBy(firm.Agent);
        Obligations = tax.Balance + loansDue.Sum(loan => loan.PrincipalDue + loan.InterestDue);
    }

    public void PayObligationsAndDividend()
    {
        world.Books.Claims.Repay(tax, tax.Balance).OrThrow();
        foreach (Loan loan in loansDue)
        {
            Amount interest = world.Banks[loan.Lender].Collect(loan);
            wagesAndInterest += interest;
        }

        world.Clearinghouse.Collect(firm.Agent, Dividend);
        Dividend = Amount.Zero;
    }

    /// <summary>
    /// Ours: a firm that has failed or is idle pays nothing, and no interest accrues. What falls due today waits a
    /// month.
    /// </summary>
    public void DeferLoans()
    {
        foreach (Loan loan in world.Books.Loans.OwedBy(firm.Agent))
        {
            if (loan.DueTick == world.Books.Tick)
            {
                world.Books.Loans.Reschedule(loan, loan.DueTick + Calendar.Month);
            }
        }
    }

    /// <summary>Notes what it paid for this month's labour and new capital.</summary>
    public void Record(Amount wages, Amount outlay)
    {
        wagesAndInterest += wages;
        outlays.Remember(world.Number(outlay), AmortisationMonths);
    }

    /// <summary>Equations 25 to 29, and then the dividend.</summary>
    public void CloseMonth()
    {
        double amortisation = outlays.Sum() / AmortisationMonths;
        Costs = world.Number(wagesAndInterest) + amortisation;
        Amount income = Revenue + firm.TakeInterest();
        double profit = world.Number(income) - Costs;
        Amount assessed = AssessTax(profit);
        double earnings = profit - world.Number(assessed);

        results.Remember(new MonthResult(world.Number(Revenue), earnings), HoardingMemory);
        Dividend = DividendFrom(earnings);
        Revenue = Amount.Zero;
        wagesAndInterest = Amount.Zero;
    }

    /// <summary>What its present loans and past outlays will cost in each of the coming twelve months.</summary>
    public Commitment[] Commitments()
    {
        var months = new Commitment[Calendar.MonthsInYear];
        foreach (Loan loan in world.Books.Loans.OwedBy(firm.Agent))
        {
            double instalment = world.Number(loan.Principal) / loan.InstalmentsLeft;
            for (int month = 0; month < Math.Min(months.Length, loan.InstalmentsLeft); month++)
            {
                months[month].Instalment += instalment;
                months[month].Interest += loan.Terms.Rate * instalment * (loan.InstalmentsLeft - month);
            }
        }

        int term = AmortisationMonths;
        for (int month = 0; month < months.Length; month++)
        {
            // With each month that passes, the oldest outlay drops out.
            int stillAmortised = term - 1 - month;
            months[month].Amortisation = outlays.Skip(outlays.Count - stillAmortised).Sum() / term;
        }

        return months;
    }

    /// <summary>The tax is booked now, and paid on the next activation day.</summary>
    private Amount AssessTax(double profit)
    {
        Amount assessed = world.Money(Math.Max(profit, 0) * firm.Region.Me[P.Regions.ProfitTax]);
        world.Books.Claims.Accrue(tax, assessed, Flow.IncomeTax);
        world.Books.Figures.Declare(Figure.Taxes, firm.Agent, assessed);
        return assessed;
    }

    /// <summary>Equation 30, or footnote 9 for a firm that is hoarding money.</summary>
    private Amount DividendFrom(double earnings)
    {
        double threshold = firm.Me[P.Firms.HoardingThreshold] * results.Average(month => month.Revenue);
        bool isHoarding = world.Number(firm.Agent.Cash) > threshold;
        double dividend = isHoarding ? results.Average(month => month.Earnings) : firm.Me[P.Firms.Payout] * earnings;
        return world.Money(Math.Max(dividend, 0));
    }

    /// <summary>A month's sales, and its profit after tax.</summary>
    private readonly record struct MonthResult(double Revenue, double Earnings);
}
