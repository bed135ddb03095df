using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Households, firms and banks that learn every choice by double deep Q-learning, in an economy whose one good is its
/// money. It follows an unsigned working description, which numbers no equations: this folder cites its steps of a
/// period, 0 to 10, and its sections by their titles. All features and rules of thumb are ours.
/// </summary>
internal sealed class LearningEconomy(World world) : Economy(world.Context)
{
    // Ours: the greatest share of the wage bill that goes to found new companies.
    private const double MostSubscribed = 0.5;

    private readonly School school = new(world.Context);
    private readonly HouseholdChoices households = new(world);
    private readonly FirmChoices firms = new(world);
    private readonly BankChoices banks = new(world);
    private readonly Random matching = world.Context.NewStream("matching");

    public static ModelDefinition Definition { get; } =
        new("learning", decimals: 6, P.All, context => new LearningEconomy(new World(context)));

    /// <summary>With no firm there is no output, and so no wage to found one with.</summary>
    public override bool HasCollapsed => world.Firms.All(firm => !firm.IsOpen && firm.InEscrow.IsZero);

    public override IReadOnlyList<Lifecycle> Lifecycles => [world.FirmStates, world.BankStates];

    public override IReadOnlyDictionary<string, string> Files =>
        new Dictionary<string, string> { [NetworkFile.Name] = school.Save() };

    public override void Step()
    {
        world.Statistics.StartPeriod();
        world.Companies.ForEach(company => company.ReenterIfDue());
        PayInterest();
        SetTerms();
        OpenCreditLines();
        WithdrawDeposits();
        DepositOrConsume();
        ChooseProjects();
        List<Application> applications = ApplyForLoans();
        ApproveLoans(applications);
        PayDividends();
        List<CapitalSupply> supply = Harvest();
        Amount wages = world.Producer.Produce(supply);
        FundNewCompanies(wages);
        world.Statistics.ClosePeriod();
        school.Train();
    }

    public override void Report(SeriesRow row) => world.Statistics.Report(row, school.Exploration);

    /// <summary>Step 0.</summary>
    private void PayInterest()
    {
        world.Firms.ForEach(firm => firm.ServiceLoans());
        ForEachOpenBank(bank => bank.RepayOvernight());
        ForEachOpenBank(bank => bank.PayDepositInterest());
        ForEachOpenBank(bank => bank.BorrowIfShort());
        ForEachOpenBank(bank => bank.Provide());
        if (Parameters[P.Banks.TargetDividends])
        {
            ForEachOpenBank(bank => bank.PayOutAboveTarget());
        }
    }

    /// <summary>Step 1.</summary>
    private void SetTerms()
    {
        school.Ask(Question.DepositRate, [.. world.OpenBanks.Select(banks.DepositRate)]);
        school.Ask(Question.LoanRate, [.. world.OpenBanks.Select(banks.LoanRate)]);
        if (Parameters[P.Banks.TargetDividends])
        {
            school.Ask(Question.ReserveTarget, [.. world.OpenBanks.Select(banks.ReserveTarget)]);
        }

        world.PublishRates();
    }

    /// <summary>Step 2: every line is closed, and then decided afresh.</summary>
    private void OpenCreditLines()
    {
        ForEachOpenBank(bank => bank.CreditLines.Clear());
        school.Ask(Question.CreditLine, [.. world.OpenBanks.SelectMany(banks.CreditLines)]);
    }

    /// <summary>Step 3. Households come in random order, which decides who is paid before a bank runs out.</summary>
    private void WithdrawDeposits()
    {
        Household[] queue = matching.Shuffled(world.Households);
        school.Ask(Question.Withdrawal, [.. queue.SelectMany(households.Withdrawals)]);
        ForEachOpenBank(bank => bank.BorrowIfShort());
    }

    /// <summary>Step 4.</summary>
    private void DepositOrConsume()
    {
        List<Choice> choices = [];
        foreach (Household household in world.Households)
        {
            if (household.Agent.Cash.IsPositive)
            {
                choices.Add(households.Placement(household, DrawBanks()));
            }
        }

        school.Ask(Question.Deposit, choices);
    }

    /// <summary>Step 5.</summary>
    private void ChooseProjects()
    {
        List<Choice> choices = [];
        foreach (Firm firm in world.OpenFirms)
        {
            choices.Add(firms.Investment(firm, firm.DrawProjects()));
        }

        school.Ask(Question.Project, choices);
    }

    /// <summary>Step 6.</summary>
    private List<Application> ApplyForLoans()
    {
        List<Application> applications = [];
        List<Choice> choices = [];
        foreach (Firm firm in world.OpenFirms)
        {
            if (firm.Unfunded is Project project)
            {
                choices.Add(firms.Lender(firm, project, DrawBanks(), applications));
            }
        }

        school.Ask(Question.Lender, choices);
        return applications;
    }

    /// <summary>Step 7. The random order is ours, and so is that a firm that is refused keeps its goods.</summary>
    private void ApproveLoans(List<Application> applications)
    {
        Application[] queue = matching.Shuffled(applications);
        school.Ask(Question.Approval, [.. queue.Select(banks.Approval)]);
    }

    /// <summary>Step 8.</summary>
    private void PayDividends()
    {
        if (Parameters[P.Banks.ChosenDividends])
        {
            IEnumerable<Bank> able = world.OpenBanks.Where(bank => bank.Distributable.IsPositive);
            school.Ask(Question.Dividend, [.. able.Select(banks.Dividend)]);
        }

        world.Companies.ForEach(company => company.FeedOwner());
    }

    /// <summary>Step 9.</summary>
    private List<CapitalSupply> Harvest()
    {
        List<CapitalSupply> supply = [];
        foreach (Firm firm in world.OpenFirms)
        {
            supply.Add(new CapitalSupply(firm, firm.Harvest()));
        }

        return supply;
    }

    /// <summary>
    /// Section "Banks": households pay equal parts of their wages for the companies that are to open, and get nothing
    /// for it. The escrow in which the goods wait is ours.
    /// </summary>
    private void FundNewCompanies(Amount wages)
    {
        Stake[] needs = [.. world.Companies.Select(company => StakeOf(company, company.Subscription))];
        var needed = new Amount(needs.Sum(need => need.Weight));
        Amount total = Amount.Min(needed, wages.Times(MostSubscribed));
        if (!total.IsPositive)
        {
            return;
        }

        // All that a household has in hand by now is its wage.
        Stake[] payers = [.. world.Households.Select(household => StakeOf(household, household.Agent.Cash))];
        Amount[] payments = ProRata.Split(total, payers, matching);
        foreach ((Stake payer, Amount payment) in payers.Zip(payments))
        {
            Books.Pay(payer.Agent, world.Escrow, payment, Flow.CapitalTransfer).OrThrow();
        }

        Amount[] parts = ProRata.Split(total, needs, matching);
        foreach ((Company company, Amount part) in world.Companies.Zip(parts))
        {
            company.InEscrow += part;
        }
    }

    private static Stake StakeOf(IActor actor, Amount weight) => new(actor.Agent, weight.MinorUnits);

    /// <summary>The few open banks that a depositor or borrower gets to compare.</summary>
    private Bank[] DrawBanks() => [.. matching.Shuffled(world.OpenBanks).Take(Parameters[P.Banks.Seen])];

    private void ForEachOpenBank(Action<Bank> act)
    {
        foreach (Bank bank in world.OpenBanks)
        {
            act(bank);
        }
    }
}
