using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// A firm's financial management (section 3.2.8). Its profit is a memo figure for tax, dividends and pricing: it
/// amortises outlays and ignores stocks, whereas the ledger books depreciation and the change in inventories.
/// </summary>
internal sealed class FirmAccounts(World world, Firm firm)
{
    // The months of revenue and earnings in the rule against hoarding (footnote 9).
    private const int Memory = 4;

    private static readonly Instrument TaxPayable = new("tax-payable", InstrumentKind.Claim);

    private readonly Account tax = world.Books.AccountOf(firm.Region.Government.Agent, TaxPayable, firm.Agent);
    private readonly Queue<double> outlays = [];
    private readonly Queue<(double Revenue, double Earnings)> results = [];
    private Amount spent;

    /// <summary>Since its month began.</summary>
    public Amount Revenue { get; set; }

    /// <summary>The last month's wages, interest and amortisation.</summary>
    public double Costs { get; private set; }

    /// <summary>
    /// What it means to pay on its next activation day. Nothing is booked until then, since it can still be cut.
    /// </summary>
    public Amount Dividend { get; set; }

    /// <summary>The yearly rate of its latest loan.</summary>
    public double LoanRate { get; set; }

    /// <summary>The loans that it services on this activation day: all but those just taken.</summary>
    public IReadOnlyList<Loan> LoansDue { get; private set; } = [];

    /// <summary>Tax, instalments and interest.</summary>
    public Amount Obligations { get; private set; }

    /// <summary>As if it had always replaced what wore out.</summary>
    public void AssumePastOutlays(double monthly) =>
        Enumerable.Repeat(monthly, firm.Me[P.Banks.LoanTerm]).Each(outlays.Enqueue);

    public void StartMonth()
    {
        LoansDue = world.Books.Loans.OwedBy(firm.Agent);
        Obligations = tax.Balance + LoansDue.Sum(loan => loan.PrincipalDue + loan.InterestDue);
    }

    public void PayObligationsAndDividend()
    {
        world.Books.Claims.Repay(tax, tax.Balance).OrThrow();
        foreach (Loan loan in LoansDue)
        {
            spent += world.Banks[loan.Lender].Collect(loan);
        }

        world.Clearinghouse.Collect(firm.Agent, Dividend);
        Dividend = Amount.Zero;
    }

    /// <summary>
    /// A firm that has failed or is idle pays nothing, and no interest accrues. What falls due today waits a month.
    /// </summary>
    public void DeferLoans()
    {
        foreach (Loan loan in world.Books.Loans.OwedBy(firm.Agent).Where(loan => loan.DueTick == world.Books.Tick))
        {
            world.Books.Loans.Reschedule(loan, loan.DueTick + Calendar.Month);
        }
    }

    public void Record(Amount wages, Amount outlay)
    {
        spent += wages;
        outlays.Remember(world.Number(outlay), firm.Me[P.Banks.LoanTerm]);
    }

    /// <summary>Equations 25 to 30, and footnote 9.</summary>
    public void CloseMonth()
    {
        Costs = world.Number(spent) + (outlays.Sum() / firm.Me[P.Banks.LoanTerm]);
        double profit = world.Number(Revenue + firm.TakeInterest()) - Costs;
        Amount assessed = world.Money(Math.Max(profit, 0) * firm.Region.Me[P.Regions.ProfitTax]);
        world.Books.Claims.Accrue(tax, assessed, Flow.IncomeTax);
        world.Books.Figures.Declare(Figure.Taxes, firm.Agent, assessed);

        double earnings = profit - world.Number(assessed);
        results.Remember((world.Number(Revenue), earnings), Memory);
        bool isHoarding =
            world.Number(firm.Agent.Cash)
            > firm.Me[P.Firms.HoardingThreshold] * results.Average(month => month.Revenue);
        Dividend = world.Money(
            Math.Max(isHoarding ? results.Average(month => month.Earnings) : firm.Me[P.Firms.Payout] * earnings, 0)
        );
        Revenue = Amount.Zero;
        spent = Amount.Zero;
    }

    /// <summary>For each of the coming twelve months.</summary>
    public Commitment[] Commitments()
    {
        var months = new Commitment[Calendar.Months];
        foreach (Loan loan in world.Books.Loans.OwedBy(firm.Agent))
        {
            double instalment = world.Number(loan.Principal) / loan.InstalmentsLeft;
            for (int i = 0; i < Math.Min(months.Length, loan.InstalmentsLeft); i++)
            {
                months[i].Instalment += instalment;
                months[i].Interest += loan.Terms.Rate * instalment * (loan.InstalmentsLeft - i);
            }
        }

        int term = firm.Me[P.Banks.LoanTerm];
        for (int i = 0; i < months.Length; i++)
        {
            months[i].Amortisation = outlays.Skip(outlays.Count - (term - 1 - i)).Sum() / term;
        }

        return months;
    }
}
