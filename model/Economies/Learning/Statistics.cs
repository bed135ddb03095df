using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// The period's figures. Utility is the mean over a kind's places, with nothing for a company that is closed.
/// </summary>
internal sealed class Statistics(World world)
{
    private readonly List<(string Kind, double Utility, double Value, double Lead)> welfare = [];
    private (int Firms, int Banks) failures;

    public Amount Consumption { get; set; }

    public void StartPeriod()
    {
        Consumption = Amount.Zero;
        failures = default;
    }

    public void NoteFailure(Agent company) => (company.Is(Roles.Bank) ? ref failures.Banks : ref failures.Firms)++;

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
        row.Add("firm_failures", failures.Firms);
        row.Add("bank_failures", failures.Banks);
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

    /// <summary>The lead is that of the learners over the rest of their kind, where there are both.</summary>
    private void ClosePeriod(string kind, ChoiceParameter policy, List<Mind> minds)
    {
        double utility = minds.Average(mind => mind.Utility);
        minds.ForEach(mind => mind.NextPeriod(world.Discount));
        ILookup<bool, double> values = minds.ToLookup(
            mind => world.Parameters[policy, mind.Index] == "learned",
            mind => mind.Value
        );
        welfare.Add(
            (
                kind,
                utility,
                minds.Average(mind => mind.Value),
                values.Count == 2 ? values[true].Average() - values[false].Average() : 0
            )
        );
    }
}
