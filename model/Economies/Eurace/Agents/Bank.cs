using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A commercial bank (section 3.4). It never fails: with too little equity it only stops lending.</summary>
internal sealed class Bank(World world, AgentContext me, Region region) : IActor
{
    // The least probability of default: three basis points, as in the Basel accords (section 3.4.3).
    private const double LeastRisk = 0.0003;

    private readonly List<RatedLoan> loans = [];

    // These three are by customer's number, so that a day's interest is paid in one batch.
    private readonly List<Agent> customers = [];
    private readonly List<Amount> interestToday = [];
    private readonly List<Amount> interestEarned = [];

    public Agent Agent { get; } = world.Books.AddBank(me.Name);

    public AgentContext Me => me;

    public Region Region => region;

    /// <summary>For a day: the policy rate, marked down (manual, section 7.1.2).</summary>
    public double DepositRate => me[P.CentralBank.Rate] * (1 - me[P.Banks.DepositMarkdown]) / Calendar.Year;

    /// <summary>Equation 63: this month's interest received less that paid. Write-offs stay out of it.</summary>
    public Amount Profit { get; set; }

    /// <summary>Equation 73. It is negative if the bank is short.</summary>
    public Amount ExcessReserves => Agent.Cash - Agent.Owes(Instrument.Deposits).Times(me[P.Banks.ReserveRatio]);

    /// <summary>Equation 70: the risk-weighted lending that its own funds still allow.</summary>
    public double RiskRoom => (me[P.Banks.LeverageCap] * world.Number(Agent.OwnFunds)) - RiskWeightedLoans;

    /// <summary>Equation 67.</summary>
    private double RiskWeightedLoans => loans.Sum(held => held.Risk * world.Number(held.Loan.Principal));

    /// <summary>
    /// Equation 65: a firm's probability of default, with the debt that it would have. That it is 1 for a firm with no
    /// equity is ours.
    /// </summary>
    public static double DefaultRisk(double debt, double equity, double sensitivity) =>
        equity > 0 ? Math.Max(1 - Math.Exp(-sensitivity * debt / equity), LeastRisk) : 1;

    /// <summary>A loan is repaid in equal monthly instalments (equation 33).</summary>
    public static LoanTerms Terms(double yearlyRate, int months) =>
        new(yearlyRate / Calendar.MonthsInYear, months)
        {
            Interval = Calendar.Month,
            Amortisation = Amortisation.Linear,
        };

    /// <summary>Equation 68: the yearly rate that it asks of a borrower with this probability of default.</summary>
    public double Quote(double risk)
    {
        double premium = me[P.Banks.RiskPremium] * risk;
        double operatingCosts = me.Random.NextDouble();
        return me[P.CentralBank.Rate] * (1 + premium + operatingCosts);
    }

    /// <summary>Returns the customer's number with this bank.</summary>
    public int Admit(Agent customer)
    {
        customers.Add(customer);
        interestToday.Add(Amount.Zero);
        interestEarned.Add(Amount.Zero);
        return customers.Count - 1;
    }

    /// <summary>What a customer has earned since it last asked.</summary>
    public Amount TakeInterest(int customer)
    {
        Amount earned = interestEarned[customer];
        interestEarned[customer] = Amount.Zero;
        return earned;
    }

    /// <summary>
    /// Counts a loan against its capital, at a probability of default that stays for the loan's life.
    /// </summary>
    public void Hold(Loan loan, double risk) => loans.Add(new RatedLoan(loan, risk));

    /// <summary>Takes a loan's instalment, and returns the interest in it.</summary>
    public Amount Collect(Loan loan)
    {
        Amount interest = loan.InterestDue;
        world.Books.Loans.PayInstalment(loan).OrThrow();
        Profit += interest;
        return interest;
    }

    public void PayDepositInterest()
    {
        double rate = DepositRate;
        Span<Amount> today = CollectionsMarshal.AsSpan(interestToday);
        Span<Amount> earned = CollectionsMarshal.AsSpan(interestEarned);

        // Each place first takes a customer's balance, and then the interest on it.
        for (int i = 0; i < today.Length; i++)
        {
            today[i] = customers[i].Cash;
        }

        foreach (ref Amount amount in today)
        {
            amount = amount.Times(rate);
        }

        world.Books.PayEach(Agent, CollectionsMarshal.AsSpan(customers), today, Flow.DepositInterest).Next.OrThrow();
        for (int i = 0; i < today.Length; i++)
        {
            earned[i] += today[i];
            Profit -= today[i];
        }
    }

    /// <summary>Section 3.4.1: tax and a dividend, if it made a profit.</summary>
    public void CloseMonth()
    {
        Amount profit = Amount.Max(Profit, Amount.Zero);
        Amount tax = profit.Times(region.Me[P.Regions.ProfitTax]);
        Amount dividend = (profit - tax).Times(me[P.Banks.Payout]);
        region.Government.CollectTax(Agent, tax);
        world.Clearinghouse.Collect(Agent, dividend);
        Profit = Amount.Zero;
        loans.RemoveAll(held => held.Loan.Principal.IsZero);
    }

    private readonly record struct RatedLoan(Loan Loan, double Risk);
}
