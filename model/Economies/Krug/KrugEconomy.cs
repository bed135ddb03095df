using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The economy of chapters 4 and 5 of Krug, Banking, Shadow Banking, and Financial Regulation: An Agent-based Approach
/// (Kiel, 2017). Section, equation and table numbers in this folder are that thesis's. "The text" is its chapters, and
/// "the listing" is the program in its appendix.
/// </summary>
internal sealed class KrugEconomy : Economy
{
    // The tick at which households and the government first pay account fees, from the listing.
    private const int FeesFrom = 24;

    private readonly World world;
    private readonly Random firmOrder;
    private readonly MoneyMarket moneyMarket;
    private readonly CreditMarket creditMarket;
    private readonly RepoMarket repoMarket;
    private readonly LabourMarket labourMarket;
    private readonly GoodsMarket goodsMarket;
    private readonly DepositMarket depositMarket;

    public KrugEconomy(World world)
        : base(world.Context)
    {
        this.world = world;
        firmOrder = world.Context.NewStream("firm-order");
        moneyMarket = new MoneyMarket(world);
        creditMarket = new CreditMarket(world);
        repoMarket = new RepoMarket(world);
        labourMarket = new LabourMarket(world);
        goodsMarket = new GoodsMarket(world);
        depositMarket = new DepositMarket(world);

        Declarations.AtOpening(world);
        Opening.Post(world);
        CoverOverdrafts();
    }

    public static ModelDefinition Definition { get; } =
        new("krug", decimals: 4, KrugParameters.All, context => new KrugEconomy(new World(context)))
        {
            Conflicts = KrugParameters.Conflicts,
            FuzzTicks = 4 * Calendar.Year,
        };

    public override IReadOnlyList<Lifecycle> Lifecycles =>
        [world.FirmStates, world.BankStates, world.FundStates, world.DealerStates];

    /// <summary>Plays a week, in the listing's order of events. Sections 4.2.3 and 5.3.2 outline it.</summary>
    public override void Step()
    {
        OpenWeek();
        repoMarket.Clear();

        world.Firms.ForEach(firm => firm.ReenterIfDue());
        List<Firm> firms = OpenFirmsInRandomOrder();
        firms.ForEach(PlanAndBorrow);
        PayBenefits();
        labourMarket.Clear();
        ProduceAndSell(firms);

        PayDepositInterest();
        firms.ForEach(firm => firm.PayWagesAndLenders());
        world.Bonds.Service();
        TestEach(firms.Where(firm => firm.IsOpen), firm => firm.SettleAccounts());

        CloseSettlementDay();
        CloseFinancialYear();
        SetPolicy();
        world.Statistics.CloseWeek();
    }

    public override void Report(SeriesRow row) => world.Statistics.Report(row, moneyMarket.Rate);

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
            depositMarket.SwitchBanks();
        }

        moneyMarket.OpenDay();
        if (Books.Closes(Calendar.Quarter))
        {
            // Equation 4.15.
            world.Technology *= Math.Exp(Parameters[P.Firms.Progress]);
            ChargeFees();
        }
    }

    /// <summary>Charges the listing's quarterly account fees.</summary>
    private void ChargeFees()
    {
        if (Books.Tick >= FeesFrom)
        {
            foreach (Household household in world.Households)
            {
                world.BankOf(household.Agent).ChargeFee(household.Agent, P.Households.Fee);
            }

            foreach (Bank bank in world.OpenBanks)
            {
                Agent government = world.Government.Face(bank.Agent);
                bank.ChargeFee(government, P.Government.Fee);
            }
        }

        foreach (Firm firm in world.OpenFirms)
        {
            firm.PayFee();
        }
    }

    private List<Firm> OpenFirmsInRandomOrder() => [.. world.OpenFirms.OrderBy(_ => firmOrder.NextDouble())];

    /// <summary>Section 4.2.5.</summary>
    private void PlanAndBorrow(Firm firm)
    {
        if (Books.Opens(Calendar.Month))
        {
            firm.Staff.StartRecruits();
        }

        if (Books.Opens(Calendar.Quarter))
        {
            firm.PlanQuarter();
        }

        creditMarket.Serve(firm);
        firm.AdjustStaff();
    }

    /// <summary>Section 4.2.6.</summary>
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

    /// <summary>Section 4.2.7.</summary>
    private void ProduceAndSell(List<Firm> firms)
    {
        if (Books.Opens(Calendar.Quarter))
        {
            world.Households.ForEach(household => household.PlanSpending(world.Statistics.MeanWage));
        }

        firms.ForEach(firm => firm.Produce());
        world.Statistics.MeasureOutput(firms);
        goodsMarket.Clear();
        world.Statistics.MeasureTrade(firms);
    }

    private void PayDepositInterest()
    {
        if (!Books.Closes(Calendar.Year))
        {
            return;
        }

        world.Households.ForEach(household => household.ForgetPropertyIncome());
        Declarations.DepositInterest(world);
        foreach (Bank bank in world.OpenBanks)
        {
            bank.PayDepositInterest();
        }
    }

    /// <summary>
    /// Section 4.2.9. Banks pay a year's tax and dividends before the money market meets, since those move reserves.
    /// </summary>
    private void CloseSettlementDay()
    {
        if (Books.Closes(Calendar.Year))
        {
            foreach (Bank bank in world.OpenBanks)
            {
                bank.CloseYear();
            }
        }

        world.Government.CoverOverdrafts();
        moneyMarket.CloseDay();
        world.Bonds.Revalue();
    }

    private void CloseFinancialYear()
    {
        if (!Books.Closes(Calendar.Year))
        {
            return;
        }

        TestEach(world.OpenBanks, bank => bank.TestSolvency());
        TestEach(world.OpenFunds, fund => fund.CloseYear());
        TestEach(world.OpenDealers, dealer => dealer.CloseYear());
        Declarations.Remittance(world);
        world.CentralBank.RemitProfit();

        // Failures move reserves after the money market has closed.
        CoverOverdrafts();
        foreach (Company company in world.Companies)
        {
            company.MarkShares();
        }
    }

    /// <summary>
    /// Tests the solvency of each company. The verifier is told of each test at once, since a later failure in the same
    /// tick may cost that company more.
    /// </summary>
    private void TestEach<T>(IEnumerable<T> companies, Action<T> testSolvency)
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
        moneyMarket.CoverOverdrafts();
    }

    /// <summary>Section 4.2.10.</summary>
    private void SetPolicy()
    {
        world.CentralBank.SetRate();
        if (Books.Closes(Calendar.Quarter))
        {
            world.Supervisor.SetBuffer(world.Statistics.Indicators.QuarterlyCreditGap);
        }
    }
}
