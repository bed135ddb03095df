using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Section "Firms": each period it starts one project, with a loan if it must, or else pays out all its goods. Its
/// choices are in <see cref="FirmChoices"/>.
/// </summary>
internal sealed class Firm : Company
{
    private static readonly Flow Salvage = new("liquidation", FlowClass.OtherChange);

    private readonly List<Venture> ventures = [];

    // The ventures as the ledger has them: one asset, at cost.
    private readonly Holding projects;

    public Firm(World world, AgentContext me)
        : base(world, me, Sector.Firms, world.FirmStates, P.Firms.Capital, P.Firms.Delay)
    {
        projects = world.Projects.HeldBy(Agent);
        Capital = world.Capital.HeldBy(Agent);
    }

    /// <summary>
    /// Its stock of the capital good, which lasts from its projects' yield to that period's production.
    /// </summary>
    public Holding Capital { get; }

    /// <summary>The project that it wants a loan for, in this period.</summary>
    public Project? Unfunded { get; private set; }

    /// <summary>The cost of the project that it started in this period.</summary>
    public Amount Invested { get; private set; }

    public int ProjectCount => ventures.Count;

    /// <summary>What it will owe on its loans when the next period opens.</summary>
    public Amount NextInstalments => Books.Loans.OwedBy(Agent).Sum(loan => loan.PrincipalDue + loan.InterestDue);

    /// <summary>What it expects its next harvest to earn, at the latest rental.</summary>
    public Amount NextIncome => RentFor(Me[P.Firms.BaseYield] + ventures.Sum(venture => venture.NextMeanYield));

    /// <summary>What it expects its projects still to earn, discounted, at the latest rental.</summary>
    public Amount ProjectsWorth => RentFor(ventures.Sum(venture => venture.Project.Worth(venture.Age, World.Discount)));

    /// <summary>What it would have to borrow to start a project; negative if it has goods to spare.</summary>
    public Amount ShortfallFor(Project project) => project.Cost - Agent.Cash;

    /// <summary>Step 0: it pays its instalments, older loans first, or defaults.</summary>
    public void ServiceLoans()
    {
        Unfunded = null;
        Invested = Amount.Zero;
        foreach (Loan loan in Books.Loans.OwedBy(Agent))
        {
            Settlement payment = Books.Loans.PayInstalment(loan);
            if (!payment.Succeeded)
            {
                DefaultOn(loan);
                return;
            }
        }
    }

    /// <summary>Step 5: the projects that it is offered in this period.</summary>
    public Project[] DrawProjects()
    {
        var drawn = new Project[Me[P.Projects.Drawn]];
        for (int i = 0; i < drawn.Length; i++)
        {
            drawn[i] = Project.Draw(World, Me.Random);
        }

        return drawn;
    }

    /// <summary>Step 5: it starts a project at once if it has the goods, and otherwise will look for a loan.</summary>
    public void Pursue(Project project)
    {
        if (project.Cost <= Agent.Cash)
        {
            Start(project, loan: null);
        }
        else
        {
            Unfunded = project;
        }
    }

    /// <summary>Steps 5 and 6: with no project to start, it pays out what it has.</summary>
    public void GiveUp()
    {
        Books.Terms.DeclarePayout(Agent, Flow.Dividends, share: 1, keepMoney: Amount.Zero);
        PayDividend(Agent.Cash);
    }

    /// <summary>The goods are used up, and the project is an asset at their value.</summary>
    public void Start(Project project, Loan? loan)
    {
        Books.NewEntry(Flow.StockUsed).Gain(Agent.MoneyAccount!, -project.Cost).Post().OrThrow();
        Books.Goods.Produce(projects, project.Units);
        Books.Figures.DeclareProduced(projects, Quantity.AtPar(project.Cost));
        ventures.Add(new Venture(project, loan));
        Invested = project.Cost;
    }

    /// <summary>
    /// Step 9: its projects yield, and then some end or suddenly stop. Returns the capital made. The base yield, which
    /// needs no project, is ours.
    /// </summary>
    public Quantity Harvest()
    {
        double fromProjects = 0;
        foreach (Venture venture in ventures)
        {
            fromProjects += venture.Project.YieldAt(venture.Age, Me.Random);
            venture.Age++;
        }

        Quantity made = World.Scale.Round(Me[P.Firms.BaseYield] + fromProjects);
        Books.Goods.Produce(Capital, made);
        Books.Figures.DeclareProduced(Capital, made);
        EndVentures();
        return made;
    }

    /// <summary>
    /// Its lender has failed. The project is liquidated towards the loan, and the rest is written off.
    /// </summary>
    public void LoseFunding(Loan loan)
    {
        List<Venture> financed = ventures.FindAll(venture => venture.Loan == loan);
        financed.ForEach(Liquidate);
        Books.Loans.WriteOff(loan, loan.Principal);
    }

    protected override void LiquidateAssets() => ventures.ToList().ForEach(Liquidate);

    private Amount RentFor(double capital) => World.Money(World.Producer.Rental * capital);

    /// <summary>Step 0: the lender that it cannot pay ranks ahead of the rest.</summary>
    private void DefaultOn(Loan missed)
    {
        var missedFirst = new Hierarchy(debt => debt.Loan == missed);
        Default(missedFirst, claim => claim.Loan == missed ? Senior : Junior, Sharing.ProRata);
    }

    /// <summary>A finished project has worn out, and a sudden stop destroys one. Either way its loan goes on.</summary>
    private void EndVentures()
    {
        int next = 0;
        while (next < ventures.Count)
        {
            Venture venture = ventures[next];
            if (venture.IsFinished)
            {
                Books.Goods.Decay(projects, venture.Project.Units).OrThrow();
                ventures.RemoveAt(next);
            }
            else if (Me.Random.NextDouble() < venture.Project.Hazard)
            {
                Books.Goods.Destroy(projects, venture.Project.Units).OrThrow();
                ventures.RemoveAt(next);
            }
            else
            {
                next++;
            }
        }
    }

    /// <summary>Step 0: turns a project back into goods, which go first to the bank that financed it.</summary>
    private void Liquidate(Venture venture)
    {
        Amount proceeds = venture.Project.Cost.Times(venture.Project.Salvage);
        Books.Goods.Destroy(projects, venture.Project.Units).OrThrow();
        Books.NewEntry(Salvage).Gain(Agent.MoneyAccount!, proceeds).Post().OrThrow();
        Books.Figures.Declare(Figure.CommodityProduced, Agent, proceeds);
        ventures.Remove(venture);
        if (venture.Loan is { Principal.IsPositive: true } loan)
        {
            Books.Loans.Repay(loan, Amount.Min(proceeds, loan.Principal)).OrThrow();
        }
    }

    /// <summary>A project under way, with the loan that paid for it, if any.</summary>
    private sealed class Venture(Project project, Loan? loan)
    {
        public Project Project => project;

        public Loan? Loan => loan;

        /// <summary>The periods for which it has yielded.</summary>
        public int Age { get; set; }

        public bool IsFinished => Age == project.Duration;

        public double NextMeanYield => project.MeanAt(Age);
    }
}
