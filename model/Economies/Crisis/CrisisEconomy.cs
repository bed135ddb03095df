using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The CRISIS Standard Model (Phillips et al., CRISIS: An Economics Simulation Platform and the Crisis Standard Model, 2015).
/// Section numbers in this folder are that manual's.
/// </summary>
internal sealed class CrisisEconomy : Economy
{
    private readonly World world;
    private readonly GoodsMarket goods;
    private readonly LabourMarket labour;
    private readonly CreditMarket credit;
    private readonly InterbankMarket interbank;
    private readonly StockExchange exchange;
    private readonly ResolutionAuthority authority;
    private readonly CrisisShocks shocks;
    private readonly Statistics statistics;

    private CrisisEconomy(EconomyContext context)
        : base(context)
    {
        world = new World(context);
        goods = new GoodsMarket(world);
        labour = new LabourMarket(world);
        credit = new CreditMarket(world);
        interbank = new InterbankMarket(world);
        exchange = new StockExchange(world);
        authority = new ResolutionAuthority(world);
        shocks = new CrisisShocks(world);
        statistics = new Statistics(world, labour, credit, authority);
    }

    public static ModelDefinition Definition { get; } = new("crisis", decimals: 2, Parameter.DeclaredIn(typeof(P)), context => new CrisisEconomy(context))
    {
        Shocks = CrisisShocks.Kinds,
        Conflicts = P.Conflicts,
    };

    public override bool HasCollapsed => world.OpenBanks.Count == 0;

    public override IReadOnlyList<Lifecycle> Lifecycles => [world.FirmStates, world.BankStates, world.Intermediaries];

    /// <summary>The eighteen steps. Last tick's jobs and the lock on its output ended when it closed.</summary>
    public override void Step()
    {
        world.Government.SetBudget();                                           // 1
        interbank.Repay();                                                      // 2
        world.Industries.ForEach(industry => industry.PostAsks());              // 3
        PlanProduction();                                                       // 4
        ServiceDebts();                                                         // 5
        world.OpenBanks.ForEach(bank => bank.SetPortfolioSize());               // 6
        world.OpenBanks.ForEach(bank => bank.PayDepositInterest());             // 7
        world.Funds.ForEach(fund => fund.Deal());                               // 8
        ClearFinancialMarkets();                                                // 9
        PostBids();                                                             // 10
        HireAndPayWelfare();                                                    // 11
        world.Industries.ForEach(goods.SellInputs);                             // 12
        world.Firms.ForEach(firm => firm.Produce());                            // 13
        goods.SellToHouseholds();                                               // 14
        world.Firms.ForEach(firm => firm.Review());                             // 15
        PayBankDividends();                                                     // 16
        SetPolicyAndApplyShocks();                                              // 17
        ResolveAndSettle();                                                     // 18
        statistics.Publish();
    }

    public override void Report(SeriesRow row) => statistics.Report(row);

    public override IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) => statistics.AgentVariables(sector);

    private void PlanProduction()
    {
        double[] prices = goods.Prices();
        world.Industries.ForEach(industry => industry.PlanUnit(prices));
    }

    private void ServiceDebts()
    {
        world.Firms.ForEach(firm => firm.RepayLoans());
        world.Firms.ForEach(firm => firm.PayDividend());
        world.CentralBank.CollectRepos();
    }

    private void ClearFinancialMarkets()
    {
        exchange.SetWeights(credit.Return.Value);
        credit.Clear();
        exchange.Clear();
        world.Funds.ForEach(fund => fund.PayWithdrawals());
        world.Intermediaries.Forward(authority.Rounding);
        exchange.TakeSnapshot();
    }

    private void PostBids()
    {
        world.Government.Bid(labour);
        world.Firms.ForEach(firm => firm.Bid(labour));
    }

    private void HireAndPayWelfare()
    {
        labour.Clear();
        world.Government.PayWelfare(labour.Endowment);
        world.Firms.ForEach(firm => firm.ReleaseInputBudget());
    }

    /// <summary>All decide before any pays, since banks own each other.</summary>
    private void PayBankDividends()
    {
        foreach ((Bank bank, Amount dividend) in world.OpenBanks.ConvertAll(bank => (bank, bank.DecideDividend())))
        {
            world.Dividends.Pay(bank.Listing, dividend);
        }
    }

    private void SetPolicyAndApplyShocks()
    {
        interbank.Clear();
        world.CentralBank.SetRate(statistics.Output);
        foreach (Shock shock in world.Context.ShocksDue)
        {
            shocks.Apply(shock);
        }
    }

    /// <summary>Goods perish first, so that solvency is judged on what a firm really has.</summary>
    private void ResolveAndSettle()
    {
        world.Firms.ForEach(firm => firm.DiscardUnsold());
        authority.ResolveAll();
        world.BadBank.Remit();
        world.CentralBank.SettleWithGovernment();
    }
}
