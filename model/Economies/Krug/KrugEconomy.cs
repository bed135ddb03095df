using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The economy of chapters 4 and 5 of Krug, Banking, Shadow Banking, and Financial Regulation: An Agent-based Approach
/// (Kiel, 2017). Section and equation numbers in this folder are that thesis's, and "the listing" is the program in its
/// appendix.
/// </summary>
internal sealed class KrugEconomy : Economy
{
    // Households and the government first pay fees at this tick [A].
    private const int FeesFrom = 24;

    private readonly World world;
    private readonly Random order;
    private readonly MoneyMarket money;
    private readonly CreditMarket credit;
    private readonly RepoMarket repos;
    private readonly RetailMarkets retail;

    public KrugEconomy(World world)
        : base(world.Context)
    {
        this.world = world;
        order = world.Context.NewStream("firm-order");
        (money, credit, repos, retail) = (
            new MoneyMarket(world),
            new CreditMarket(world),
            new RepoMarket(world),
            new RetailMarkets(world)
        );
        Declarations.AtOpening(world);
        Opening.Post(world);
        CoverOverdrafts();
    }

    public static ModelDefinition Definition { get; } =
        new("krug", decimals: 4, Parameter.DeclaredIn(typeof(KrugParameters)), context => new KrugEconomy(
            new World(context)
        ))
        {
            Conflicts = KrugParameters.Conflicts,
            FuzzTicks = 4 * Calendar.Year,
        };

    public override IReadOnlyList<Lifecycle> Lifecycles =>
        [world.FirmStates, world.BankStates, world.FundStates, world.DealerStates];

    /// <summary>The listing's order of events.</summary>
    public override void Step()
    {
        OpenWeek();
        repos.Clear();
        world.Firms.ForEach(firm => firm.ReenterIfDue());
        List<Firm> firms = [.. world.Firms.Where(firm => firm.IsOpen).OrderBy(_ => order.NextDouble())];
        firms.ForEach(PlanAndBorrow);
        PayBenefits();
        retail.SearchForJobs();
        ProduceAndSell(firms);
        PayDepositInterest();
        firms.ForEach(firm => firm.PayWagesAndLenders());
        world.Bonds.Service();
        Test(firms.Where(firm => firm.IsOpen), firm => firm.SettleAccounts());
        CloseBanks();
        SetPolicy();
        world.Statistics.CloseWeek();
    }

    public override void Report(SeriesRow row) => world.Statistics.Report(row, money);

    public override IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) =>
        world.Statistics.AgentVariables(sector);

    private void OpenWeek()
    {
        Declarations.TaxRates(world);
        world.Statistics.StartWeek();
        world.UsesAuthorsEquity = Parameters[P.Regulation.Solvency] == "author";
        world.Banks.ForEach(bank => bank.ReenterIfDue());
        if (Books.Opens(Calendar.Month))
        {
            retail.SwitchBanks();
        }

        money.OpenDay();
        if (Books.Closes(Calendar.Quarter))
        {
            world.Technology *= Math.Exp(Parameters[P.Firms.Progress]);
            ChargeFees();
        }
    }

    private void ChargeFees()
    {
        if (Books.Tick >= FeesFrom)
        {
            world.Households.ForEach(household =>
                world.Banks[household.Agent.Bank!].ChargeFee(household.Agent, P.Households.Fee)
            );
            world.OpenBanks.Each(bank => bank.ChargeFee(world.Government.Face(bank.Agent), P.Government.Fee));
        }

        world.Firms.Where(firm => firm.IsOpen).Each(firm => firm.PayFee());
    }

    private void PlanAndBorrow(Firm firm)
    {
        if (Books.Opens(Calendar.Month))
        {
            firm.Staff.StartRecruits();
        }

        if (Books.Opens(Calendar.Quarter))
        {
            firm.Plan();
        }

        credit.Serve(firm);
        firm.AdjustStaff();
    }

    private void PayBenefits()
    {
        if (Books.Opens(Calendar.Year))
        {
            world.Government.IndexBenefit();
        }

        if (Books.Opens(Calendar.Month))
        {
            world.Government.PayBenefits();
        }
    }

    private void ProduceAndSell(List<Firm> firms)
    {
        if (Books.Opens(Calendar.Quarter))
        {
            world.Households.ForEach(household => household.PlanSpending(world.Statistics.MeanWage));
        }

        firms.ForEach(firm => firm.Produce());
        world.Statistics.MeasureOutput(firms);
        retail.Shop();
        world.Statistics.MeasureTrade(firms);
    }

    private void PayDepositInterest()
    {
        if (Books.Closes(Calendar.Year))
        {
            world.Households.ForEach(household => household.ForgetPropertyIncome());
            Declarations.DepositInterest(world);
            world.OpenBanks.Each(bank => bank.PayDepositInterest());
        }
    }

    /// <summary>
    /// Failures move reserves after the money market has closed, so overdrafts are covered once more.
    /// </summary>
    private void CloseBanks()
    {
        bool isYearEnd = Books.Closes(Calendar.Year);
        world.OpenBanks.TakeWhile(_ => isYearEnd).Each(bank => bank.CloseYear());
        world.Government.CoverOverdrafts();
        money.CloseDay();
        world.Bonds.Revalue();
        if (isYearEnd)
        {
            Test(world.OpenBanks, bank => bank.TestSolvency());
            Test(world.Funds.Where(fund => fund.IsOpen), fund => fund.CloseYear());
            Test(world.Dealers.Where(dealer => dealer.IsOpen), dealer => dealer.CloseYear());
            Declarations.Remittance(world);
            world.CentralBank.RemitProfit();
            CoverOverdrafts();
            world.Companies.Each(company => company.MarkShares());
        }
    }

    /// <summary>
    /// Each is judged just after its own test, since a later failure in the same tick may cost it more.
    /// </summary>
    private void Test<T>(IEnumerable<T> companies, Action<T> testSolvency)
        where T : Company
    {
        foreach (T company in companies)
        {
            testSolvency(company);
            Books.Terms.NoteSolvencyTest(company.Agent, company.OffBooks);
        }
    }

    private void CoverOverdrafts()
    {
        world.Government.CoverOverdrafts();
        money.CoverOverdrafts();
    }

    private void SetPolicy()
    {
        world.CentralBank.SetRate();
        if (Books.Closes(Calendar.Quarter))
        {
            world.Supervisor.SetBuffer(world.Statistics.Indicators.QuarterlyCreditGap);
        }
    }
}
