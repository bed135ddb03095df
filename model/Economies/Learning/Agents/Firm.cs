using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>Each period it starts one project, with a loan if it must, or else pays out all its goods.</summary>
internal sealed class Firm : Company
{
    public const int Features = 6;

    private static readonly Flow Salvage = new("liquidation", FlowClass.OtherChange);

    private readonly List<Venture> ventures = [];
    private readonly Holding projects;

    public Firm(World world, AgentContext me)
        : base(world, me, Sector.Firms, world.FirmStates, P.Firms.Capital, P.Firms.Delay) =>
        (projects, Capital) = (world.Projects.HeldBy(Agent), world.Capital.HeldBy(Agent));

    /// <summary>
    /// Its stock of the capital good, which lasts from its projects' yield to that period's production.
    /// </summary>
    public Holding Capital { get; }

    /// <summary>The project that it wants a loan for, in this period.</summary>
    public Project? Unfunded { get; private set; }

    /// <summary>The cost of the project that it started in this period.</summary>
    public Amount Invested { get; private set; }

    public int ProjectCount => ventures.Count;

    /// <summary>Next period's expected income, less its instalments, over both together.</summary>
    public float Cover =>
        NextIncome + NextInstalments is { IsPositive: true } both
            ? Feature.Ratio(NextIncome - NextInstalments, both)
            : 0;

    private Amount NextInstalments => Books.Loans.OwedBy(Agent).Sum(loan => loan.PrincipalDue + loan.InterestDue);

    private Amount NextIncome =>
        World.Money(
            World.Producer.Rental
                * (Me[P.Firms.BaseYield] + ventures.Sum(venture => venture.Project.MeanAt(venture.Age)))
        );

    /// <summary>Older loans first. The lender that it cannot pay ranks ahead of the rest.</summary>
    public void ServiceLoans()
    {
        Unfunded = null;
        Invested = Amount.Zero;
        if (Books.Loans.OwedBy(Agent).FirstOrDefault(loan => !Books.Loans.PayInstalment(loan).Succeeded) is { } missed)
        {
            Default(
                () => ventures.ToList().ForEach(Liquidate),
                new Hierarchy(debt => debt.Loan == missed),
                claim => claim.Loan == missed ? 0 : 1
            );
        }
    }

    /// <summary>
    /// The rule of thumb takes the best project in every other period, if it is expected to earn the mean loan rate.
    /// </summary>
    public Choice ProjectChoice()
    {
        float[] state = State();
        Project[] drawn = [.. Enumerable.Range(0, Me[P.Firms.Drawn]).Select(_ => Project.Draw(World, Me.Random))];
        double Return(Project project) => project.Return(World, 1 / (1 + World.MeanLoanRate));
        return new Choice(
            Mind,
            Feature.Options(drawn.Length + 1, option =>
                option == 0
                    ? [.. state, 1, .. new float[Project.Features]]
                    : [.. state, 0, .. drawn[option - 1].Describe(World, Agent.Cash)]
            ),
            (Books.Tick + Me.Index) % 2 == 0 && drawn.MaxBy(Return) is { } best && Return(best) > 1
                ? Array.IndexOf(drawn, best) + 1
                : 0,
            option => Pursue(option == 0 ? null : drawn[option - 1])
        );
    }

    /// <summary>The rule of thumb asks the cheapest bank.</summary>
    public Choice LenderChoice(Bank[] banks, Action<Bank, Firm> apply)
    {
        float[] state = State();
        float[] project = Unfunded!.Describe(World, Agent.Cash);
        return new Choice(
            Mind,
            Feature.Options(banks.Length + 1, option =>
                option == 0
                    ? [.. state, .. project, 1, 0, 0, 0]
                    : [.. state, .. project, 0, .. banks[option - 1].LoanOffer(Unfunded.Cost - Agent.Cash)]
            ),
            Array.IndexOf(banks, banks.MinBy(bank => bank.LoanRate)) + 1,
            option =>
            {
                if (option == 0)
                {
                    GiveUp();
                }
                else
                {
                    apply(banks[option - 1], this);
                }
            }
        );
    }

