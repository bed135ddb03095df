using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>The period's figures, and the series that report them.</summary>
internal sealed class Statistics(World world)
{
    private readonly List<Welfare> welfare = [];
    private int firmFailures;
    private int bankFailures;

    /// <summary>By households and owners, in this period.</summary>
    public Amount Consumption { get; set; }

    public void StartPeriod()
    {
        Consumption = Amount.Zero;
        firmFailures = 0;
        bankFailures = 0;
    }

    public void NoteFailure(Agent company)
    {
        if (company.Is(Roles.Bank))
        {
            bankFailures++;
        }
        else
        {
            firmFailures++;
        }
    }

    /// <summary>Takes each agent's utility, and moves its mind on.</summary>
    public void ClosePeriod()
    {
        welfare.Clear();
        ClosePeriod("household", P.Households.Policy, [.. world.Households.Select(household => household.Mind)]);
        ClosePeriod("firm", P.Firms.Policy, [.. world.Firms.Select(firm => firm.Mind)]);
        ClosePeriod("bank", P.Banks.Policy, [.. world.Banks.Select(bank => bank.Mind)]);

        // The final producer is a firm too.
        world.Books.Figures.DeclareFirms(world.OpenFirms.Count() + 1);
    }

    public void Report(SeriesRow row, double exploration)
    {
        row.Add("gdp", world.Producer.Output);
        row.Add("output", world.Producer.Output);
        row.Add("loans", world.Banks.Sum(bank => bank.Loans));
        row.Add("loan_rate", world.MeanLoanRate);
        row.Add("bank_equity", world.Banks.Sum(bank => bank.Agent.OwnFunds));
        row.Add("firm_failures", firmFailures);
        row.Add("bank_failures", bankFailures);
        welfare.ForEach(each => row.Add($"{each.Kind}_utility", each.Utility));
        welfare.ForEach(each => row.Add($"{each.Kind}_value", each.Value));
        welfare.ForEach(each => row.Add($"{each.Kind}_lead", each.Lead));
        row.Add("deposits", world.Banks.Sum(bank => bank.Deposits));
        row.Add("deposit_rate", world.MeanDepositRate);
        row.Add("reserves", world.Banks.Sum(bank => bank.Agent.Cash));
        row.Add("interbank_loans", world.Banks.Sum(bank => bank.Agent.Owes(Instrument.InterbankLoans)));
        row.Add("consumption", Consumption);
        row.Add("investment", world.Firms.Sum(firm => firm.Invested));
        row.Add("projects", world.Firms.Sum(firm => firm.ProjectCount));
        row.Add("capital", World.Scale.ToDecimal(world.Producer.Capital));
        row.Add("exploration", exploration);
    }

    private void ClosePeriod(string kind, ChoiceParameter policy, List<Mind> minds)
    {
        double utility = minds.Average(mind => mind.Utility);
        minds.ForEach(mind => mind.NextPeriod(world.Discount));
        double value = minds.Average(mind => mind.Value);
        welfare.Add(new Welfare(kind, utility, value, LeadOfLearners(policy, minds)));
    }

    private double LeadOfLearners(ChoiceParameter policy, List<Mind> minds)
    {
        bool IsLearner(Mind mind) => world.Parameters[policy, mind.Index] == Policies.Learned;
        List<Mind> learners = minds.FindAll(IsLearner);
        List<Mind> others = minds.FindAll(mind => !IsLearner(mind));
        if (learners.Count == 0 || others.Count == 0)
        {
            return 0;
        }

        return learners.Average(mind => mind.Value) - others.Average(mind => mind.Value);
    }

    /// <summary>How one kind of agent fares. The means count companies that are closed, which earn nothing.</summary>
    /// <param name="Kind">The start of its series' names.</param>
    /// <param name="Utility">The mean in this period.</param>
    /// <param name="Value">The mean of all utility so far, discounted to the opening.</param>
    /// <param name="Lead">The learners' mean value less that of the rest; zero unless there are both.</param>
    private readonly record struct Welfare(string Kind, double Utility, double Value, double Lead);
}
