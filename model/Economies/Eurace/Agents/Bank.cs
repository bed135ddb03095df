using System.Runtime.InteropServices;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>A commercial bank (section 3.4). It never fails: with too little equity it only stops lending.</summary>
internal sealed class Bank(World world, AgentContext me, Region region) : IActor
{
    // The floor of Basel II.
    private const double LeastRisk = 0.0003;

    private readonly List<(Loan Loan, double Risk)> loans = [];
    private readonly List<Agent> customers = [];
    private readonly List<Amount> interestToday = [];
    private readonly List<Amount> interestEarned = [];

    public Agent Agent { get; } = world.Books.AddBank(me.Name);

    public AgentContext Me => me;

    public Region Region => region;

    /// <summary>For a day.</summary>
    public double DepositRate => me[P.CentralBank.Rate] * (1 - me[P.Banks.DepositMarkdown]) / Calendar.Year;

    /// <summary>This month's interest received less that paid. Write-offs stay out of it.</summary>
    public Amount Profit { get; set; }

    /// <summary>Negative if it is short.</summary>
    public Amount ExcessReserves => Agent.Cash - Agent.Owes(Instrument.Deposits).Times(me[P.Banks.ReserveRatio]);

    /// <summary>The risk-weighted lending that its own funds still allow.</summary>
    public double RiskRoom =>
        (me[P.Banks.LeverageCap] * world.Number(Agent.OwnFunds))
        - loans.Sum(held => held.Risk * world.Number(held.Loan.Principal));

    /// <summary>A firm's probability of default, with the debt that it would have.</summary>
    public static double DefaultRisk(double debt, double equity, double sensitivity) =>
        equity > 0 ? Math.Max(1 - Math.Exp(-sensitivity * debt / equity), LeastRisk) : 1;

    public static LoanTerms Terms(double yearlyRate, int months) =>
        new(yearlyRate / Calendar.Months, months) { Interval = Calendar.Month, Amortisation = Amortisation.Linear };

    /// <summary>Yearly. The random term stands for operating costs.</summary>
    public double Quote(double risk) =>
        me[P.CentralBank.Rate] * (1 + (me[P.Banks.RiskPremium] * risk) + me.Random.NextDouble());

    /// <summary>Returns the customer's number with this bank.</summary>
    public int Admit(Agent customer)
    {
        customers.Add(customer);
        interestToday.Add(default);
        interestEarned.Add(default);
        return customers.Count - 1;
    }

    /// <summary>What a customer has earned since it last asked.</summary>
    public Amount TakeInterest(int customer)
    {
        Amount earned = interestEarned[customer];
        interestEarned[customer] = Amount.Zero;
        return earned;
    }

    public void Hold(Loan loan, double risk) => loans.Add((loan, risk));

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
            earned[i] = earned[i] + today[i];
            Profit = Profit - today[i];
        }
    }

    public void CloseMonth()
    {
        Amount profit = Amount.Max(Profit, Amount.Zero);
        Amount tax = profit.Times(region.Me[P.Regions.ProfitTax]);
        region.Government.CollectTax(Agent, tax);
        world.Clearinghouse.Collect(Agent, (profit - tax).Times(me[P.Banks.Payout]));
        Profit = Amount.Zero;
        loans.RemoveAll(held => held.Loan.Principal.IsZero);
    }
}