    /// <summary>With no project to start, it pays out what it has.</summary>
    public void GiveUp()
    {
        Books.Terms.DeclarePayout(Agent, Flow.Dividends, share: 1, keepMoney: Amount.Zero);
        PayDividend(Agent.Cash);
    }

    /// <summary>The goods are used up, and the project is an asset at their value.</summary>
    public void Start(Project project, Loan? loan)
    {
        Books.NewEntry(Flow.StockUsed).Gain(Agent.MoneyAccount!, -project.Cost).Post().OrThrow();
        Books.Goods.Produce(projects, Quantity.AtPar(project.Cost));
        Books.Figures.DeclareProduced(projects, Quantity.AtPar(project.Cost));
        ventures.Add(new Venture(project, loan));
        Invested = project.Cost;
    }

    /// <summary>
    /// Its projects yield, and then some end or suddenly stop. Their loans go on. Returns the capital made.
    /// </summary>
    public Quantity Harvest()
    {
        Quantity made = World.Scale.Round(
            Me[P.Firms.BaseYield] + ventures.Sum(venture => venture.Project.YieldAt(venture.Age++, Me.Random))
        );
        Books.Goods.Produce(Capital, made);
        Books.Figures.DeclareProduced(Capital, made);
        foreach (
            Venture ended in ventures.FindAll(venture =>
                venture.Age == venture.Project.Duration || Me.Random.NextDouble() < venture.Project.Hazard
            )
        )
        {
            Quantity cost = Quantity.AtPar(ended.Project.Cost);
            (
                ended.Age == ended.Project.Duration
                    ? Books.Goods.Decay(projects, cost)
                    : Books.Goods.Destroy(projects, cost)
            ).OrThrow();
            ventures.Remove(ended);
        }

        return made;
    }

    /// <summary>
    /// Its lender has failed. The project is liquidated towards the loan, and the rest is written off.
    /// </summary>
    public void LoseFunding(Loan loan)
    {
        ventures.FindAll(venture => venture.Loan == loan).ForEach(Liquidate);
        Books.Loans.WriteOff(loan, loan.Principal);
    }

    private void Pursue(Project? project)
    {
        if (project is null)
        {
            GiveUp();
        }
        else if (project.Cost <= Agent.Cash)
        {
            Start(project, null);
        }
        else
        {
            Unfunded = project;
        }
    }

    /// <summary>Turns a project back into goods, which go first to the bank that financed it.</summary>
    private void Liquidate(Venture venture)
    {
        Amount proceeds = venture.Project.Cost.Times(venture.Project.Salvage);
        Books.Goods.Destroy(projects, Quantity.AtPar(venture.Project.Cost)).OrThrow();
        Books.NewEntry(Salvage).Gain(Agent.MoneyAccount!, proceeds).Post().OrThrow();
        Books.Figures.Declare(Figure.CommodityProduced, Agent, proceeds);
        ventures.Remove(venture);
        if (venture.Loan is { Principal.IsPositive: true } loan)
        {
            Books.Loans.Repay(loan, Amount.Min(proceeds, loan.Principal)).OrThrow();
        }
    }

    private float[] State() =>
        [
            World.Size(Agent.Cash),
            World.Size(Agent.Owes(Instrument.Loans)),
            Cover,
            World.Size(
                World.Money(
                    World.Producer.Rental * ventures.Sum(venture => venture.Project.Worth(venture.Age, World.Discount))
                )
            ),
            World.Size(World.Money(World.Producer.Rental)),
            Feature.Rate(World.MeanLoanRate),
        ];

    private sealed class Venture(Project project, Loan? loan)
    {
        public Project Project => project;

        public Loan? Loan => loan;

        /// <summary>The periods for which it has yielded.</summary>
        public int Age { get; set; }
    }
}
