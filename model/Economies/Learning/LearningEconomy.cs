using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Households, firms and banks that learn every choice by double deep Q-learning, in an economy whose one good is its
/// money.
/// </summary>
internal sealed class LearningEconomy(World world) : Economy(world.Context)
{
    // The most of the wage bill that goes to found new companies.
    private const double MostSubscribed = 0.5;

    private readonly School school = new(world.Context);
    private readonly BankChoices bankChoices = new(world);
    private readonly Random matching = world.Context.NewStream("matching");

    public static ModelDefinition Definition { get; } =
        new("learning", decimals: 6, Parameter.DeclaredIn(typeof(P)), context => new LearningEconomy(
            new World(context)
        ));

    /// <summary>With no firm there is no output, and so no wage to found one with.</summary>
    public override bool HasCollapsed => world.Firms.All(firm => !firm.IsOpen && firm.InEscrow.IsZero);

    public override IReadOnlyList<Lifecycle> Lifecycles => [world.FirmStates, world.BankStates];

    public override IReadOnlyDictionary<string, string> Files =>
        new Dictionary<string, string> { [NetworkFile.Name] = school.Save() };

    /// <summary>The description's steps, by its numbers.</summary>
    public override void Step()
    {
        world.Statistics.StartPeriod();
        world.Companies.Each(company => company.ReenterIfDue());
        PayInterest(); // 0
        SetTerms(); // 1
        school.Ask(Question.CreditLine, world.OpenBanks.SelectMany(bankChoices.CreditLines)); // 2
        Save(); // 3, 4
        Invest(); // 5, 6, 7
        PayDividends(); // 8
        Subscribe(world.Producer.Produce([.. world.OpenFirms.Select(firm => (firm, firm.Harvest()))])); // 9, 10
        world.Statistics.ClosePeriod();
        school.Train();
    }

    public override void Report(SeriesRow row) => world.Statistics.Report(row, school.Exploration);

    private void PayInterest()
    {
        world.Firms.ForEach(firm => firm.ServiceLoans());
        world.OpenBanks.Each(bank => bank.RepayOvernight());
        world.OpenBanks.Each(bank => bank.PayDepositInterest());
        world.OpenBanks.Each(bank => bank.BorrowIfShort());
        world.OpenBanks.Each(bank => bank.Provide());
        world.OpenBanks.Where(_ => Parameters[P.Banks.TargetDividends]).Each(bank => bank.PayOutAboveTarget());
    }

    private void SetTerms()
    {
        school.Ask(Question.DepositRate, world.OpenBanks.Select(bankChoices.DepositRate));
        school.Ask(Question.LoanRate, world.OpenBanks.Select(bankChoices.LoanRate));
        school.Ask(
            Question.ReserveTarget,
            world.OpenBanks.Where(_ => Parameters[P.Banks.TargetDividends]).Select(bankChoices.ReserveTarget)
        );
        world.PublishRates();
    }

    /// <summary>Households come in random order, which decides who is paid before a bank runs out.</summary>
    private void Save()
    {
        school.Ask(
            Question.Withdrawal,
            matching.Shuffled(world.Households).SelectMany(household => household.Withdrawals())
        );
        world.OpenBanks.Each(bank => bank.BorrowIfShort());
        school.Ask(
            Question.Deposit,
            world
                .Households.Where(household => household.Agent.Cash.IsPositive)
                .Select(household => household.Placement(SomeBanks()))
        );
    }

    /// <summary>A firm that is refused a loan keeps its goods.</summary>
    private void Invest()
    {
        List<(Bank Bank, Firm Firm)> applications = [];
        school.Ask(Question.Project, world.OpenFirms.Select(firm => firm.ProjectChoice()));
        school.Ask(
            Question.Lender,
            world
                .OpenFirms.Where(firm => firm.Unfunded is not null)
                .Select(firm =>
                    firm.LenderChoice(SomeBanks(), (bank, applicant) => applications.Add((bank, applicant)))
                )
        );
        school.Ask(
            Question.Approval,
            matching
                .Shuffled(applications)
                .Select(application => bankChoices.Approval(application.Bank, application.Firm))
        );
    }

    private void PayDividends()
    {
        school.Ask(
            Question.Dividend,
            world
                .OpenBanks.Where(bank => Parameters[P.Banks.ChosenDividends] && bank.Distributable.IsPositive)
                .Select(bankChoices.Dividend)
        );
        world.Companies.Each(company => company.FeedOwner());
    }

    /// <summary>
    /// Households pay equal parts of their wages into escrow for the companies that are to open, and get nothing for
    /// it.
    /// </summary>
    private void Subscribe(Amount wages)
    {
        Stake[] needs =
        [
            .. world.Companies.Select(company => new Stake(company.Agent, company.Subscription.MinorUnits)),
        ];
        Amount total = Amount.Min(new Amount(needs.Sum(need => need.Weight)), wages.Times(MostSubscribed));
        if (total.IsPositive)
        {
            Stake[] payers =
            [
                .. world.Households.Select(household => new Stake(household.Agent, household.Agent.Cash.MinorUnits)),
            ];
            payers
                .Zip(ProRata.Split(total, payers, matching))
                .Each(part => Books.Pay(part.First.Agent, world.Escrow, part.Second, Flow.CapitalTransfer).OrThrow());
            world.Companies.Zip(ProRata.Split(total, needs, matching)).Each(part => part.First.InEscrow += part.Second);
        }
    }

    private Bank[] SomeBanks() => [.. matching.Shuffled(world.OpenBanks).Take(Parameters[P.Banks.Seen])];
}
