namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>The period's figures. Utility is the mean over a kind's places, with nothing for a company that is closed.</summary>
internal sealed class Statistics(World world)
{
    private static readonly string[] Kinds = ["household", "firm", "bank"];

    private readonly double[] utility = new double[Kinds.Length];
    private readonly double[] discounted = new double[Kinds.Length];
    private double weight = 1;
    private (int Firms, int Banks) failures;

    public Amount Consumption { get; set; }

    public void StartPeriod() => (Consumption, failures) = (Amount.Zero, default);

    public void NoteFailure(Agent company) => (company.Is(Roles.Bank) ? ref failures.Banks : ref failures.Firms)++;

    /// <summary>Takes each agent's utility, and moves its mind on.</summary>
    public void ClosePeriod()
    {
        IEnumerable<Mind>[] minds = [world.Households.Select(household => household.Mind), world.Firms.Select(firm => firm.Mind), world.Banks.Select(bank => bank.Mind)];
        foreach ((int kind, IEnumerable<Mind> ofKind) in minds.Index())
        {
            utility[kind] = ofKind.Average(mind => mind.Utility);
            discounted[kind] += weight * utility[kind];
            ofKind.Each(mind => mind.NextPeriod(world.Discount));
        }

        weight *= world.Discount;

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
        Kinds.Zip(utility).Each(kind => row.Add($"{kind.First}_utility", kind.Second));
        Kinds.Zip(discounted).Each(kind => row.Add($"{kind.First}_value", kind.Second));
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
}
